package plan

import (
	"reflect"

	"github.com/ecmajson/ecmajson/internal/dialect"
)

// A marshal method often hands its own struct to encoding/json, which knows nothing of the tags that
// View and MaskTag read. So no such method is called on a type that holds a hidden field.

// leakOf says why the kind that was found for t must be refused, or else returns "".
func (c *Cache) leakOf(t reflect.Type, kind Kind) string {
	switch {
	case c.reading.Hiders == "":
		return ""
	case kind == Map && dialect.KeysHaveText(t.Key()):
		t = t.Key()
	case kind != Marshaler && kind != MarshalerTo && kind != TextMarshaler:
		return ""
	}
	field := c.reading.Hiders.FindHidden(t, c.elementOf)
	if field == "" {
		return ""
	}
	return "the marshal method of " + t.String() + " may show the field " + field + ", which View or MaskTag hides; use ToJSONFor to say how the value is written"
}

// elementOf returns the type of what a pointer, an array, a slice, a map or a sequence holds. For
// any other type it returns nil.
func (c *Cache) elementOf(t reflect.Type) reflect.Type {
	switch t.Kind() {
	case reflect.Pointer, reflect.Array, reflect.Slice, reflect.Map:
		return t.Elem()
	}
	if sequence := c.Types.AsSequence(t); sequence != nil {
		return sequence.Element
	}
	return nil
}
