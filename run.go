package ecmajson

import (
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A span says how many values a program is to write, and what they are.
type span struct {
	// length is that of a slice or array, which is not empty. For a single value
	// it is aPointer.
	length int
	// shared is whether a slice or a pointer led to the values.
	shared bool
}

var (
	byValue   = span{aPointer, false}
	byPointer = span{aPointer, true}
)

// A frame holds what run needs only now and then. A struct this large stays in
// memory, whereas local variables would be reloaded after every call.
type frame struct {
	plan  *plan
	first unsafe.Pointer
	outer unsafe.Pointer // the base before opEmbed
	span
	index, depth int
}

func (fr *frame) identity() identity {
	if !fr.shared || fr.plan.size == 0 {
		return identity{}
	}
	return identity{fr.first, fr.plan.typ, fr.length}
}

// execute appends the values that start at first, by the program of p.
func (e *emitter) execute(b []byte, p *plan, first unsafe.Pointer, values span, depth int) ([]byte, *failure) {
	n, f := e.run(e.adopt(wire.Reserve(b, 1)), p, first, values, depth)
	return e.buffer[:n], f
}

// run is execute for the n bytes in e.buffer. It is the hot loop, and so carries
// a length rather than a slice. Whatever is rare goes to slowStep.
func (e *emitter) run(n int, p *plan, base unsafe.Pointer, values span, depth int) (int, *failure) {
	if values.length > p.maxUnbatched && depth < maxDepth {
		return e.batches(n, p, base, values.length)
	}
	var f *failure
	var fr frame // a literal would be built elsewhere and copied
	fr.plan, fr.first, fr.span, fr.depth = p, base, values, depth
	s := p.single
	if values.length > 0 {
		e.buffer[:n+1][n] = '['
		n, s, fr.depth = n+1, p.element, depth+1
	}
	if depth >= watchDepth {
		if f = e.enterFrame(&fr); f != nil {
			return 0, f
		}
	}
	for ; ; s = s.after(1) {
	next:
		if n > e.limit {
			if n, f = e.makeRoomAfter(n); f != nil {
				return 0, f
			}
		}
		for s.testSize != 0 && isZero(unsafe.Add(base, s.testOffset), s.testSize) {
			s = s.after(uint(s.width))
		}
		if s.mayBeFirst && e.room(n - 1)[0] == '{' {
			// No comma is due: the text goes one back, and the brace over its comma.
			n--
			s.putText(e.room(n))
			e.room(n)[0] = '{'
		} else {
			s.putText(e.room(n))
		}
		n += int(s.textLen)
		v, op := unsafe.Add(base, s.offset), s.op

	dispatch:
		switch op {
		case opText:
		case opEnd:
			if fr.index++; fr.index < fr.length {
				e.room(n)[0] = ','
				n, base, s = n+1, unsafe.Add(base, fr.plan.size), fr.plan.element
				goto next
			}
			if fr.length > 0 {
				if e.indent.On() {
					n = e.adopt(append(e.indent.AppendLine(e.buffer[:n], fr.depth-1), ']'))
				} else {
					e.room(n)[0] = ']'
					n++
				}
				fr.depth--
			}
			if fr.depth >= watchDepth {
				e.watch.leave(fr.identity())
			}
			return n, nil

		case opCloseLine:
			if e.room(n - 1)[0] == '{' {
				break
			}
			fallthrough
		case opLine:
			written := e.indent.PutLine(e.room(n), fr.depth+int(s.depth))
			if n += written; written == 0 {
				goto slow
			}
		case opOmitIf:
			if s.place.member.omitted(v) {
				s = s.after(uint(s.width) - 1)
			}
		case opEmbed:
			if v = pointerAt(v); v == nil {
				s = s.after(uint(s.width) - 1)
			} else {
				fr.outer, base = base, v
			}
		case opUnembed:
			base = fr.outer

		case opBool:
			n += wire.PutBool(e.room(n), *(*bool)(v))
		case opInt8:
			n += wire.PutInt(e.room(n), int64(*(*int8)(v)))
		case opInt16:
			n += wire.PutInt(e.room(n), int64(*(*int16)(v)))
		case opInt32:
			n += wire.PutInt(e.room(n), int64(*(*int32)(v)))
		case opInt64:
			n += wire.PutInt(e.room(n), *(*int64)(v))
		case opUint8:
			n += wire.PutUint(e.room(n), uint64(*(*uint8)(v)))
		case opUint16:
			n += wire.PutUint(e.room(n), uint64(*(*uint16)(v)))
		case opUint32:
			n += wire.PutUint(e.room(n), uint64(*(*uint32)(v)))
		case opUint64:
			n += wire.PutUint(e.room(n), *(*uint64)(v))
		case opFloat32:
			written := wire.PutFloat32(e.room(n), *(*float32)(v))
			if n += written; written == 0 {
				goto slow
			}
		case opFloat64:
			written := wire.PutFloat64(e.room(n), *(*float64)(v))
			if n += written; written == 0 {
				goto slow
			}
		case opString:
			text := *(*string)(v)
			if !wire.Fits(text, e.limit-n) {
				goto slow
			}
			written := 0
			if text != "" {
				if written = e.quoter.PutContent(e.room(n+1), text); written < 0 {
					goto slow
				}
			}
			e.room(n)[0], e.room(n + 1 + written)[0] = '"', '"'
			n += written + 2
		case opBytes:
			data := *(*[]byte)(v)
			if len(data) == 0 || len(data) > (e.limit-n)/2 {
				goto slow
			}
			e.room(n)[0] = '"'
			n = e.adopt(append(wire.AppendBase64(e.buffer[:n+1], wire.View(data)), '"'))
		case opTime:
			written := wire.PutTime(e.room(n), *(*time.Time)(v))
			if n += written; written == 0 {
				goto slow
			}

		case opDeref:
			if v = pointerAt(v); v != nil {
				op = s.then
				goto dispatch
			}
			n += wire.PutNull(e.room(n))
		case opPointer:
			if v = pointerAt(v); v == nil {
				n += wire.PutNull(e.room(n))
			} else if n, f = e.run(n, s.plan, v, byPointer, fr.depth+int(s.depth)); f != nil {
				return 0, fr.failedAt(s, f)
			}
		case opStruct:
			if n, f = e.run(n, s.plan, v, byValue, fr.depth+int(s.depth)); f != nil {
				return 0, fr.failedAt(s, f)
			}
		case opSlice:
			switch elements, length := sliceAt(v); {
			case length > 0:
				if n, f = e.run(n, s.plan.elem, elements, span{length, true}, fr.depth+int(s.depth)); f != nil {
					return 0, fr.failedAt(s, f)
				}
			case elements == nil && !e.settings.nilAsEmpty:
				n += wire.PutNull(e.room(n))
			case fr.depth+int(s.depth) < maxDepth:
				n += copy(e.room(n)[:], "[]")
			default:
				goto slow
			}
		default:
			goto slow
		}
		continue

	slow:
		if n, f = e.slowStep(n, &fr, s, v); f != nil {
			return 0, fr.failedAt(s, f)
		}
	}
}

func (e *emitter) enterFrame(fr *frame) *failure {
	return e.watch.enter(fr.identity(), fr.depth+fr.plan.height)
}

// failedAt stays out of line, to keep run small.
//
//go:noinline
func (fr *frame) failedAt(s *step, f *failure) *failure {
	f.under(s.place.path...)
	if fr.length > 0 {
		f.under(key{index: fr.index})
	}
	return f.inside(fr.identity())
}

// slowStep does the op of any step by the plain rules.
func (e *emitter) slowStep(n int, fr *frame, s *step, v unsafe.Pointer) (int, *failure) {
	var f *failure
	b, depth := e.buffer[:n], fr.depth+int(s.depth)
	switch {
	case s.op == opLine || s.op == opCloseLine:
		b = e.indent.AppendLine(b, depth)
	case s.op == opMember:
		b, f = e.member(b, s.place.member, v, depth)
	case s.plan.kind.isLeaf():
		b, f = e.leaf(b, ref{s.plan, v}, depth)
	default:
		at := &key{index: fr.index}
		if path := s.place.path; len(path) > 0 {
			at = &path[len(path)-1]
		}
		if s.plan == e.plans.anyValue {
			b, f = e.dynamic(b, *(*any)(v), at, depth)
		} else {
			b, f = e.value(b, ref{s.plan, v}, at, depth)
		}
	}
	switch {
	case f == nil:
	case f != noValue:
		return 0, f
	case s.op != opMaybe:
		b = append(b, "null"...)
	case b[n-int(s.textLen)] == '{': // it stands in place of the text's comma
		b = b[:n-int(s.textLen)+1]
	default:
		b = b[:n-int(s.textLen)]
	}
	return e.adopt(b), nil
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
	if len(m.via) == 0 || m.plan.kind.isLeaf() {
		b, f = e.value(b, ref{m.plan, v}, &at, depth)
	} else {
		var t target
		m.aim(&t, v)
		b, f = e.resolveAndWrite(b, &t, &at, depth)
	}
	if f == noValue {
		return b[:start], nil
	}
	return b, f
}
