package emit

import (
	"encoding"
	"encoding/json"
	"reflect"
	"strconv"
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Get returns the member or the element of holder that has the given name in JSON, or
// else Undefined. It calls no ToJSON.
func (e *Emitter) Get(holder any, name string) any {
	undefined := e.plans.Types.Undefined
	var parent target
	if parent.setToResult(e.plans.Values.ValueOf(holder), nil); e.resolve(&parent, &rootKey) != nil {
		return undefined
	}
	if parent.Plan.Kind == plan.Marshaler {
		out, f := callMarshalJSON(parent.Value)
		if f != nil {
			return undefined
		}
		out.text = strings.Clone(out.text)
		parsed, _, _ := e.parseOutput(nil, out, 0) // malformed output has no members
		return e.Get(parsed, name)
	}
	child := e.child(parent.Value, name)
	if child.Plan == nil {
		return undefined
	}
	return followToScalar(reflect.NewAt(child.Plan.Type, child.Ptr).Elem())
}

func followToScalar(v reflect.Value) any {
	end := v
	for hops := 0; hops < 2*wire.MaxDepth && (end.Kind() == reflect.Pointer || end.Kind() == reflect.Interface); hops++ {
		if end = end.Elem(); !end.IsValid() {
			return nil
		}
	}
	if isScalar(end.Type()) {
		return end.Interface()
	}
	return v.Interface()
}

// child returns the zero Value if v has no such member or element.
func (e *Emitter) child(v plan.Value, name string) plan.Value {
	switch p := v.Plan; p.Kind {
	case plan.Object:
		if value, ok := (*ordered.Object)(v.Ptr).Get(name); ok {
			return plan.Value{Plan: e.plans.Any, Ptr: unsafe.Pointer(&value)}
		}
	case plan.Array:
		return elementAt(p.Elem, v.Ptr, p.Type.Len(), name)
	case plan.Slice:
		first, length := layout.SliceAt(v.Ptr)
		return elementAt(p.Elem, first, length, name)
	case plan.Map:
		return e.entryNamed(p, layout.PointerAt(v.Ptr), name)
	case plan.Struct:
		return e.memberNamed(v, name)
	}
	return plan.Value{}
}

func elementAt(elem *plan.Plan, first unsafe.Pointer, length int, name string) plan.Value {
	if index := keyorder.Index(name); index < min(uint64(length), keyorder.NotAnIndex) {
		return plan.Value{Plan: elem, Ptr: unsafe.Add(first, uintptr(index)*elem.Size)}
	}
	return plan.Value{}
}

func (e *Emitter) memberNamed(v plan.Value, name string) plan.Value {
	for i := range v.Plan.Members {
		if m := &v.Plan.Members[i]; m.Name == name {
			if address := m.Locate(v.Ptr); address != nil {
				return plan.Value{Plan: m.Plan, Ptr: address}
			}
		}
	}
	if v.Plan.Spread == nil || v.Plan.Spread.Locate(v.Ptr) == nil {
		return plan.Value{}
	}
	spread := plan.Value{Plan: v.Plan.Spread.Plan, Ptr: v.Plan.Spread.Locate(v.Ptr)}
	if spread.Plan.Kind == plan.Map {
		return e.child(spread, name)
	}
	return plan.Value{Plan: e.plans.Any, Ptr: unsafe.Pointer(new(e.Get(*(*json.RawMessage)(spread.Ptr), name)))}
}

func (e *Emitter) entryNamed(p *plan.Plan, m unsafe.Pointer, name string) plan.Value {
	var value reflect.Value
	source, k := reflect.ValueOf(p.Boxing.Box(m)), reflect.New(p.Type.Key()).Elem()
	switch {
	case p.Naming == plan.ByDialect:
		value = e.findByName(source, k, name)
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
func (e *Emitter) findByName(m, k reflect.Value, name string) reflect.Value {
	hasName := func(k reflect.Value) bool {
		candidate, f := e.keyName(m.Type(), k)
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
