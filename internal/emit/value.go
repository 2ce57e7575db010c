package emit

import (
	"strconv"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file is the part of the compiled path that learns a value's type only as it runs.

// Write writes any value. It is the general rule, to which value, selected and Any are shortcuts.
func (e *Emitter) Write(b []byte, t *Target, state *selection.State, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	if t.Plan.Kind == plan.Omissible {
		return e.omissible(b, t.Value, t.Pointee, at, depth)
	}
	t.mayWriteInPlace = state == nil
	written, f := b, e.Resolve(b, t, at)
	if f == nil && t.Plan.Kind == plan.MarshalerTo {
		return e.writeInPlace(b, t, at, depth)
	}
	if f == nil && state.OnTheWay() {
		f = e.DropUnpicked(t.Value, depth)
	}
	if f == nil {
		written, f = e.resolved(b, t, state, depth)
	}
	if f == nil || f == output.NoValue || !e.Recovers() {
		return written, f
	}
	return e.walk.FallBack(b, f, *t, Place{*at, state, depth}) // t knows which hooks have had their turn
}

func (e *Emitter) resolved(b []byte, t *Target, state *selection.State, depth int) ([]byte, *failure.Failure) {
	switch p := t.Plan; {
	case p.Kind == plan.Marshaler:
		return e.Marshaler(b, t.Value, state, depth)
	case p.Kind.IsLeaf():
		return e.Leaf(b, t.Value)
	case p.Kind == plan.Map:
		return e.mapOf(b, p, layout.PointerAt(t.Ptr), state, depth)
	case p.Kind == plan.Object:
		return e.object(b, t, state, depth)
	case p.Kind == plan.Slice && plan.CompilesElements(state):
		return e.slice(b, t.Value, state, depth)
	case p.Kind == plan.Array && plan.CompilesElements(state), p.HasProgram() && (state == nil || state.IsCached()):
		return e.structOrArray(b, t, state, depth)
	}
	return e.walk.Container(b, *t, Place{State: state, Depth: depth})
}

// DropUnpicked returns NoValue for a resolved value that a Pick leaves out because it
// is no array or object. It returns nil for one that may be.
func (e *Emitter) DropUnpicked(v plan.Value, depth int) *failure.Failure {
	switch p := v.Plan; {
	case depth == 0 || p.Kind == plan.Marshaler || p.IsRefusedObject():
		return nil
	case p.Kind.IsConverted(): // it fails as it would for a replacer, which must see it
		if _, _, f := e.LeafText(v); f != nil {
			return f
		}
	case !p.Kind.IsLeaf() && !e.IsNull(v):
		return nil
	}
	return output.NoValue
}

// value writes any value that no path or allowlist reaches.
func (e *Emitter) value(b []byte, v plan.Value, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	switch p := v.Plan; {
	case p.Kind == plan.Marshaler:
		return e.Marshaler(b, v, nil, depth)
	case p.Kind.IsLeaf():
		return e.Leaf(b, v)
	case p.Table == e.Plans.Values: // an interface whose own methods decide nothing
		return e.Any(b, layout.InterfaceAt(v.Ptr, p.HasMethods), at, depth)
	case p.HasProgram() && e.admits(p.Program(), 0, depth):
		return e.execute(b, p.Program(), v.Ptr, byValue, depth)
	case p.PointsToProgram() && layout.PointerAt(v.Ptr) != nil && e.admits(p.Elem.Program(), 0, depth):
		return e.execute(b, p.Elem.Program(), layout.PointerAt(v.Ptr), byPointer, depth)
	case p.Kind == plan.Pointer && p.Elem.Kind.IsLeaf() && layout.PointerAt(v.Ptr) != nil && !e.Recovers():
		return e.value(b, plan.Value{Plan: p.Elem, Ptr: layout.PointerAt(v.Ptr)}, at, depth)
	case p.Kind == plan.Slice:
		return e.slice(b, v, nil, depth)
	case p.Kind == plan.Map:
		return e.mapOf(b, p, layout.PointerAt(v.Ptr), nil, depth)
	case p.Kind == plan.Omissible:
		return e.omissible(b, v, plan.Value{}, at, depth)
	}
	return e.Write(b, &Target{Value: v}, nil, at, depth)
}

// selected writes any value under a state, which may be nil.
func (e *Emitter) selected(b []byte, v plan.Value, state *selection.State, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	if state == nil || v.Plan.Relevant(state) == nil {
		return e.value(b, v, at, depth)
	}
	if v.Plan == e.Plans.Any && e.Plans.BasicTypesArePlain && !state.OnTheWay() {
		switch held := (*(*any)(v.Ptr)).(type) {
		case nil, string, float64, bool:
			return e.Any(b, held, at, depth)
		}
	}
	return e.Write(b, &Target{Value: v}, state, at, depth)
}

// Any writes what an any holds. The types that JSON decodes to need no plan.
func (e *Emitter) Any(b []byte, v any, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	if v == nil {
		return append(b, "null"...), nil
	}
	if e.Plans.BasicTypesArePlain {
		switch x := v.(type) {
		case string:
			return e.String(b, x)
		case float64:
			return e.Float(b, x)
		case bool:
			return strconv.AppendBool(b, x), nil
		case int:
			if !e.Rules.Has(rules.BigInts) {
				return wire.AppendInt(b, int64(x)), nil
			}
		case map[string]any:
			return e.mapOf(b, e.Plans.AnyMap, layout.AddressOfMap(x), nil, depth)
		case []any:
			return e.slice(b, plan.Value{Plan: e.Plans.AnySlice, Ptr: layout.WordsOf(&v).Data}, nil, depth)
		}
	}
	p, data := e.Plans.Values.PlanOf(v), layout.WordsOf(&v).Data
	switch {
	case !p.Boxing.Direct:
		return e.value(b, plan.Value{Plan: p, Ptr: data}, at, depth)
	case p.PointsToProgram() && data != nil && e.admits(p.Elem.Program(), 0, depth):
		return e.execute(b, p.Elem.Program(), data, byPointer, depth)
	case p.Kind == plan.Pointer && p.Elem.Kind == plan.Marshaler && data != nil: // the method may call us, so it gets a short stack
		return e.Marshaler(b, plan.Value{Plan: p.Elem, Ptr: data}, nil, depth)
	case p.Kind == plan.Pointer && p.Elem.Kind == plan.Object && data != nil:
		object := plan.Value{Plan: p.Elem, Ptr: data}
		return e.object(b, &Target{Value: object, Pointee: object}, nil, depth)
	case p.Kind == plan.Map:
		return e.mapOf(b, p, data, nil, depth)
	}
	// A value that is stored in the interface itself has no address, so it is put in a field
	// of the emitter while it is written.
	outer := e.directValue
	e.directValue = v
	b, f := e.value(b, plan.Value{Plan: p, Ptr: p.Boxing.ContentAt(unsafe.Pointer(&e.directValue))}, at, depth)
	e.directValue = outer
	return b, f
}

// structOrArray writes one of those, whose identity is that of a pointer to it, if any.
func (e *Emitter) structOrArray(b []byte, t *Target, state *selection.State, depth int) ([]byte, *failure.Failure) {
	p, id, values := t.Plan, t.Identity(), byValue
	var program *plan.Program
	if p.Kind == plan.Struct {
		program = p.ProgramFor(state)
	} else {
		program, values.length = p.ElementProgram(state), p.Type.Len()
	}
	if !e.admits(program, values.length, depth) {
		return e.walk.Container(b, *t, Place{State: state, Depth: depth})
	}
	f := e.open(id, p.WatchFrom, depth)
	if f != nil {
		return nil, f
	}
	if values.length == 0 {
		b = append(b, "[]"...)
	} else {
		b, f = e.execute(b, program, t.Ptr, values, depth)
	}
	if f != nil {
		f.Inside(id)
	}
	e.close(id, p.WatchFrom, depth)
	return b, f
}
