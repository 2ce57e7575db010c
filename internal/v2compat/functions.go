//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	"encoding/json/v2"
	"errors"
	"reflect"
	"slices"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/fields"
)

// A Function is what MarshalFunc or MarshalToFunc was given.
type Function struct {
	Type    reflect.Type
	Marshal func(v any) ([]byte, error) // nil for a MarshalToFunc
}

// needsV2 reports whether only encoding/json/v2 can call f. A MarshalToFunc may ask its Encoder for
// its place in the whole text, and the engine calls no function on a pointer or an interface itself.
func (f Function) needsV2() bool {
	t := f.Type
	return f.Marshal == nil || t.Kind() == reflect.Pointer && isIndirect(t.Elem().Kind()) || t.Kind() == reflect.Interface && t.NumMethod() == 0
}

// NeedsV2 reports whether a value of type t may hold one for a function that only encoding/json/v2 can call.
func NeedsV2(functions []Function, t reflect.Type) bool {
	return t != nil && slices.ContainsFunc(functions, func(f Function) bool {
		return f.needsV2() && f.mayMatchIn(t, map[reflect.Type]bool{})
	})
}

// mayMatchIn goes by types alone. So an interface may hold anything, and a MarshalJSONTo may encode anything.
func (f Function) mayMatchIn(t reflect.Type, seen map[reflect.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	pointer := reflect.PointerTo(t)
	if f.Type == t || f.Type == pointer || f.Type.Kind() == reflect.Interface && pointer.Implements(f.Type) {
		return true
	}
	method := dialect.MethodOf(pointer, false, dialect.NoMethod)
	if method != dialect.NoMethod {
		return method == dialect.MarshalJSONTo
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return f.mayMatchIn(t.Elem(), seen)
	case reflect.Map:
		return f.mayMatchIn(t.Key(), seen) || f.mayMatchIn(t.Elem(), seen)
	case reflect.Struct:
		s := fields.Reading{}.Of(t)
		return s.Spread != nil && f.mayMatchIn(s.Spread.Type, seen) ||
			slices.ContainsFunc(s.Fields, func(field fields.Field) bool { return f.mayMatchIn(field.Type, seen) })
	}
	return t.Kind() == reflect.Interface
}

// CallFunction implements setup.V2Compat.
func (r *compat) CallFunction(index int, v any) ([]byte, error) {
	text, err := r.functions[index].Marshal(v)
	if err != nil && errors.Is(err, errors.ErrUnsupported) { // only encoding/json/v2 has the error for that
		_, err = json.Marshal(0, json.WithMarshalers(json.MarshalFunc(func(int) ([]byte, error) { return nil, errors.ErrUnsupported })))
		return nil, errors.Unwrap(err)
	}
	return text, err
}
