package emit

import (
	"encoding/json"
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/steps"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// admits reports whether run may write that many values by a program.
func (e *Emitter) admits(program *plan.Program, length, depth int) bool {
	return e.isFarFromLimits(max(length, program.Breadth), depth, program.Height)
}

// Root writes the struct at base, which is the whole value and needs none of the options that
// package setup counts against its Straight route. It returns the length of the text in the Buffer.
func (e *Emitter) Root(program *plan.Program, base unsafe.Pointer) (int, *failure.Failure) {
	return e.run(0, program, base, byPointer, 0, nil)
}

// execute appends the values that start at first, by a program that admits has accepted.
func (e *Emitter) execute(b []byte, program *plan.Program, first unsafe.Pointer, values span, depth int) ([]byte, *failure.Failure) {
	n, f := e.run(e.Keep(wire.Reserve(b, 1)), program, first, values, depth, nil)
	return e.Buffer[:n], f
}

// run is execute for the n bytes in e.Buffer. It is the hot loop, and so it carries a
// length rather than a slice. Whatever is rare is in run_general.go. If the assembly has begun the
// values, it goes on from there.
func (e *Emitter) run(n int, program *plan.Program, base unsafe.Pointer, values span, depth int, begun *remainder) (int, *failure.Failure) {
	// The assembly writes a float64 faster than a batch does.
	if values.length > program.MaxUnbatched && (!steps.Available || program.Element.Op != plan.OpFloat64) && begun == nil {
		return e.batches(n, program, base, values, depth)
	}
	var f *failure.Failure
	var m machine // a literal would be built elsewhere and copied
	if steps.Available {
		m.Settings = e.settings
	}
	m.program, m.shared, m.Depth = program, values.shared, depth
	m.Frames[0].Value, m.Frames[0].Length = base, values.length
	s := program.Single
	if steps.Available && begun != nil {
		if n, f = e.adopt(n, &m, begun); f != nil {
			return 0, f
		}
		s, base = m.Step, m.Base
	} else if values.length > 0 {
		e.Buffer[:n+1][n] = '['
		n, s, m.Depth = n+1, program.Element, depth+1
	}
	if depth >= program.WatchFrom {
		m.watched = m.identity(0)
		if f = e.Enter(m.watched, m.Depth); f != nil {
			return 0, f
		}
	}
loop:
	for ; ; s = s.After(1) {
	next:
		if steps.Suit(s) {
			m.Text, m.Length, m.Limit, m.Step, m.Base = unsafe.SliceData(e.Buffer), n, e.Limit, s, base
			if steps.Run(&m.Context); m.OpenMaps > 0 && e.maps.AreTakenBack {
				m.TakeBackMaps()
			}
			if s, base, n = m.Step, m.Base, m.Length; s == nil {
				break
			}
			if m.OpenMaps > 0 {
				if n, f = e.closeMaps(n, &m); f != nil {
					return 0, f
				}
				s, base = m.Step, m.Base
				goto next
			}
		}
		if n > e.Limit {
			if n > e.CutAt {
				n, s, base = e.cutShort(n, &m, s, base)
			}
			if n, f = e.MakeRoomAfter(n); f != nil {
				return 0, f
			}
		}
		for s.TestSize != 0 && plan.IsZero(unsafe.Add(base, s.TestOffset), s.TestSize) {
			s = s.After(uint(s.Width))
		}
		if s.MayBeFirst && e.Room(n - 1)[0] == '{' {
			// No comma is due. The text is stored one byte earlier, and the brace is then put
			// back in place of the text's comma.
			n--
			putText(e.Room(n), s)
			e.Room(n)[0] = '{'
		} else {
			putText(e.Room(n), s)
		}
		n += int(s.TextLen)
		v, op := unsafe.Add(base, s.Offset), s.Op

	dispatch:
		switch op {
		case plan.OpText:
		case plan.OpEnd:
			fr := &m.Frames[m.Top]
			if fr.Index++; fr.Index < fr.Length {
				own := (*plan.Program)(s.Callee)
				e.Room(n)[0] = ','
				n, base, s = n+1, unsafe.Add(base, own.Size), own.Element
				fr.Value = base
				goto next
			}
			if fr.Index--; fr.Length > 0 {
				m.Depth--
				if e.Indent.On() {
					n = e.Keep(e.Indent.AppendLine(e.Buffer[:n], m.Depth))
				}
				e.Room(n)[0] = ']'
				n++
			}
			if m.Top == 0 {
				break loop
			}
			s, base = fr.Caller, fr.CallerBase
			m.Top, m.Depth = m.Top-1, m.Depth-int(s.Depth)

		case plan.OpCloseLine:
			if e.Room(n - 1)[0] == '{' {
				break
			}
			fallthrough
		case plan.OpLine:
			written := e.Indent.PutLine(e.Room(n), m.Depth+int(s.Depth))
			if n += written; written == 0 {
				goto general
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
			base = m.Frames[m.Top].Value

		case plan.OpDeref:
			if v = layout.PointerAt(v); v != nil {
				op = s.Then
				goto dispatch
			}
			n += wire.PutNull(e.Room(n))
		case plan.OpSlice, plan.OpStruct:
			first, length, inner := v, steps.Single, m.Depth+int(s.Depth)
			if op == plan.OpSlice {
				if first, length = layout.SliceAt(v); length == 0 {
					written := e.putEmptySlice(e.Room(n), first == nil, inner)
					if n += written; written == 0 {
						goto general
					}
					break
				}
			}
			callee := s.Program()
			if m.Top == int(e.settings.MaxTop) || inner >= callee.WatchFrom || length > callee.MaxUnbatched {
				if !e.admits(callee, length, inner) {
					goto general
				}
				if n, f = e.runInside(n, &m, s, first, length); f != nil {
					goto failed
				}
				break
			}
			m.Top++
			fr := &m.Frames[m.Top]
			fr.Caller, fr.Entry, fr.CallerBase, fr.Value, fr.Index, fr.Length = s, s, base, first, 0, length
			if s, base, m.Depth = callee.Single, first, inner; length > 0 {
				e.Room(n)[0] = '['
				n, s, m.Depth = n+1, callee.Element, inner+1
			}
			goto next

		case plan.OpBool:
			n += wire.PutBool(e.Room(n), *(*bool)(v))
		case plan.OpInt8:
			n += wire.PutInt(e.Room(n), int64(*(*int8)(v)))
		case plan.OpInt16:
			n += wire.PutInt(e.Room(n), int64(*(*int16)(v)))
		case plan.OpInt32:
			n += wire.PutInt(e.Room(n), int64(*(*int32)(v)))
		case plan.OpSafeInt:
			if !wire.IsSafeInteger(*(*int64)(v)) {
				goto general
			}
			fallthrough
		case plan.OpInt64:
			n += wire.PutInt(e.Room(n), *(*int64)(v))
		case plan.OpUint8:
			n += wire.PutUint(e.Room(n), uint64(*(*uint8)(v)))
		case plan.OpUint16:
			n += wire.PutUint(e.Room(n), uint64(*(*uint16)(v)))
		case plan.OpUint32:
			n += wire.PutUint(e.Room(n), uint64(*(*uint32)(v)))
		case plan.OpUint64:
			n += wire.PutUint(e.Room(n), *(*uint64)(v))
		case plan.OpFloat32:
			written := wire.PutFloat32(e.Room(n), *(*float32)(v))
			if n += written; written == 0 {
				goto general
			}
		case plan.OpFloat64:
			written := wire.PutFloat64(e.Room(n), *(*float64)(v))
			if n += written; written == 0 {
				goto general
			}
		case plan.OpString:
			text, length := *(*string)(v), 0
			if !wire.Fits(text, e.Limit-n) || len(text) > e.MaxString {
				goto general
			}
			if text != "" {
				if length = e.Quoter.PutContent(e.Room(n+1), text); length < 0 {
					goto general
				}
			}
			e.Room(n)[0], e.Room(n + 1 + length)[0] = '"', '"'
			n += length + 2
		case plan.OpTime:
			written := wire.PutTime(e.Room(n), *(*time.Time)(v))
			if written == 0 || written > e.MaxString {
				goto general
			}
			n += written
		case plan.OpRawMessage:
			written := e.putRawMessage(e.Room(n), *(*string)(v), e.Limit-n, m.Depth+int(s.Depth))
			if n += written; written == 0 {
				goto general
			}
		case plan.OpMarshaler, plan.OpTextMarshaler, plan.OpNumber:
			var b []byte
			switch value := (plan.Value{Plan: s.Subject.Plan, Ptr: v}); op {
			case plan.OpMarshaler:
				b, f = e.Marshaler(e.Buffer[:n], value, nil, m.Depth+int(s.Depth))
			case plan.OpTextMarshaler:
				b, f = e.TextMarshaler(e.Buffer[:n], value)
			default:
				b, f = e.Number(e.Buffer[:n], *(*json.Number)(v), false)
			}
			if f != nil {
				goto failed
			}
			n = e.Keep(b)
		case plan.OpMarshalerTo:
			if n, f = e.marshalerTo(n, &m, s, v); s.Subject.Parent == nil {
				base = m.Frames[m.Top].Value
			}
			if f != nil {
				goto failed
			}
		default:
			goto general
		}
		continue

	general: // the op has met something unusual, or there is no fast one
		if n, f = e.generalStep(n, &m, s, v); f == nil {
			continue
		}
	failed:
		if n, f = e.recoverStep(n, &m, s, f); f != nil {
			return 0, f
		}
	}
	if m.watched.Address != nil {
		e.Leave(m.watched)
	}
	return n, nil
}

func putText(room *wire.Room, s *plan.Step) {
	*(*[plan.TextSize]byte)(room[:]) = s.Text
}

// putEmptySlice equals EmptySlice, or returns 0 near a limit on depth.
func (e *Emitter) putEmptySlice(room *wire.Room, isNil bool, depth int) int {
	switch {
	case isNil && !e.settings.EmptyNilSlices:
		return wire.PutNull(room)
	case depth >= e.settings.MaxDepth:
		return 0
	}
	return copy(room[:], "[]")
}
