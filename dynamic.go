package ecmajson

import (
	"reflect"
	"strconv"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file is the part of the compiled path that meets a value's type only as
// it runs. Its functions return noValue for a value that is undefined.

// value writes any value.
func (e *emitter) value(b []byte, v ref, at *key, depth int) ([]byte, *failure) {
	switch p := v.plan; {
	case p.kind.isLeaf():
		return e.leaf(b, v, depth)
	case p == e.plans.anyValue:
		return e.dynamic(b, (*any)(v.ptr), at, depth)
	case p.kind == kindPointer && p.elem.kind == kindStruct && p.elem.spread == nil && pointerAt(v.ptr) != nil:
		return e.run(b, p.elem, pointerAt(v.ptr), byPointer, depth)
	}
	return e.resolveAndWrite(b, &target{ref: v}, at, depth)
}

// resolveAndWrite is the rule to which value and dynamic are shortcuts.
func (e *emitter) resolveAndWrite(b []byte, t *target, at *key, depth int) ([]byte, *failure) {
	if f := e.resolve(t, at); f != nil {
		return nil, f
	}
	switch p := t.plan; p.kind {
	case kindStruct, kindArray, kindObject:
		return e.inPlace(b, t, depth)
	case kindSlice:
		elements, length := sliceAt(t.ptr)
		if length == 0 {
			return e.hollow(b, elements == nil, "[]", depth)
		}
		return e.array(b, p.elem, elements, span{length, true}, depth)
	case kindMap:
		return e.mapOf(b, p, pointerAt(t.ptr), depth)
	}
	return e.leaf(b, t.ref, depth)
}

// inPlace writes a container whose identity, if any, is that of a pointer.
func (e *emitter) inPlace(b []byte, t *target, depth int) ([]byte, *failure) {
	p, id := t.plan, t.identity()
	if p.spread != nil {
		return e.walker().container(b, t, nil, &rootKey, depth)
	}
	if depth >= watchDepth {
		if f := e.watch.enter(id, depth+1); f != nil {
			return nil, f
		}
		defer e.watch.leave(id)
	}
	var f *failure
	switch {
	case p.kind == kindObject:
		b, f = e.object(b, (*Object)(t.ptr), depth)
	case p.kind == kindStruct:
		b, f = e.run(b, p, t.ptr, byValue, depth)
	case p.typ.Len() == 0:
		b = append(b, "[]"...)
	default:
		b, f = e.array(b, p.elem, t.ptr, span{length: p.typ.Len()}, depth)
	}
	if f != nil {
		return nil, f.inside(id)
	}
	return b, nil
}

// dynamic writes what an any holds. The types that JSON decodes to need no plan.
func (e *emitter) dynamic(b []byte, v *any, at *key, depth int) ([]byte, *failure) {
	switch x := (*v).(type) {
	case nil:
		return append(b, "null"...), nil
	case string:
		if len(x) <= wire.PieceSize {
			return e.quoter.Append(b, x), nil
		}
	case float64:
		return e.float(b, x)
	case bool:
		return strconv.AppendBool(b, x), nil
	case int:
		if !e.rules.has(withBigIntMode) {
			return wire.AppendInt(b, int64(x)), nil
		}
	case map[string]any:
		return e.mapOf(b, e.plans.anyMap, addressOfMap(x), depth)
	case []any:
		return e.anySlice(b, x, depth)
	}
	p := e.plans.values.planOf(*v)
	return e.value(b, ref{p, p.contentAt(unsafe.Pointer(v))}, at, depth)
}

var anyType = reflect.TypeFor[any]()

func (e *emitter) anySlice(b []byte, elements []any, depth int) ([]byte, *failure) {
	if len(elements) == 0 {
		return e.hollow(b, elements == nil, "[]", depth)
	}
	id := identity{unsafe.Pointer(&elements[0]), anyType, len(elements)}
	if depth >= watchDepth {
		if f := e.watch.enter(id, depth+1); f != nil {
			return nil, f
		}
	}
	b = append(b, '[')
	var f *failure
	for at := (key{}); at.index < len(elements); at.index++ {
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		b, f = e.dynamic(e.nextItem(b, at.index == 0, depth+1), &elements[at.index], &at, depth+1)
		if f == noValue {
			b = append(b, "null"...)
		} else if f != nil {
			return nil, f.under(at).inside(id)
		}
	}
	if depth >= watchDepth {
		e.watch.leave(id)
	}
	return append(e.indent.AppendLine(b, depth), ']'), nil
}

func (e *emitter) object(b []byte, o *Object, depth int) ([]byte, *failure) {
	if f := e.checkObjectKeys(o); f != nil {
		return nil, f
	}
	b = append(b, '{')
	fixed := o.fixKeys()
	for i := range fixed.entries {
		var f *failure
		at := key{fixed.entries[i].key, named}
		if b, f = e.entry(b, &at, ref{e.plans.anyValue, unsafe.Pointer(fixed.current(i))}, depth+1); f != nil {
			return nil, f
		}
	}
	return e.endObject(b, depth), nil
}

// entry writes a member of a map or an Object, unless it is undefined.
func (e *emitter) entry(b []byte, at *key, v ref, depth int) ([]byte, *failure) {
	var f *failure
	if len(b) > e.limit {
		if b, f = e.makeRoom(b); f != nil {
			return nil, f
		}
	}
	start := len(b)
	b = e.indent.AppendColon(e.quoter.Append(e.nextItem(b, isFirstMember(b), depth), at.name))
	switch b, f = e.value(b, v, at, depth); f {
	case nil:
		return b, nil
	case noValue:
		return b[:start], nil
	}
	return nil, f.under(*at)
}
