package walk

import (
	"encoding/json"
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Get returns the member or the element of holder that has the given name in JSON, or
// else Undefined. It calls no ToJSON.
func (w *Walker) Get(holder any, name string) any {
	w.begin()
	undefined := w.Plans.Types.Undefined
	var parent emit.Target
	parent.SetToResult(w.Plans.Values.ValueOf(holder), nil)
	if w.Resolve(nil, &parent, new(failure.Member(""))) != nil {
		return undefined
	}
	if parent.Plan.Kind == plan.Marshaler {
		m, f := output.CallMarshalJSON(parent.Value)
		if f != nil {
			return undefined
		}
		m.Text = wire.CloneText(m.Text)
		parsed, _, _ := w.parseMarshaled(nil, m, 0) // malformed output has no members
		return w.Get(parsed, name)
	}
	child := w.child(parent.Value, name)
	if child.Plan == nil {
		return undefined
	}
	return followToScalar(reflect.NewAt(child.Plan.Type, child.Ptr).Elem())
}

func followToScalar(v reflect.Value) any {
	end := v
	for hops := 0; hops < 2*wire.MaxDepth && (end.Kind() == reflect.Pointer || end.Kind() == reflect.Interface); hops++ {
		end = end.Elem()
		if !end.IsValid() {
			return nil
		}
	}
	if isScalar(end.Type()) {
		return end.Interface()
	}
	return v.Interface()
}

// child returns the zero Value if v has no such member or element.
func (w *Walker) child(v plan.Value, name string) plan.Value {
	p := v.Plan
	switch p.Kind {
	case plan.Object:
		value, ok := (*ordered.Object)(v.Ptr).Get(name)
		if ok {
			return plan.Value{Plan: w.Plans.Any, Ptr: unsafe.Pointer(&value)}
		}
	case plan.Array:
		return elementAt(p.Elem, v.Ptr, p.Type.Len(), name)
	case plan.Slice:
		first, length := layout.SliceAt(v.Ptr)
		return elementAt(p.Elem, first, length, name)
	case plan.Map:
		return w.Entries.Find(p, layout.PointerAt(v.Ptr), name)
	case plan.Struct:
		return w.memberNamed(v, name)
	}
	return plan.Value{}
}

func elementAt(elem *plan.Plan, first unsafe.Pointer, length int, name string) plan.Value {
	index := keyorder.Index(name)
	if index < min(uint64(length), keyorder.NotAnIndex) {
		return plan.Value{Plan: elem, Ptr: unsafe.Add(first, uintptr(index)*elem.Size)}
	}
	return plan.Value{}
}

func (w *Walker) memberNamed(v plan.Value, name string) plan.Value {
	for i := range v.Plan.Members {
		m := &v.Plan.Members[i]
		if m.Name == name && m.Locate(v.Ptr) != nil {
			return plan.Value{Plan: m.Plan, Ptr: m.Locate(v.Ptr)}
		}
	}
	if v.Plan.Spread == nil || v.Plan.Spread.Locate(v.Ptr) == nil {
		return plan.Value{}
	}
	spread := plan.Value{Plan: v.Plan.Spread.Plan, Ptr: v.Plan.Spread.Locate(v.Ptr)}
	if spread.Plan.Kind == plan.Map {
		return w.child(spread, name)
	}
	return plan.Value{Plan: w.Plans.Any, Ptr: unsafe.Pointer(new(w.Get(*(*json.RawMessage)(spread.Ptr), name)))}
}
