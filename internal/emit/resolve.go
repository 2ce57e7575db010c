package emit

import (
	"encoding/json"
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Target is a value, and what Resolve learns on the way to it.
type Target struct {
	plan.Value
	// Pointee is what the last pointer led to. It lends its identity to a value that
	// has none of its own.
	Pointee plan.Value
	// These two are for a replacer. Pointer is the first pointer on the way; its Ptr is the
	// address that it holds. Box is the interface that holds the value itself, if one does.
	Pointer plan.Value
	Box     any

	ran hooksRun
	// mayWriteInPlace lets Resolve stop at a MarshalJSONTo that can write straight into the text.
	mayWriteInPlace bool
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

// SetToResult makes t the value that a hook returned. ToJSON is not called on such a value.
func (t *Target) SetToResult(v plan.Value, box any) {
	t.Value, t.Pointee, t.Pointer, t.Box = v, plan.Value{}, plan.Value{}, box
	t.ran.pastToJSON = true
}

// SetToMember sets a zero t to a struct's member, at the address that Locate gave. An
// embedded pointer can close a cycle, so what lies behind one has an identity.
func (t *Target) SetToMember(m *plan.Member, address unsafe.Pointer) {
	t.Value = (plan.Value{Plan: m.Plan, Ptr: address})
	if m.IsBehindPointer() {
		t.Pointee = t.Value
	}
}

// Resolve moves t through pointers, interfaces, ToJSONFor and ToJSON to the value that
// is to be written after b. It is a loop, so a long chain needs no stack.
func (e *Emitter) Resolve(b []byte, t *Target, at *failure.Key) *failure.Failure {
	var mark plan.Value // for Brent's method, as in package output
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
			if t.Pointer.Plan == nil {
				t.Pointer = plan.Value{Plan: p, Ptr: address}
			}
			t.Value, t.Box = plan.Value{Plan: p.Elem, Ptr: address}, nil
			t.Pointee = t.Value
			if t.Value == mark {
				return failure.New(failure.ErrCycle).Inside(t.pointeeIdentity()).Inside(t.pointeeIdentity())
			}
			hops++
			if hops > wire.MaxDepth {
				return failure.LongPointerChain()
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

		case plan.Guarded:
			f := e.passGuard(b, t)
			if f != nil {
				return f
			}

		case plan.MarshalerTo:
			if t.mayWriteInPlace && e.WritesInPlace(p) {
				return nil
			}
			var f *failure.Failure
			t.Value, f = e.CallMarshalJSONTo(b, t.Value)
			if f != nil {
				return f
			}
		}
	}
	return nil
}

func (e *Emitter) openInterface(t *Target) {
	t.Box = layout.InterfaceAt(t.Ptr, t.Plan.HasMethods)
	if t.Box == nil {
		t.Plan = e.Plans.Null
		return
	}
	t.Plan = t.Plan.Table.PlanOf(t.Box)
	// A hook may overwrite the interface, so what lies in it is copied, unless it is
	// read before any hook can run.
	if kind := t.Plan.Kind; (kind == plan.Pointer || kind == plan.Map) && e.Options.Replacer == nil {
		t.Ptr = t.Plan.Boxing.ContentAt(t.Ptr)
	} else {
		t.Ptr = t.Plan.Boxing.ContentOf(t.Box)
	}
}

// callHook calls the next ToJSONFor that matches t, or else its ToJSON, and makes t
// the result. It reports false if the hooks have had their turns.
func (e *Emitter) callHook(t *Target, at *failure.Key) (called bool, f *failure.Failure) {
	var result any
	var err error
	var inherited *plan.Plan
	if p := t.Plan; p.Kind == plan.ToJSONer {
		if t.ran.pastToJSON {
			return false, nil
		}
		e.Entries.NoteHook()
		result, err = p.Method.At(t.Ptr).(ordered.ToJSONer).ToJSON(at.String())
	} else {
		hook := e.nextHook(t)
		if hook == nil {
			return false, nil
		}
		e.Entries.NoteHook()
		result, err = e.Options.Hooks[hook.Index](hook.Argument(t.Ptr), at.String())
		inherited = hook.Result
	}
	if err != nil {
		return true, &failure.Failure{Cause: err, Bare: &json.MarshalerError{Type: t.Plan.Method.Blamed, Err: err}, Origin: failure.InMethod}
	}
	if content, ok := result.(ordered.Content); ok {
		pastToJSON := t.ran.pastToJSON
		t.SetToResult(e.Plans.Values.ValueOf(content.Value), content.Value)
		t.ran.pastToJSON = pastToJSON
		return true, nil
	}
	given, pointee := t.Value, t.Pointee
	isOwnType := inherited != nil && layout.WordsOf(&result).Type == inherited.Boxing.Word
	t.SetToResult(e.Plans.Values.ValueOf(result), result)
	switch isSame := isCopy(t.Value, given); {
	case isSame && isOwnType: // the original gets the calls of any pointer methods
		t.Value, t.Pointee = given, pointee
	case isSame: // it keeps its identity
		t.Pointee = pointee
	case isOwnType:
		t.Value = inherited.ContentOf(result)
	}
	return true, nil
}

func (e *Emitter) nextHook(t *Target) *plan.Hook {
	p := t.Plan
	if p.Type.Kind() == reflect.Pointer && layout.PointerAt(t.Ptr) == nil || e.InParsed && e.isParsedType(p.Type) {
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
		reflect.TypeFor[json.Number](), reflect.TypeFor[[]any](), e.Plans.Types.Object:
		return true
	}
	return false
}

func isCopy(v, of plan.Value) bool {
	return v.Plan.Type == of.Plan.Type && layout.AreSame(v.Ptr, of.Ptr, v.Plan.Size)
}

// Identity returns that of a resolved container.
func (t *Target) Identity() failure.Identity {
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
func (t *Target) pointeeIdentity() failure.Identity {
	if t.Pointee.Plan == nil || t.Pointee.Plan.Size == 0 {
		return failure.Identity{}
	}
	return failure.Identity{Address: t.Pointee.Ptr, Type: t.Pointee.Plan.Type, Length: failure.OfPointer}
}
