package entries

import (
	"encoding"
	"reflect"
	"strconv"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/plan"
)

// Find returns a copy of the value that has the given name in the map m, or else the zero Value.
func (l *Lister) Find(p *plan.Plan, m unsafe.Pointer, name string) plan.Value {
	var value reflect.Value
	source, k := reflect.ValueOf(p.Boxing.Box(m)), reflect.New(p.Type.Key()).Elem()
	switch {
	case p.Naming.NeedsKeys():
		value = l.findByName(source, k, name)
	case setKey(k, name):
		value = source.MapIndex(k)
	}
	if !value.IsValid() {
		return plan.Value{}
	}
	copied := reflect.New(p.Type.Elem())
	copied.Elem().Set(value)
	return plan.Value{Plan: p.Elem, Ptr: copied.UnsafePointer()}
}

// findByName searches a map whose keys are named by a method or by the dialect. k is a
// key that it may overwrite.
func (l *Lister) findByName(m, k reflect.Value, name string) reflect.Value {
	hasName := func(k reflect.Value) bool {
		candidate, f := l.keyName(m.Type(), k)
		return f == nil && candidate == name
	}
	if reader, ok := k.Addr().Interface().(encoding.TextUnmarshaler); ok && !mayNeedSetup(k.Type()) &&
		reader.UnmarshalText([]byte(name)) == nil && k.Comparable() && m.MapIndex(k).IsValid() && hasName(k) {
		return m.MapIndex(k)
	}
	for entry := m.MapRange(); entry.Next(); {
		if hasName(entry.Key()) {
			return entry.Value()
		}
	}
	return reflect.Value{}
}

// mayNeedSetup reports whether t is a struct whose method may be promoted from a nil field.
func mayNeedSetup(t reflect.Type) bool {
	for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
		if t.Field(i).Anonymous {
			return true
		}
	}
	return false
}

// setKey sets the string or integer k to the key that has the given name.
func setKey(k reflect.Value, name string) (exists bool) {
	switch {
	case k.CanInt():
		n, _ := strconv.ParseInt(name, 10, 64)
		k.SetInt(n)
		return strconv.FormatInt(k.Int(), 10) == name
	case k.CanUint():
		n, _ := strconv.ParseUint(name, 10, 64)
		k.SetUint(n)
		return strconv.FormatUint(k.Uint(), 10) == name
	}
	k.SetString(name)
	return true
}
