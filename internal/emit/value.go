package emit

import (
	"strconv"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file is the part of the compiled path that learns a value's type only as it
// runs. Its functions return noValue for a value that is undefined.

// resolveAndWrite writes any value. It is the rule to which value, selected and
// dynamic are shortcuts.
func (e *Emitter) resolveAndWrite(b []byte, t *target, state *selection.State, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	if f := e.resolve(t, at); f != nil {
		return nil, e.withOffset(b, f)
	}
	if state.OnTheWay() {
		if f := e.dropUnpicked(t.Value, depth); f != nil {
			return b, f
		}
	}
	switch p := t.Plan; {
	case p.Kind == plan.Marshaler:
		return e.marshaler(b, t.Value, state, depth)
	case p.Kind.IsLeaf():
		return e.leaf(b, t.Value, depth)
	case p.Kind == plan.Map:
		return e.mapOf(b, p, layout.PointerAt(t.Ptr), state, at, depth)
	case p.Kind == plan.Slice && plan.CompilesElements(state):
		return e.slice(b, t.Value, state, depth)
	case p.Kind == plan.Object, p.Kind == plan.Array && plan.CompilesElements(state), p.HasProgram() && (state == nil || state.IsCached()):
		return e.inPlace(b, t, state, depth)
	}
	return e.walker().container(b, t, nil, &position{key: failure.Key{Index: at.Index}, state: state, depth: depth})
}

// dropUnpicked returns noValue for a resolved value that a Pick leaves out because it
// is no array or object. It returns nil for one that may be.
func (e *Emitter) dropUnpicked(v plan.Value, depth int) *failure.Failure {
	switch p := v.Plan; {
	case depth == 0 || p.Kind == plan.Marshaler || p.IsRefusedObject():
		return nil
	case p.Kind.IsConverted(): // it fails as it would for a replacer, which must see it
		if _, f := e.convertLeaf(v); f != nil {
			return f
		}
	case !p.Kind.IsLeaf() && !e.isNull(v):
		return nil
	}
	return noValue
}

// isNull reports whether a container is written as null.
func (e *Emitter) isNull(v plan.Value) bool {
	kind := v.Plan.Kind
	return (kind == plan.Slice || kind == plan.Map || kind == plan.Sequence) && layout.PointerAt(v.Ptr) == nil && !e.config.NilAsEmpty
}

// value writes any value that no path or allowlist reaches.
func (e *Emitter) value(b []byte, v plan.Value, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	switch p := v.Plan; {
	case p.Kind.IsLeaf():
		return e.leaf(b, v, depth)
	case p.Table == e.plans.Values: // an interface whose own methods decide nothing
		return e.dynamic(b, layout.InterfaceAt(v.Ptr, p.HasMethods), at, depth)
	case p.HasProgram():
		return e.execute(b, p.Program(), v.Ptr, byValue, depth)
	case p.PointsToProgram() && layout.PointerAt(v.Ptr) != nil:
		return e.execute(b, p.Elem.Program(), layout.PointerAt(v.Ptr), byPointer, depth)
	case p.Kind == plan.Slice:
		return e.slice(b, v, nil, depth)
	case p.Kind == plan.Map:
		return e.mapOf(b, p, layout.PointerAt(v.Ptr), nil, at, depth)
	}
	return e.resolveAndWrite(b, &target{Value: v}, nil, at, depth)
}

// selected writes any value under a state, which may be nil.
func (e *Emitter) selected(b []byte, v plan.Value, state *selection.State, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	if v.Plan.Relevant(state) == nil {
		return e.value(b, v, at, depth)
	}
	if v.Plan == e.plans.Any && e.plans.BasicTypesUnhooked && !state.OnTheWay() {
		switch held := (*(*any)(v.Ptr)).(type) {
		case nil, string, float64, bool:
			return e.dynamic(b, held, at, depth)
		}
	}
	return e.resolveAndWrite(b, &target{Value: v}, state, at, depth)
}

func (e *Emitter) slice(b []byte, v plan.Value, state *selection.State, depth int) ([]byte, *failure.Failure) {
	first, length := layout.SliceAt(v.Ptr)
	if length == 0 {
		return e.empty(b, first == nil, "[]", depth)
	}
	return e.execute(b, v.Plan.ElementProgram(state), first, span{length, true}, depth)
}

// inPlace writes a container whose identity, if it has one, is that of a pointer.
func (e *Emitter) inPlace(b []byte, t *target, state *selection.State, depth int) ([]byte, *failure.Failure) {
	p, id := t.Plan, t.identity()
	if depth >= p.WatchFrom {
		if f := e.enter(id, depth+1); f != nil {
			return nil, f
		}
		defer e.leave(id)
	}
	var f *failure.Failure
	switch {
	case p.Kind == plan.Object:
		b, f = e.objectOf(b, p, t.Ptr, state, depth)
	case p.Kind == plan.Struct:
		b, f = e.execute(b, p.ProgramFor(state), t.Ptr, byValue, depth)
	case p.Type.Len() == 0:
		b = append(b, "[]"...)
	default:
		b, f = e.execute(b, p.ElementProgram(state), t.Ptr, span{length: p.Type.Len()}, depth)
	}
	if f != nil {
		return nil, f.Inside(id)
	}
	return b, nil
}

// dynamic writes what an any holds. The types that JSON decodes to need no plan.
func (e *Emitter) dynamic(b []byte, v any, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	if v == nil {
		return append(b, "null"...), nil
	}
	if e.plans.BasicTypesUnhooked {
		switch x := v.(type) {
		case string:
			return e.string(b, x)
		case float64:
			return e.float(b, x)
		case bool:
			return strconv.AppendBool(b, x), nil
		case int:
			if !e.rules.Has(plan.BigInts) {
				return wire.AppendInt(b, int64(x)), nil
			}
		case map[string]any:
			return e.mapOf(b, e.plans.AnyMap, layout.AddressOfMap(x), nil, at, depth)
		case []any:
			return e.anySlice(b, x, at, depth)
		}
	}
	p, data := e.plans.Values.PlanOf(v), layout.WordsOf(&v).Data
	switch {
	case !p.Boxing.Direct:
		return e.value(b, plan.Value{Plan: p, Ptr: data}, at, depth)
	case p.PointsToProgram() && data != nil:
		return e.execute(b, p.Elem.Program(), data, byPointer, depth)
	case p.Kind == plan.Pointer && p.Elem.Kind == plan.Object && data != nil:
		object := plan.Value{Plan: p.Elem, Ptr: data}
		return e.inPlace(b, &target{Value: object, pointee: object}, nil, depth)
	}
	// A value that is stored in the interface itself has no address, so it is put in a field
	// of the emitter while it is written.
	outer := e.directValue
	e.directValue = v
	b, f := e.value(b, plan.Value{Plan: p, Ptr: p.Boxing.ContentAt(unsafe.Pointer(&e.directValue))}, at, depth)
	e.directValue = outer
	return b, f
}

// anySlice equals slice for a []any. Starting a program takes time, so this loop writes short
// slices, and slices of maps, by itself.
func (e *Emitter) anySlice(b []byte, elements []any, parent *failure.Key, depth int) ([]byte, *failure.Failure) {
	if len(elements) == 0 {
		return e.empty(b, elements == nil, "[]", depth)
	}
	elem := e.plans.Any
	if hasStepKernel && isWorthAProgram(elements) {
		return e.execute(b, elem.Program(), unsafe.Pointer(&elements[0]), span{len(elements), true}, depth)
	}
	id := failure.Identity{Address: unsafe.Pointer(&elements[0]), Type: elem.Type, Length: len(elements)}
	var f *failure.Failure
	if depth >= elem.WatchFrom {
		if f = e.enter(id, depth+1); f != nil {
			return nil, f
		}
	}
	b = append(b, '[')
	// The key keeps the array's name, which hints at the keys of the maps inside it.
	at := failure.Key{Name: parent.Name}
	for ; at.Index < len(elements); at.Index++ {
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		b, f = e.dynamic(e.nextItem(b, at.Index == 0, depth+1), elements[at.Index], &at, depth+1)
		if f == noValue {
			b = append(b, "null"...)
		} else if f != nil {
			return nil, f.Under(at).Inside(id)
		}
	}
	if depth >= elem.WatchFrom {
		e.leave(id)
	}
	return e.closeContainer(b, ']', depth)
}

// isWorthAProgram guesses whether the kernel can write enough of the elements to repay its start.
func isWorthAProgram(elements []any) bool {
	switch elements[0].(type) {
	case map[string]any:
		return false
	case []any:
		return true
	}
	return len(elements) > 3
}
