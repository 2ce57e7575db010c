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
	case p.kind == kindString && !p.site.quoted && len(*(*string)(v.ptr)) <= wire.PieceSize:
		return e.quoter.Append(b, *(*string)(v.ptr)), nil
	case p.kind.isLeaf():
		return e.leaf(b, v, depth)
	case p.table == e.plans.values: // an interface whose own methods decide nothing
		return e.dynamic(b, interfaceAt(v.ptr, p.hasMethods), at, depth)
	case p.hasOwnProgram():
		return e.execute(b, p, v.ptr, byValue, depth)
	case p.pointsToProgram() && pointerAt(v.ptr) != nil:
		return e.execute(b, p.elem, pointerAt(v.ptr), byPointer, depth)
	case p.kind == kindSlice:
		return e.slice(b, v, depth)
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
		return e.slice(b, t.ref, depth)
	case kindMap:
		if e.isAnyMap(p) {
			return e.anyMap(b, p, asMap[any](pointerAt(t.ptr)), at, depth)
		}
		return e.mapOf(b, p, pointerAt(t.ptr), depth)
	}
	return e.leaf(b, t.ref, depth)
}

func (e *emitter) slice(b []byte, v ref, depth int) ([]byte, *failure) {
	elements, length := sliceAt(v.ptr)
	if length == 0 {
		return e.hollow(b, elements == nil, "[]", depth)
	}
	return e.execute(b, v.plan.elem, elements, span{length, true}, depth)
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
		b, f = e.execute(b, p, t.ptr, byValue, depth)
	case p.typ.Len() == 0:
		b = append(b, "[]"...)
	default:
		b, f = e.execute(b, p.elem, t.ptr, span{length: p.typ.Len()}, depth)
	}
	if f != nil {
		return nil, f.inside(id)
	}
	return b, nil
}

// dynamic writes what an any holds. The types that JSON decodes to need no plan.
func (e *emitter) dynamic(b []byte, v any, at *key, depth int) ([]byte, *failure) {
	switch x := v.(type) {
	case nil:
		return append(b, "null"...), nil
	case string:
		if len(x) <= wire.PieceSize {
			return e.quoter.Append(b, x), nil
		}
	case float64:
		b = wire.Reserve(b, wire.RoomSize)
		if n := wire.PutFloat64(wire.RoomAfter(b), x); n > 0 {
			return wire.Extend(b, n), nil
		}
	case bool:
		return strconv.AppendBool(b, x), nil
	case int:
		if !e.rules.has(withBigIntMode) {
			return wire.AppendInt(b, int64(x)), nil
		}
	case map[string]any:
		return e.anyMap(b, e.plans.anyMap, x, at, depth)
	case []any:
		return e.anySlice(b, x, at, depth)
	}
	p, data := e.plans.values.planOf(v), wordsOf(&v).data
	switch {
	case p.pointsToProgram() && data != nil:
		return e.execute(b, p.elem, data, byPointer, depth)
	case !p.direct:
		return e.value(b, ref{p, data}, at, depth)
	}
	// A value shaped like a pointer has no address. It borrows one.
	outer := e.held
	e.held = v
	b, f := e.value(b, ref{p, p.contentAt(unsafe.Pointer(&e.held))}, at, depth)
	e.held = outer
	return b, f
}

func (p *plan) pointsToProgram() bool {
	return p.kind == kindPointer && p.elem.hasOwnProgram()
}

var anyType = reflect.TypeFor[any]()

func (e *emitter) anySlice(b []byte, elements []any, parent *key, depth int) ([]byte, *failure) {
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
	at := parent.firstElement()
	for ; at.index < len(elements); at.index++ {
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		b, f = e.dynamic(e.nextItem(b, at.index == 0, depth+1), elements[at.index], &at, depth+1)
		if f == noValue {
			b = append(b, "null"...)
		} else if f != nil {
			return nil, f.under(at).inside(id)
		}
	}
	if depth >= watchDepth {
		e.watch.leave(id)
	}
	return e.end(b, ']', depth)
}

func (e *emitter) object(b []byte, o *Object, depth int) ([]byte, *failure) {
	if f := e.checkObjectKeys(o); f != nil {
		return nil, f
	}
	fixed, separator := o.fixKeys(), byte('{')
	for i := range fixed.entries {
		var f *failure
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		start, at := len(b), key{fixed.entries[i].key, named}
		if b, f = e.dynamic(e.label(b, separator, at.name, depth+1), *fixed.current(i), &at, depth+1); f == nil {
			separator = ','
		} else if f == noValue {
			b = b[:start]
		} else {
			return nil, f.under(at)
		}
	}
	return e.closeMembers(b, separator, depth)
}

// label starts a member with its separator, which for the first is the opening
// brace, and its name.
func (e *emitter) label(b []byte, separator byte, name string, depth int) []byte {
	if wire.Fits(name, cap(b)-len(b)-wire.ContentSlack) && !e.indent.On() {
		room := wire.RoomAfter(b)
		room[0], room[1] = separator, '"'
		if written := e.quoter.PutContent(wire.RoomAfter(wire.Extend(b, 2)), name); written >= 0 {
			return append(wire.Extend(b, 2+written), '"', ':')
		}
	}
	return e.indent.AppendColon(e.quoter.Append(e.indent.AppendLine(append(b, separator), depth), name))
}

// closeMembers ends an object, given the separator for a next member.
func (e *emitter) closeMembers(b []byte, separator byte, depth int) ([]byte, *failure) {
	if separator == '{' {
		return append(b, '{', '}'), nil
	}
	return e.end(b, '}', depth)
}
