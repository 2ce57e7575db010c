package fuzz_test

import (
	"encoding"
	"encoding/json"
	"math/big"
	"reflect"
	"slices"
	"time"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
)

// These supply what reflect cannot build: methods, recursion and embedding.
type (
	jsonByValue   struct{ N int }
	jsonByPointer struct{ N int }
	flakyJSON     map[string]int
	textByValue   int16
	textByPointer uint8
	flakyText     string
	oddZero       struct{ N int8 }

	tree struct {
		oddZero
		Left  *tree           `json:"1,omitempty"`
		Right []tree          `json:"0,omitzero"`
		Named map[string]tree `json:",omitempty"`
	}
)

func (v jsonByValue) MarshalJSON() ([]byte, error)    { return methods.MarshalJSON(methods.Sound, v) }
func (v *jsonByPointer) MarshalJSON() ([]byte, error) { return methods.MarshalJSON(methods.Sound, v) }
func (v flakyJSON) MarshalJSON() ([]byte, error)      { return methods.MarshalJSON(methods.Flaky, v) }
func (v textByValue) MarshalText() ([]byte, error)    { return methods.MarshalText(methods.Sound, v) }
func (v *textByPointer) MarshalText() ([]byte, error) { return methods.MarshalText(methods.Sound, v) }
func (v flakyText) MarshalText() ([]byte, error)      { return methods.MarshalText(methods.Flaky, v) }
func (v *oddZero) IsZero() bool                       { return methods.IsZero(v) }

func typesOf(values ...any) []reflect.Type {
	types := make([]reflect.Type, len(values))
	for i, v := range values {
		types[i] = reflect.TypeOf(v)
	}
	return types
}

var (
	integerTypes = typesOf(0, int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0), uint64(0), uintptr(0))
	commonTypes  = typesOf("", "", false, 0.0, float32(0), []byte{}, struct{}{})
	methodTypes  = typesOf(jsonByValue{}, jsonByPointer{}, flakyJSON{}, textByValue(0), textByPointer(0), flakyText(""),
		oddZero{}, tree{}, time.Time{}, time.Hour, json.Number(""), json.RawMessage{}, big.Int{})
	interfaceTypes = []reflect.Type{
		reflect.TypeFor[any](), reflect.TypeFor[any](), reflect.TypeFor[json.Marshaler](), reflect.TypeFor[encoding.TextMarshaler](),
	}
	unsupportedTypes = typesOf(func() {}, make(chan int), 1i, map[bool]int{})
	mapKeyTypes      = typesOf("", "", "", 0, int8(0), uint64(0), textByValue(0), new(textByPointer), flakyText(""))
)

// drawType builds a type at run time.
func drawType(s *draw.Source, depth int) reflect.Type {
	if depth == 0 || s.OneIn(5) {
		if s.OneIn(64) {
			return draw.Pick(s, unsupportedTypes...)
		}
		return draw.Pick(s, draw.Pick(s, integerTypes, commonTypes, commonTypes, methodTypes, methodTypes, interfaceTypes)...)
	}
	switch s.Below(8) {
	case 0:
		return reflect.PointerTo(drawType(s, depth-1))
	case 1:
		return reflect.SliceOf(drawType(s, depth-1))
	case 2:
		return reflect.ArrayOf(s.Below(3), drawType(s, depth-1))
	case 3:
		return reflect.MapOf(draw.Pick(s, mapKeyTypes...), drawType(s, depth-1))
	default:
		return drawStruct(s, depth)
	}
}

func drawStruct(s *draw.Source, depth int) reflect.Type {
	var fields []reflect.StructField
	for range s.Below(9) {
		name := s.FieldName()
		if !slices.ContainsFunc(fields, func(f reflect.StructField) bool { return f.Name == name }) {
			fields = append(fields, reflect.StructField{Name: name, Type: drawType(s, s.Below(depth)), Tag: reflect.StructTag(s.Tag())})
		}
	}
	return reflect.StructOf(fields)
}

// typeNumbers bounds the types that a long fuzz run meets, since a type is never freed.
const typeNumbers = 1 << 14

// drawPointer returns a pointer to a value whose type, and whose interfaces' types, depend on typeNumber alone.
func drawPointer(typeNumber uint16, filler draw.Filler) reflect.Value {
	s := draw.Seeded(*seedFlag<<32 + uint64(typeNumber%typeNumbers))
	s.Tidy = filler.Tidy
	filler.Dynamic = []reflect.Type{drawType(s, 1), drawType(s, 2), draw.Pick(s, methodTypes...), draw.Pick(s, methodTypes...)}
	return filler.New(drawType(s, 4))
}
