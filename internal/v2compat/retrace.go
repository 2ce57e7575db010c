//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	"encoding/json/jsontext"
	"iter"
	"reflect"
	"strconv"
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/fields"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// The engine notices a cycle when an address repeats. encoding/json/v2 compares types too, and overlooks
// embedded pointers, so it may notice one at another place. That place is found by following the
// cycle's path through the value again.

// A tracer follows a path through a value, and calls no method.
type tracer struct {
	seen    map[reference]bool
	structs map[reflect.Type]fields.Struct
	entries map[entry]reflect.Value
}

// A reference is a pointer, a slice or a map.
type reference struct {
	t       reflect.Type
	address unsafe.Pointer
	length  int
}

type entry struct {
	of   reference
	name string
}

func referenceTo(v reflect.Value) reference {
	r := reference{t: v.Type(), address: v.UnsafePointer()}
	if v.Kind() == reflect.Slice {
		r.length = v.Len()
	}
	return r
}

// retrace returns the error that encoding/json/v2 meets along keys, or nil if they cannot be followed.
func retrace(root any, start Start, keys iter.Seq[string]) error {
	t := tracer{map[reference]bool{}, map[reflect.Type]fields.Struct{}, map[entry]reflect.Value{}}
	v, path, depth := reflect.ValueOf(root), []byte(start.Pointer), start.Depth
	for key := range keys {
		if repeated := t.enter(v, depth); repeated != nil {
			return cycleAt(string(path), repeated)
		}
		if depth == wire.MaxDepth {
			return tooDeepAt(string(path))
		}
		v, _ = follow(v)
		v = t.child(v, jsontext.Pointer("/"+key).LastToken())
		if !v.IsValid() {
			return nil
		}
		path, depth = append(append(path, '/'), key...), depth+1
	}
	if repeated := t.enter(v, depth); repeated != nil {
		return cycleAt(string(path), repeated)
	}
	return nil
}

// enter notes v and all that it points to, and returns the type of the first that was noted before.
func (t *tracer) enter(v reflect.Value, depth int) reflect.Type {
	for ; depth >= cycleDepth; v = v.Elem() {
		if kind := v.Kind(); kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Map {
			r := referenceTo(v)
			if t.seen[r] {
				return r.t
			}
			t.seen[r] = true
		}
		if !isIndirect(v.Kind()) {
			break
		}
	}
	return nil
}

// child returns the element or member of v that has the given name, or the zero Value.
func (t *tracer) child(v reflect.Value, name string) reflect.Value {
	switch v.Kind() {
	case reflect.Slice, reflect.Array:
		if i, err := strconv.ParseUint(name, 10, 0); err == nil && i < uint64(v.Len()) {
			return v.Index(int(i))
		}
	case reflect.Map:
		e := entry{referenceTo(v), name}
		if _, isKnown := t.entries[e]; !isKnown {
			t.entries[e] = valueNamed(v, name)
		}
		return t.entries[e]
	case reflect.Struct:
		return t.member(v, name)
	}
	return reflect.Value{}
}

func (t *tracer) member(v reflect.Value, name string) reflect.Value {
	s, isKnown := t.structs[v.Type()]
	if !isKnown {
		s = fields.Reading{}.Of(v.Type())
		t.structs[v.Type()] = s
	}
	for i := range s.Fields {
		if s.Fields[i].Name == name {
			return s.Fields[i].In(v)
		}
	}
	if s.Spread == nil {
		return reflect.Value{}
	}
	return t.child(reflect.Indirect(s.Spread.In(v)), name)
}

// valueNamed returns the value whose key has the given name, or the zero Value. It calls no method of
// a user's, so it finds a key that has one only if that is the map's only key.
func valueNamed(m reflect.Value, name string) reflect.Value {
	for key, value := range m.Seq2() {
		if m.Len() == 1 {
			return value
		}
		key, _ = follow(key)
		if t := key.Type(); t == reflect.TypeFor[time.Time]() || dialect.MethodOf(t, true, dialect.NoMethod) == dialect.NoMethod {
			if plain, _ := plainName(key, true); plain == name {
				return value
			}
		}
	}
	return reflect.Value{}
}
