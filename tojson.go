package ecmajson

import (
	"reflect"
	"unsafe"
)

// ToJSONer is implemented by a type that stands in JSON for another value, as a
// JavaScript object does by its toJSON method.
//
// key is the member's name, the element's index as text, or "" at the root.
// ToJSON is not called on its own result, so it may return its receiver. It is
// not called on a nil pointer. With a pointer receiver it is called even on a
// value that is not addressable, on a copy. Under Go's rules, a type's
// MarshalJSON or MarshalText wins over its ToJSON.
type ToJSONer interface {
	ToJSON(key string) (any, error)
}

// Undefined is JavaScript's undefined. It is left out of an object, null in an
// array, and [ErrUndefined] at the root. v == Undefined tests for it.
const Undefined undefined = "undefined"

type undefined string

// MarshalJSON returns null, for the sake of other encoders.
func (undefined) MarshalJSON() ([]byte, error) {
	return []byte("null"), nil
}

// A target is a value, and what resolve learns on the way to it.
type target struct {
	ref
	// pointee is what the last pointer led to. It lends its identity to a value
	// that has none of its own.
	pointee ref
	// For a replacer: the first pointer on the way, and the interface that holds
	// the value itself.
	pointer ref
	box     any
}

// resolve moves t through pointers, interfaces and ToJSON to the value that is
// to be written. With a nil key, ToJSON has had its turn. It is a loop, so a
// long chain needs no stack.
func (e *emitter) resolve(t *target, at *key) *failure {
	var mark ref // Brent's method again; see cycleWatch
	for hops := 0; t.plan.kind.isIndirect(); {
		switch p := t.plan; p.kind {
		case kindInterface:
			if t.box = interfaceAt(t.ptr, p.hasMethods); t.box == nil {
				t.plan = e.plans.null
				break
			}
			t.plan = p.table.planOf(t.box)
			// A hook may overwrite the interface, so what lies in it is copied,
			// unless it is read before any hook can run.
			if kind := t.plan.kind; !e.config.walks && (kind == kindPointer || kind == kindMap) {
				t.ptr = t.plan.contentAt(t.ptr)
			} else {
				t.ptr = t.plan.contentOf(t.box)
			}

		case kindPointer:
			if pointerAt(t.ptr) == nil {
				t.plan = p.otherwise
				break
			}
			if t.pointer.plan == nil {
				t.pointer = ref{p, pointerAt(t.ptr)}
			}
			t.ref, t.box = ref{p.elem, pointerAt(t.ptr)}, nil
			t.pointee = t.ref
			if t.ref == mark {
				return fail(ErrCycle).inside(t.pointeeIdentity()).inside(t.pointeeIdentity())
			}
			if hops++; hops > maxDepth {
				return &failure{cause: ErrTooDeep, bare: &UnsupportedValueError{Str: "more than 10000 pointers in a row"}}
			}
			if hops&(hops-1) == 0 {
				mark = t.ref
			}

		case kindToJSON:
			if at == nil {
				t.plan = p.otherwise
				break
			}
			result, f := e.callToJSON(t.ref, at)
			if f != nil {
				return f
			}
			receiver := *t
			if *t = (target{ref: e.plans.values.refOf(result), box: result}); t.isCopyOf(receiver.ref) {
				t.pointee = receiver.pointee // a value receiver's "return this"
			}
			at, mark, hops = nil, ref{}, 0

		case kindJSONTo:
			var f *failure
			if t.ref, f = e.callJSONTo(t.ref); f != nil {
				return f
			}
		}
	}
	return nil
}

func (e *emitter) callToJSON(v ref, at *key) (any, *failure) {
	e.hookCalls++
	result, err := v.plan.method.at(v.ptr).(ToJSONer).ToJSON(at.String())
	if err != nil {
		return nil, &failure{cause: err, bare: &MarshalerError{Type: v.plan.method.blamed, Err: err}}
	}
	return result, nil
}

func (v ref) isCopyOf(other ref) bool {
	return v.plan.typ == other.plan.typ &&
		unsafe.String((*byte)(v.ptr), v.plan.size) == unsafe.String((*byte)(other.ptr), v.plan.size)
}

// identity returns that of a resolved container.
func (t *target) identity() identity {
	switch p := t.plan; p.kind {
	case kindMap:
		return identity{pointerAt(t.ptr), p.typ, aMap}
	case kindSlice:
		if elements, length := sliceAt(t.ptr); length > 0 && p.elem.size > 0 {
			return identity{elements, p.elem.typ, length}
		}
		return identity{}
	}
	return t.pointeeIdentity()
}

// pointeeIdentity leaves out values of no size, which may all share an address.
func (t *target) pointeeIdentity() identity {
	if t.pointee.plan == nil || t.pointee.plan.size == 0 {
		return identity{}
	}
	return identity{t.pointee.ptr, t.pointee.plan.typ, aPointer}
}

// declared returns a resolved value as hooks are to see it, and the plan of
// that: a pointer stays a pointer, unless it is nil or leads to a scalar.
func (t *target) declared() (any, *plan) {
	switch {
	case t.plan.kind == kindNull:
		return nil, t.plan
	case t.pointer.plan != nil && !isScalar(t.plan.typ):
		return makeInterface(t.pointer.plan.typeWord, t.pointer.ptr), t.pointer.plan
	case t.box != nil:
		return t.box, t.plan
	}
	return t.plan.copyOf(t.ptr), t.plan
}

func isScalar(t reflect.Type) bool {
	k := t.Kind()
	return reflect.Bool <= k && k <= reflect.Complex128 || k == reflect.String // the numbers lie between
}

// copyOf returns the value at v in an interface that the user may keep.
func (p *plan) copyOf(v unsafe.Pointer) any {
	var sameLayout any
	switch {
	case p.direct:
		return p.view(v)
	case p.kind == kindString:
		sameLayout = *(*string)(v)
	case p.kind == kindSlice:
		sameLayout = *(*[]struct{})(v)
	case p.kind == kindBool:
		sameLayout = *(*bool)(v)
	case p.size == 8 && (p.kind == kindInt || p.kind == kindUint || p.kind == kindFloat):
		sameLayout = *(*uint64)(v)
	default:
		return reflect.NewAt(p.typ, v).Elem().Interface()
	}
	return makeInterface(p.typeWord, wordsOf(&sameLayout).data)
}
