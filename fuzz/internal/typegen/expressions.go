package typegen

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

var (
	scalarTypes = []string{
		"bool", "string", "string", "string", "int", "int8", "int16", "int32", "int64",
		"uint", "uint8", "uint16", "uint32", "uint64", "uintptr", "float32", "float64",
	}
	specialTypes = []string{
		"any", "any", "[]byte", "time.Time", "time.Duration", "json.Number", "json.RawMessage", "big.Int", "struct{}", "[0]int",
	}
	interfaceTypes   = []string{"any", "json.Marshaler", "encoding.TextMarshaler", "encoding.TextAppender", "fmt.Stringer", "Zeroer"}
	unsupportedTypes = []string{"func()", "chan int", "complex128", "unsafe.Pointer"}

	keyTypes    = []string{"string", "string", "string", "string", "int", "int8", "int64", "uint16", "uint64", "uintptr"}
	oddKeyTypes = []string{"float64", "float32", "bool", "any", "encoding.TextMarshaler", "time.Time", "json.Number", "*string", "[1]int"}

	foreignEmbeddings = []string{"time.Time", "*time.Time", "time.Duration", "json.Number", "json.RawMessage", "fmt.Stringer", "int", "any"}
)

// expression returns a type that may be held by value, with literals nested at most depth deep.
func (f *family) expression(depth int) string {
	if f.OneIn(128) {
		return draw.Pick(f.Source, unsupportedTypes...)
	}
	choices := 16
	if depth < 0 {
		choices = 10
	}
	switch f.Below(choices) {
	case 0, 1, 2, 3:
		return draw.Pick(f.Source, scalarTypes...)
	case 4, 5:
		return draw.Pick(f.Source, specialTypes...)
	case 6:
		return draw.Pick(f.Source, interfaceTypes...)
	case 7, 8, 9:
		return draw.Pick(f.Source, f.members[:f.declared]...).name
	case 10, 11:
		return "*" + f.referenced(depth-1)
	case 12:
		return f.structType(depth - 1)
	default:
		return f.collection(depth - 1)
	}
}

// referenced returns a type to put behind a pointer, slice or map, where recursion is allowed.
func (f *family) referenced(depth int) string {
	if f.OneIn(3) {
		return draw.Pick(f.Source, f.members...).name
	}
	return f.expression(depth)
}

func (f *family) collection(depth int) string {
	switch f.Below(5) {
	case 0, 1:
		return "[]" + f.referenced(depth)
	case 2:
		return fmt.Sprintf("[%d]%s", draw.Pick(f.Source, 0, 1, 1, 2), f.expression(depth))
	default:
		return fmt.Sprintf("map[%s]%s", f.keyType(), f.referenced(depth))
	}
}

func (f *family) keyType() string {
	switch m := draw.Pick(f.Source, f.members...); {
	case m.shape == shapeKey:
		return draw.Pick(f.Source, "", "", "", "", "*") + m.name
	case f.OneIn(12):
		return draw.Pick(f.Source, oddKeyTypes...)
	default:
		return draw.Pick(f.Source, keyTypes...)
	}
}

func (f *family) structType(depth int) string {
	var fields []string
	taken := map[string]bool{}
	for range draw.Pick(f.Source, 0, 1, 1, 2, 3, 4, 5, 6, 8) {
		name, declaration, tag := f.field(depth)
		if taken[name] {
			continue
		}
		taken[name] = true
		if tag != "" {
			declaration += " " + quoteTag(tag)
		}
		fields = append(fields, declaration)
	}
	return "struct{ " + strings.Join(fields, "; ") + " }"
}

func (f *family) field(depth int) (name, declaration, tag string) {
	if f.IsTidy() {
		return f.tidyField(depth)
	}
	if f.OneIn(3) {
		embedded := f.embedded()
		if f.OneIn(4) {
			tag = f.Tag()
		}
		return embedded[strings.LastIndexAny(embedded, "*.")+1:], embedded, tag
	}
	name = f.FieldName()
	switch {
	case f.OneIn(10):
		name = draw.Pick(f.Source, "hidden", "_")
	case f.OneIn(24):
		flattened := draw.Pick(f.Source, "map[string]"+f.referenced(-1), "*"+draw.Pick(f.Source, f.members...).name, f.structType(-1))
		return name, name + " " + flattened, `json:",embed"`
	}
	return name, name + " " + f.expression(depth), f.Tag()
}

// tidyField returns a field that encoding/json/v2 usually accepts.
func (f *family) tidyField(depth int) (name, declaration, tag string) {
	switch index := f.Below(len(f.members)); {
	case f.OneIn(8):
		spread := draw.Pick(f.Source, "map[string]"+f.referenced(-1), "map[string]int", "*map[string]any", "json.RawMessage", "*json.RawMessage")
		return "Rest", "Rest " + spread, `json:",embed"`
	case f.OneIn(3) && index < f.declared && f.members[index].shape == shapeStruct && !f.members[index].hasMethods:
		return f.members[index].name, draw.Pick(f.Source, "", "*") + f.members[index].name, ""
	case f.OneIn(12):
		name = f.FieldName()
		return name, name + " " + draw.Pick(f.Source, "", "*", "**") + draw.Pick(f.Source, "int", "uint8", "float64", "json.Number"), `json:",string"`
	}
	name = f.FieldName()
	return name, name + " " + f.expression(depth), f.Tag()
}

func (f *family) embedded() string {
	if f.OneIn(16) {
		return draw.Pick(f.Source, foreignEmbeddings...)
	}
	for {
		index := f.Below(len(f.members))
		switch m := f.members[index]; {
		case m.takesMethods() && f.OneIn(3):
			return "*" + m.name
		case m.shape != shapePointer && index < f.declared:
			return m.name
		}
	}
}

func quoteTag(tag string) string {
	if strconv.CanBackquote(tag) {
		return "`" + tag + "`"
	}
	return strconv.Quote(tag)
}
