package ecmajson

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A span says how many values a program is to write, and what they are.
type span struct {
	// length is that of a slice or array, whose elements are written without
	// brackets. For a single value it is aPointer.
	length int
	// shared is whether a slice or a pointer led to the values.
	shared bool
}

var (
	byValue   = span{aPointer, false}
	byPointer = span{aPointer, true}
)

func (s span) identity(p *plan, first unsafe.Pointer) identity {
	if !s.shared || p.size == 0 {
		return identity{}
	}
	return identity{first, p.typ, s.length}
}

// run executes the program of p on the values that start at first.
func (e *emitter) run(b []byte, p *plan, first unsafe.Pointer, values span, depth int) ([]byte, *failure) {
	if depth > watchDepth {
		if f := e.watch.enter(values.identity(p, first), depth); f != nil {
			return nil, f
		}
		if depth+p.height > maxDepth {
			return nil, tooDeep().inside(values.identity(p, first))
		}
	}
	var f *failure
	base, index := first, 0
	s := unsafe.SliceData(p.steps)
	for {
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		*(*[32]byte)(wire.RoomAfter(b)[:]) = s.text
		b = wire.Extend(b, int(s.textLen))
		v, op := unsafe.Add(base, s.offset), s.op

	dispatch:
		switch op {
		case opText:
		case opEnd:
			if index++; index >= values.length {
				if depth > watchDepth {
					e.watch.leave(values.identity(p, first))
				}
				return b, nil
			}
			b = e.indent.AppendLine(put(b, ','), depth)
			base, s = unsafe.Add(base, p.size), unsafe.SliceData(p.steps)
			continue

		case opComma:
			b = putComma(b)
		case opLine:
			b = e.indent.AppendLine(b, depth+int(s.depth))
		case opCloseLine:
			if !isFirstMember(b) {
				b = e.indent.AppendLine(b, depth+int(s.depth))
			}

		case opOmit8:
			b, s = s.omitIf(*(*uint8)(v) == 0, b)
		case opOmit32:
			b, s = s.omitIf(*(*uint32)(v) == 0, b)
		case opOmit64:
			b, s = s.omitIf(*(*uint64)(v) == 0, b)
		case opOmitIf:
			b, s = s.omitIf(s.place.member.omitted(v), b)

		case opBool:
			b = wire.Extend(b, wire.PutBool(wire.RoomAfter(b), *(*bool)(v)))
		case opInt32:
			b = wire.Extend(b, wire.PutInt(wire.RoomAfter(b), int64(*(*int32)(v))))
		case opInt64:
			b = wire.Extend(b, wire.PutInt(wire.RoomAfter(b), *(*int64)(v)))
		case opUint8:
			b = wire.Extend(b, wire.PutUint(wire.RoomAfter(b), uint64(*(*uint8)(v))))
		case opUint32:
			b = wire.Extend(b, wire.PutUint(wire.RoomAfter(b), uint64(*(*uint32)(v))))
		case opUint64:
			b = wire.Extend(b, wire.PutUint(wire.RoomAfter(b), *(*uint64)(v)))
		case opFloat32:
			n := wire.PutFloat32(wire.RoomAfter(b), *(*float32)(v))
			if b = wire.Extend(b, n); n == 0 {
				op = opLeaf
				goto dispatch
			}
		case opFloat64:
			n := wire.PutFloat64(wire.RoomAfter(b), *(*float64)(v))
			if b = wire.Extend(b, n); n == 0 {
				op = opLeaf
				goto dispatch
			}
		case opString:
			if len(*(*string)(v)) > wire.PieceSize {
				op = opLeaf
				goto dispatch
			}
			b = e.quoter.Append(b, *(*string)(v))
		case opLeaf:
			if b, f = e.leaf(b, ref{s.plan, v}, depth+int(s.depth)); f != nil {
				goto failed
			}

		case opDeref:
			if v = pointerAt(v); v != nil {
				op = s.then
				goto dispatch
			}
			b = wire.Extend(b, wire.PutNull(wire.RoomAfter(b)))
		case opPointer:
			if v = pointerAt(v); v == nil {
				b = wire.Extend(b, wire.PutNull(wire.RoomAfter(b)))
			} else if b, f = e.run(b, s.plan, v, byPointer, depth+int(s.depth)); f != nil {
				goto failed
			}
		case opStruct:
			if b, f = e.run(b, s.plan, v, byValue, depth+int(s.depth)); f != nil {
				goto failed
			}
		case opSlice:
			elements, length := sliceAt(v)
			if length == 0 {
				b, f = e.hollow(b, elements == nil, "[]", depth+int(s.depth))
			} else {
				b, f = e.array(b, s.plan.elem, elements, span{length, true}, depth+int(s.depth))
			}
			if f != nil {
				goto failed
			}
		case opValue:
			if b, f = e.element(b, s, v, index, depth+int(s.depth)); f != nil {
				goto failed
			}
		case opMember:
			if b, f = e.member(b, s.place.member, v, depth+int(s.depth)); f != nil {
				goto failed
			}
		}
		s = s.after(1)
	}

failed:
	f.under(s.place.path...)
	if values.length > 0 {
		f.under(key{index: index})
	}
	return nil, f.inside(values.identity(p, first))
}

// after returns the step n later. A program ends with opEnd, so there is one.
func (s *step) after(n uint32) *step {
	return (*step)(unsafe.Add(unsafe.Pointer(s), uintptr(n)*unsafe.Sizeof(*s)))
}

func (s *step) omitIf(omitted bool, b []byte) ([]byte, *step) {
	if omitted {
		return b, s.after(s.skip)
	}
	return putComma(b), s
}

// put appends c to a buffer that has room.
func put(b []byte, c byte) []byte {
	wire.RoomAfter(b)[0] = c
	return wire.Extend(b, 1)
}

func putComma(b []byte) []byte {
	if isFirstMember(b) {
		return b
	}
	return put(b, ',')
}

// array writes one or more elements in brackets.
func (e *emitter) array(b []byte, elem *plan, first unsafe.Pointer, values span, depth int) ([]byte, *failure) {
	b, f := e.run(e.indent.AppendLine(append(b, '['), depth+1), elem, first, values, depth+1)
	if f != nil {
		return nil, f
	}
	return append(e.indent.AppendLine(b, depth), ']'), nil
}

// element does opValue for the element with the given index.
func (e *emitter) element(b []byte, s *step, v unsafe.Pointer, index, depth int) ([]byte, *failure) {
	at := key{index: index}
	if path := s.place.path; len(path) > 0 {
		at = path[len(path)-1]
	}
	b, f := e.value(b, ref{s.plan, v}, &at, depth)
	if f == noValue {
		return append(b, "null"...), nil
	}
	return b, f
}

// member writes a member of the struct at base, unless it is absent or undefined.
func (e *emitter) member(b []byte, m *member, base unsafe.Pointer, depth int) ([]byte, *failure) {
	v := m.locate(base)
	if v == nil {
		return b, nil
	}
	start, at := len(b), key{m.name, named}
	b = e.indent.AppendColon(append(e.nextItem(b, isFirstMember(b), depth), m.label...))
	var f *failure
	if len(m.via) == 0 {
		b, f = e.value(b, ref{m.plan, v}, &at, depth)
	} else {
		t := m.targetAt(v)
		b, f = e.resolveAndWrite(b, &t, &at, depth)
	}
	if f == noValue {
		return b[:start], nil
	}
	return b, f
}
