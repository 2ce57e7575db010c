package emit

import (
	"encoding/json"
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/public"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A target is a value, and what resolve learns on the way to it.
type target struct {
	plan.Value
	// pointee is what the last pointer led to. It lends its identity to a value that
	// has none of its own.
	pointee plan.Value
	// These two are for a replacer. pointer is the first pointer on the way; its Ptr is the
	// address that it holds. box is the interface that holds the value itself, if one does.
	pointer plan.Value
	box     any

	ran hooksRun
}

// hooksRun records which hooks have run for one member or element. None runs twice.
type hooksRun struct {
	pastToJSON bool
	first      uint64 // a bit for each of the first ToJSONFor options
	rest       map[int]bool
}

// take reports whether the ToJSONFor with the given index has yet to run, and notes
// that now it does.
func (t *hooksRun) take(index int) bool {
	if index < 64 {
		before := t.first
		t.first |= 1 << index
		return t.first != before
	}
	if t.rest == nil {
		t.rest = make(map[int]bool)
	}
	ran := t.rest[index]
	t.rest[index] = true
	return !ran
}

// setToResult makes t the value that a hook returned. ToJSON is not called on such a value.
func (t *target) setToResult(v plan.Value, box any) {
	t.Value, t.pointee, t.pointer, t.box = v, plan.Value{}, plan.Value{}, box
	t.ran.pastToJSON = true
}

// setToMember sets a zero t to a struct's member, at the address that Locate gave. An
// embedded pointer can close a cycle, so what lies behind one has an identity.
func (t *target) setToMember(m *plan.Member, address unsafe.Pointer) {
	if t.Value = (plan.Value{Plan: m.Plan, Ptr: address}); m.IsBehindPointer() {
		t.pointee = t.Value
	}
}

// resolve moves t through pointers, interfaces, ToJSONFor and ToJSON to the value that
// is to be written. It is a loop, so a long chain needs no stack.
func (e *Emitter) resolve(t *target, at *failure.Key) *failure.Failure {
	var mark plan.Value // for Brent's method; see cycleWatch
	for hops := 0; t.Plan.Kind.IsIndirect(); {
		switch p := t.Plan; p.Kind {
		case plan.Interface:
			e.openInterface(t)

		case plan.Pointer:
			address := layout.PointerAt(t.Ptr)
			if address == nil {
				t.Plan = p.Otherwise
				break
			}
			if t.pointer.Plan == nil {
				t.pointer = plan.Value{Plan: p, Ptr: address}
			}
			t.Value, t.box = plan.Value{Plan: p.Elem, Ptr: address}, nil
			if t.pointee = t.Value; t.Value == mark {
				return failure.New(failure.ErrCycle).Inside(t.pointeeIdentity()).Inside(t.pointeeIdentity())
			}
			if hops++; hops > wire.MaxDepth {
				return longPointerChain()
			}
			if hops&(hops-1) == 0 {
				mark = t.Value
			}

		case plan.Hooked, plan.ToJSONer:
			called, f := e.callHook(t, at)
			if f != nil {
				return f
			}
			if called {
				mark, hops = plan.Value{}, 0
			} else {
				t.Plan = p.Otherwise
			}

		case plan.MarshalerTo:
			var f *failure.Failure
			if t.Value, f = e.callMarshalJSONTo(t.Value); f != nil {
				return f
			}
		}
	}
	return nil
}

func longPointerChain() *failure.Failure {
	return &failure.Failure{Cause: failure.ErrTooDeep, Bare: &json.UnsupportedValueError{Str: dialect.ErrLongPointerChain.Error()}}
}

func (e *Emitter) openInterface(t *target) {
	if t.box = layout.InterfaceAt(t.Ptr, t.Plan.HasMethods); t.box == nil {
		t.Plan = e.plans.Null
		return
	}
	t.Plan = t.Plan.Table.PlanOf(t.box)
	// A hook may overwrite the interface, so what lies in it is copied, unless it is
	// read before any hook can run.
	if kind := t.Plan.Kind; (kind == plan.Pointer || kind == plan.Map) && e.config.Replacer == nil {
		t.Ptr = t.Plan.Boxing.ContentAt(t.Ptr)
	} else {
		t.Ptr = t.Plan.Boxing.ContentOf(t.box)
	}
}

// callHook calls the next ToJSONFor that matches t, or else its ToJSON, and makes t
// the result. It reports false if the hooks have had their turns.
func (e *Emitter) callHook(t *target, at *failure.Key) (called bool, f *failure.Failure) {
	var result any
	var err error
	if p := t.Plan; p.Kind == plan.ToJSONer {
		if t.ran.pastToJSON {
			return false, nil
		}
		e.hookCalls++
		result, err = p.Method.At(t.Ptr).(public.ToJSONer).ToJSON(at.String())
	} else {
		hook := e.nextHook(t)
		if hook == nil {
			return false, nil
		}
		e.hookCalls++
		result, err = e.config.Hooks[hook.Index](hook.Argument(t.Ptr), at.String())
	}
	if err != nil {
		return true, &failure.Failure{Cause: err, Bare: &json.MarshalerError{Type: t.Plan.Method.Blamed, Err: err}, Origin: failure.InMethod}
	}
	receiver, pointee := t.Value, t.pointee
	if t.setToResult(e.plans.Values.ValueOf(result), result); isCopy(t.Value, receiver) {
		t.pointee = pointee // the hook returned what it was given, which keeps its identity
	}
	return true, nil
}

func (e *Emitter) nextHook(t *target) *plan.Hook {
	p := t.Plan
	if p.Type.Kind() == reflect.Pointer && layout.PointerAt(t.Ptr) == nil || e.inOutput && e.walk.inParsed && e.isParsedType(p.Type) {
		return nil
	}
	for i := range p.Hooks {
		if t.ran.take(p.Hooks[i].Index) {
			return &p.Hooks[i]
		}
	}
	return nil
}

// isParsedType reports whether the parser makes values of type t. ToJSONFor does not
// reach those inside a marshaler's output, but it does reach what a replacer adds.
func (e *Emitter) isParsedType(t reflect.Type) bool {
	switch t {
	case reflect.TypeFor[string](), reflect.TypeFor[float64](), reflect.TypeFor[bool](),
		reflect.TypeFor[json.Number](), reflect.TypeFor[[]any](), e.plans.Types.Object:
		return true
	}
	return false
}

func isCopy(v, of plan.Value) bool {
	return v.Plan.Type == of.Plan.Type &&
		unsafe.String((*byte)(v.Ptr), v.Plan.Size) == unsafe.String((*byte)(of.Ptr), v.Plan.Size)
}

// identity returns that of a resolved container.
func (t *target) identity() failure.Identity {
	switch p := t.Plan; p.Kind {
	case plan.Map:
		return failure.Identity{Address: layout.PointerAt(t.Ptr), Type: p.Type, Length: failure.OfMap}
	case plan.Slice:
		if first, length := layout.SliceAt(t.Ptr); length > 0 && p.Elem.Size > 0 {
			return failure.Identity{Address: first, Type: p.Elem.Type, Length: length}
		}
		return failure.Identity{}
	}
	return t.pointeeIdentity()
}

// pointeeIdentity leaves out values of no size, which may all share an address.
func (t *target) pointeeIdentity() failure.Identity {
	if t.pointee.Plan == nil || t.pointee.Plan.Size == 0 {
		return failure.Identity{}
	}
	return failure.Identity{Address: t.pointee.Ptr, Type: t.pointee.Plan.Type, Length: failure.OfPointer}
}
