package emit

import (
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// execute appends the values that start at first, by their program.
func (e *Emitter) execute(b []byte, program *plan.Program, first unsafe.Pointer, values span, depth int) ([]byte, *failure.Failure) {
	n, f := e.run(e.adopt(wire.Reserve(b, 1)), program, first, values, depth)
	return e.buffer[:n], f
}

// run is execute for the n bytes in e.buffer. It is the hot loop, and so it carries a
// length rather than a slice. Whatever is rare goes to plainStep.
func (e *Emitter) run(n int, program *plan.Program, base unsafe.Pointer, values span, depth int) (int, *failure.Failure) {
	// The kernel writes a float64 faster than a batch does.
	if values.length > program.MaxUnbatched && depth < wire.MaxDepth && (!hasStepKernel || program.Element.Op != plan.OpFloat64) {
		return e.batches(n, program, base, values.length)
	}
	var f *failure.Failure
	var m machine // a literal would be built elsewhere and copied
	m.program, m.shared, m.watched, m.depth = program, values.shared, depth >= program.WatchFrom, depth
	m.frames[0].value, m.frames[0].length = base, values.length
	s := program.Single
	if values.length > 0 {
		e.buffer[:n+1][n] = '['
		n, s, m.depth = n+1, program.Element, depth+1
	}
	if m.watched {
		if f = e.enter(m.identity(0), m.depth+program.Height); f != nil {
			return 0, f
		}
	}
steps:
	for ; ; s = s.After(1) {
	next:
		if hasStepKernel && s.SuitsKernel() {
			if s, base, n = runSteps(e, &m, s, base, n); s == nil {
				break
			}
		}
		if n > e.limit {
			if n, f = e.makeRoomAfter(n); f != nil {
				return 0, f
			}
		}
		for s.TestSize != 0 && plan.IsZero(unsafe.Add(base, s.TestOffset), s.TestSize) {
			s = s.After(uint(s.Width))
		}
		if s.MayBeFirst && e.room(n - 1)[0] == '{' {
			// No comma is due. The text is stored one byte earlier, and the brace is then put
			// back in place of the text's comma.
			n--
			putText(e.room(n), s)
			e.room(n)[0] = '{'
		} else {
			putText(e.room(n), s)
		}
		n += int(s.TextLen)
		v, op := unsafe.Add(base, s.Offset), s.Op

	dispatch:
		switch op {
		case plan.OpText:
		case plan.OpEnd:
			fr := &m.frames[m.top]
			if fr.index++; fr.index < fr.length {
				own := (*plan.Program)(s.Callee)
				e.room(n)[0] = ','
				n, base, s = n+1, unsafe.Add(base, own.Size), own.Element
				fr.value = base
				goto next
			}
			if fr.index--; fr.length > 0 {
				m.depth--
				if e.indent.On() {
					n = e.adopt(e.indent.AppendLine(e.buffer[:n], m.depth))
				}
				e.room(n)[0] = ']'
				n++
			}
			if m.top == 0 {
				break steps
			}
			s, base = fr.caller, fr.callerBase
			m.top, m.depth = m.top-1, m.depth-int(s.Depth)

		case plan.OpCloseLine:
			if e.room(n - 1)[0] == '{' {
				break
			}
			fallthrough
		case plan.OpLine:
			written := e.indent.PutLine(e.room(n), m.depth+int(s.Depth))
			if n += written; written == 0 {
				goto plain
			}
		case plan.OpOmitIf:
			if s.Subject.Member.Omits(v) {
				s = s.After(uint(s.Width) - 1)
			}
		case plan.OpEmbed:
			if v = layout.PointerAt(v); v == nil {
				s = s.After(uint(s.Width) - 1)
			} else {
				base = v
			}
		case plan.OpUnembed:
			base = m.frames[m.top].value

		case plan.OpDeref:
			if v = layout.PointerAt(v); v != nil {
				op = s.Then
				goto dispatch
			}
			n += wire.PutNull(e.room(n))
		case plan.OpSlice, plan.OpStruct:
			length := single
			if op == plan.OpSlice {
				if _, length = layout.SliceAt(v); length == 0 {
					written := e.putEmptySlice(e.room(n), layout.PointerAt(v) == nil, m.depth+int(s.Depth))
					if n += written; written == 0 {
						goto plain
					}
					break
				}
				v = layout.PointerAt(v)
			}
			callee, inner := s.Program(), m.depth+int(s.Depth)
			if m.top == len(m.frames)-1 || inner >= callee.WatchFrom || length > callee.MaxUnbatched {
				if n, f = e.run(n, callee, v, span{length, s.Op != plan.OpStruct}, inner); f != nil {
					return 0, m.failedAt(s, f)
				}
				break
			}
			m.top++
			fr := &m.frames[m.top]
			fr.caller, fr.callerBase, fr.value, fr.index, fr.length = s, base, v, 0, length
			if s, base, m.depth = callee.Single, v, inner; length > 0 {
				e.room(n)[0] = '['
				n, s, m.depth = n+1, callee.Element, inner+1
			}
			goto next

		case plan.OpBool:
			n += wire.PutBool(e.room(n), *(*bool)(v))
		case plan.OpInt8:
			n += wire.PutInt(e.room(n), int64(*(*int8)(v)))
		case plan.OpInt16:
			n += wire.PutInt(e.room(n), int64(*(*int16)(v)))
		case plan.OpInt32:
			n += wire.PutInt(e.room(n), int64(*(*int32)(v)))
		case plan.OpSafeInt:
			if !wire.IsSafeInteger(*(*int64)(v)) {
				goto plain
			}
			fallthrough
		case plan.OpInt64:
			n += wire.PutInt(e.room(n), *(*int64)(v))
		case plan.OpUint8:
			n += wire.PutUint(e.room(n), uint64(*(*uint8)(v)))
		case plan.OpUint16:
			n += wire.PutUint(e.room(n), uint64(*(*uint16)(v)))
		case plan.OpUint32:
			n += wire.PutUint(e.room(n), uint64(*(*uint32)(v)))
		case plan.OpUint64:
			n += wire.PutUint(e.room(n), *(*uint64)(v))
		case plan.OpFloat32:
			written := wire.PutFloat32(e.room(n), *(*float32)(v))
			if n += written; written == 0 {
				goto plain
			}
		case plan.OpFloat64:
			written := wire.PutFloat64(e.room(n), *(*float64)(v))
			if n += written; written == 0 {
				goto plain
			}
		case plan.OpString:
			text, length := *(*string)(v), 0
			if !wire.Fits(text, e.limit-n) {
				goto plain
			}
			if text != "" {
				if length = e.quoter.PutContent(e.room(n+1), text); length < 0 {
					goto plain
				}
			}
			e.room(n)[0], e.room(n + 1 + length)[0] = '"', '"'
			n += length + 2
		case plan.OpTime:
			written := wire.PutTime(e.room(n), *(*time.Time)(v))
			if n += written; written == 0 {
				goto plain
			}
		case plan.OpRawMessage:
			written := e.putRawMessage(e.room(n), *(*string)(v), e.limit-n, m.depth+int(s.Depth))
			if n += written; written == 0 {
				goto plain
			}
		case plan.OpMarshaler, plan.OpTextMarshaler:
			var b []byte
			if value := (plan.Value{Plan: s.Subject.Plan, Ptr: v}); op == plan.OpMarshaler {
				b, f = e.marshaler(e.buffer[:n], value, nil, m.depth+int(s.Depth))
			} else {
				b, f = e.textMarshaler(e.buffer[:n], value)
			}
			if f != nil {
				return 0, m.failedAt(s, f)
			}
			n = e.adopt(b)
		default:
			goto plain
		}
		continue

	plain: // the op has met something unusual, or there is no fast one
		if n, f = e.plainStep(n, &m, s, v); f != nil {
			return 0, m.failedAt(s, f)
		}
	}
	if m.watched {
		e.leave(m.identity(0))
	}
	return n, nil
}

func putText(room *wire.Room, s *plan.Step) {
	*(*[plan.TextSize]byte)(room[:]) = s.Text
}

// putEmptySlice equals empty, or returns 0 where that would fail.
func (e *Emitter) putEmptySlice(room *wire.Room, isNil bool, depth int) int {
	switch {
	case isNil && !e.config.NilAsEmpty:
		return wire.PutNull(room)
	case depth >= wire.MaxDepth:
		return 0
	}
	return copy(room[:], "[]")
}
