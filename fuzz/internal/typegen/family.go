package typegen

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// familySize is small, so that types meet each other often and a failing family is short enough to read.
const familySize = 8

// A shape is what a declared type is made of. It is chosen ahead of all
// declarations, since it decides how the others may use the type.
type shape int

const (
	shapeStruct    shape = iota
	shapeKey             // comparable, so that it can be a map key
	shapeOther           // a slice, map, array or renamed type
	shapePointer         // cannot have methods or be embedded
	shapeInterface       // cannot have methods or be embedded by pointer
)

type member struct {
	name       string
	shape      shape
	hasMethods bool
}

func (m member) takesMethods() bool { return m.shape != shapePointer && m.shape != shapeInterface }

// A family is a group of types that refer to each other.
type family struct {
	*draw.Source
	members      []member
	declared     int // members before this one may be held by value, the rest only by reference
	source       string
	jsonv2Source string
}

func newFamily(s *draw.Source, firstNumber int) *family {
	f := &family{Source: s}
	for i := range familySize {
		shape := draw.Pick(s, shapeStruct, shapeStruct, shapeStruct, shapeStruct, shapeStruct, shapeKey, shapeOther, shapeOther)
		switch {
		case i == 0:
			shape = shapeKey
		case s.OneIn(12):
			shape = draw.Pick(s, shapePointer, shapeInterface)
		}
		f.members = append(f.members, member{name: draw.Pick(s, "T", "T", "t") + strconv.Itoa(firstNumber+i), shape: shape})
	}
	for i, m := range f.members {
		f.declared = i
		f.source += fmt.Sprintf("type %s %s\n", m.name, f.underlying(m.shape))
		if m.takesMethods() && (f.OneIn(4) || m.shape != shapeStruct && f.OneIn(2)) {
			f.declareMethods(m)
			f.members[i].hasMethods = true
		}
	}
	return f
}

func (f *family) underlying(shape shape) string {
	switch shape {
	case shapeStruct:
		return f.structType(1)
	case shapeKey:
		return draw.Pick(f.Source, "string", "string", "int", "int8", "uint8", "uint8", "uint64", "float64", "bool",
			"struct{ A, b int16 }", "[2]uint8", "struct{}", "struct{ P *int }")
	case shapePointer:
		// Go 1.26's compiler crashes on a named pointer to a struct that has promoted
		// methods and refers back to it. A key embeds nothing.
		return "*" + draw.Pick(f.Source, f.members[0].name, draw.Pick(f.Source, scalarTypes...),
			draw.Pick(f.Source, specialTypes...), f.collection(1))
	case shapeInterface:
		return draw.Pick(f.Source, interfaceTypes...)
	}
	if renamed := draw.Pick(f.Source, f.members[:f.declared]...); renamed.takesMethods() && f.OneIn(4) {
		return renamed.name
	}
	if f.OneIn(6) {
		return draw.Pick(f.Source, "[]byte", "time.Time", "time.Duration", "json.Number", "json.RawMessage", "func()", "chan int", "complex64")
	}
	return f.collection(1)
}

// declareMethods gives m a few methods, each on a value or a pointer receiver.
func (f *family) declareMethods(m member) {
	declare := func(odds int, signature, call string) string {
		if !f.OneIn(odds) {
			return ""
		}
		temper := draw.Pick(f.Source, "Sound", "Sound", "Sound", "Sound", "Flaky")
		body := strings.Replace(call, "temper", "methods."+temper, 1)
		return fmt.Sprintf("func (v %s%s) %s { return %s }\n", draw.Pick(f.Source, "", "*"), m.name, signature, body)
	}
	f.source += declare(3, "MarshalJSON() ([]byte, error)", "methods.MarshalJSON(temper, v)") +
		declare(2, "MarshalText() ([]byte, error)", "methods.MarshalText(temper, v)") +
		declare(4, "AppendText(b []byte) ([]byte, error)", "methods.AppendText(b, temper, v)") +
		declare(2, "IsZero() bool", "methods.IsZero(v)") +
		declare(3, "String() string", `"not for JSON"`)
	f.jsonv2Source += declare(5, "MarshalJSONTo(enc *jsontext.Encoder) error", "methods.MarshalJSONTo(enc, temper, v)")
}
