package emit

import (
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/steps"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// admits reports whether run may write that many values by a program.
func (e *Emitter) admits(program *plan.Program, length, depth int) bool {
	return e.isFarFromLimits(max(length, program.Breadth), depth, program.Height)
}

// execute appends the values that start at first, by a program that admits has accepted.
func (e *Emitter) execute(b []byte, program *plan.Program, first unsafe.Pointer, values span, depth int) ([]byte, *failure.Failure) {
	n, f := e.run(e.Keep(wire.Reserve(b, 1)), program, first, values, depth)
	return e.Buffer[:n], f
}

// run is execute for the n bytes in e.Buffer. It is the hot loop, and so it carries a
// length rather than a slice. Whatever is rare is in run_general.go and run_maps.go.
func (e *Emitter) run(n int, program *plan.Program, base unsafe.Pointer, values span, depth int) (int, *failure.Failure) {
	if isBatched(program, values.length) {
		return e.batches(n, program, base, values, depth)
	}
	var m machine // a literal would be built elsewhere and copied
	if steps.Available {
		m.Settings = e.settings
	}
	m.program, m.shared, m.Depth = program, values.shared, depth
	m.Frames[0].Value, m.Frames[0].Length = base, values.length
	s := program.Single
	if values.length > 0 {
		e.Buffer[:n+1][n] = '['
		n, s, m.Depth = n+1, program.Element, depth+1
	}
	var f *failure.Failure
	if depth >= program.WatchFrom {
		f = e.watch(&m, 0, m.Depth)
		if f != nil {
			return 0, f
		}
	}
	var (
		op    plan.Op
		v     unsafe.Pointer // the address of the value
		entry *plan.Step     // the step that has op: s, or the one for the type that an interface holds
	)
loop:
	for ; ; s = s.After(1) {
	next:
		if steps.Available && s.Has(plan.SuitsAssembly) {
			m.Text, m.Length, m.Limit, m.Step, m.Base = unsafe.SliceData(e.Buffer), n, e.Limit, s, base
			steps.Run(&m.Context)
			if output.Asserts {
				e.checkHandover(&m, depth)
			}
			s, base, n = m.Step, m.Base, m.Length
			if s == nil {
				break
			}
		}
		if n > e.Limit {
			var isDue bool
			m.Step, m.Base, m.Length = s, base, n
			isDue, f = e.makeRoom(&m)
			if !isDue || f != nil {
				goto resume
			}
			s, base, n = m.Step, m.Base, m.Length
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
		v, op, entry = unsafe.Add(base, s.Offset), s.Op, s

	dispatch:
		switch op {
		case plan.OpText:
		case plan.OpEnd:
			fr := &m.Frames[m.Top]
			if fr.Index+1 < fr.Length {
				fr.Index++
				own := (*plan.Program)(s.Callee)
				e.Room(n)[0] = ','
				n, base, s = n+1, unsafe.Add(base, own.Size), own.Element
				fr.Value = base
				goto next
			}
			if fr.Length > 0 {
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
			if m.Top == m.Registered {
				e.unregister(&m)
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
			n += written
			if written == 0 {
				goto general
			}
		case plan.OpEmbed:
			v = layout.PointerAt(v)
			if v == nil {
				s = s.After(uint(s.Width) - 1)
			} else {
				base = v
			}
		case plan.OpUnembed:
			base = m.Frames[m.Top].Value

		case plan.OpNextEntry:
			fr, loop := &m.Frames[m.Top], (*plan.EntryLoop)(s.Callee)
			if m.Top > m.Registered { // only the assembly can find the next entry in place
				goto register
			}
			if fr.Index+1 == fr.Length {
				m.Length = n
				f = e.endMap(&m)
				goto resume
			}
			list := m.listAt(m.Top)
			if loop.State == nil && list.IsFresh() {
				n, s, base, f = e.nextEntries(n, fr, loop, m.Depth)
				if f != nil {
					goto failed
				}
				goto next
			}
			fr.Index++
			s, base = &loop.Name, list.Value(list.Index(fr.Index)).Ptr
			fallthrough
		case plan.OpName:
			m.Step, m.Base, m.Length = s, base, n
			f = e.nameStep(&m)
			goto resume

		case plan.OpDeref, plan.OpQuotedDeref:
			v = layout.PointerAt(v)
			if v == nil {
				n += wire.PutNull(e.Room(n))
				break
			}
			if op == plan.OpDeref {
				op = entry.Then
				goto dispatch
			}
			fallthrough
		case plan.OpQuoted:
			written := e.putQuoted(n, plan.Value{Plan: entry.Subject.Plan, Ptr: v})
			n += written
			if written == 0 {
				op = plan.OpLeaf
				goto dispatch
			}
		case plan.OpAny, plan.OpInterface:
			held := layout.InterfaceAt(v, op == plan.OpInterface)
			if held == nil {
				n += wire.PutNull(e.Room(n))
				break
			}
			step := s.HeldSteps().For(held)
			v, op, entry = step.Boxing.ContentAt(v), step.Op, &step.Step
			goto dispatch
		case plan.OpMap:
			m.Step, m.Base, m.Length = s, base, n
			f = e.enterMap(&m, entry, v)
			goto resume
		case plan.OpSlice, plan.OpStruct:
			length, inner := steps.Single, m.Depth+int(s.Depth)
			if op == plan.OpSlice {
				v, length = layout.SliceAt(v)
			}
			if length == 0 {
				written := e.putEmptySlice(e.Room(n), v == nil, inner)
				n += written
				if written == 0 {
					goto general
				}
				break
			}
			callee := entry.Program()
			m.Step, m.Base, m.Length = s, base, n
			if m.Top == steps.LastFrame || isBatched(callee, length) || !e.admits(callee, length, inner) {
				f = e.enter(&m, entry, v, length)
				goto resume
			}
			m.push(entry, v, 0, length)
			s, base, m.Depth = callee.Single, v, inner
			if length > 0 {
				e.Room(n)[0] = '['
				n, s, m.Depth = n+1, callee.Element, inner+1
			}
			if inner >= callee.EnterBelow {
				goto register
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
			n += written
			if written == 0 {
				goto general
			}
		case plan.OpFloat64:
			written := wire.PutFloat64(e.Room(n), *(*float64)(v))
			n += written
			if written == 0 {
				goto general
			}
		case plan.OpString:
			text, length := *(*string)(v), 0
			if !wire.Fits(text, e.Limit-n) || len(text) > e.MaxString {
				goto general
			}
			if text != "" {
				length = e.Quoter.PutContent(e.Room(n+1), text)
				if length < 0 {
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
		case plan.OpBytes:
			data := *(*[]byte)(v)
			if data == nil && !e.settings.EmptyNilSlices {
				n += wire.PutNull(e.Room(n))
				break
			}
			if len(data) > (e.Limit-n)/2 {
				goto general
			}
			n += wire.PutBase64(e.Room(n), wire.View(data))
		case plan.OpRawMessage:
			written := e.putVerbatim(n, *(*string)(v), m.Depth+int(s.Depth))
			n += written
			if written == 0 {
				op = plan.OpMarshaler
				goto dispatch
			}
		case plan.OpNumber, plan.OpLeaf:
			if m.MapsInPlace > 0 && e.MayCallUser() { // a long leaf may be sent to a stream in pieces
				goto general
			}
			var b []byte
			b, f = e.Leaf(e.Buffer[:n], plan.Value{Plan: entry.Subject.Plan, Ptr: v})
			if f != nil {
				goto failed
			}
			n = e.Keep(b)

		case plan.OpMarshaler, plan.OpTextMarshaler, plan.OpMarshalerTo, plan.OpOmitIf:
			if e.mustRegister(&m) {
				m.Step, m.Base, m.Length, m.value = s, base, n, v
				f = e.register(&m, false)
				if f != nil {
					goto resume
				}
				base, v = m.Base, m.value
			}
			switch op {
			case plan.OpMarshaler:
				n, f = e.marshalerStep(n, entry, v, m.Depth+int(s.Depth))
			case plan.OpTextMarshaler:
				n, f = e.textMarshalerStep(n, plan.Value{Plan: entry.Subject.Plan, Ptr: v})
			case plan.OpMarshalerTo:
				n, f = e.marshalerTo(n, &m, s, v)
				if s.Subject.Parent == nil {
					base = m.Frames[m.Top].Value
				}
			default:
				if s.Subject.Member.Omits(v) {
					s = s.After(uint(s.Width) - 1)
				}
				continue
			}
			if s.Has(plan.WholeElement) && op == s.FinalOp() && op != plan.OpMarshalerTo && f == nil {
				n, f = e.methodElements(n, &m.Frames[m.Top], s, m.Depth)
				base = m.Frames[m.Top].Value
			}
			if f != nil {
				goto failed
			}
		case plan.OpValue, plan.OpMember:
			goto general
		default:
			panic("BUG: the loop does not know this op")
		}
		continue

	register: // s is next, once the frames are registered
		m.Step, m.Base, m.Length = s, base, n
		f = e.register(&m, false)
		if f != nil {
			goto resume
		}
		base = m.Base
		goto next
	general: // the op has met something unusual, or there is no fast one
		m.Step, m.Base, m.Length = s, base, n
		f = e.generalStep(&m)
		goto resume
	failed:
		m.Step, m.Base, m.Length = s, base, n
	resume: // m has the step that is done, or that has failed with f
		if f != nil {
			f = e.recoverStep(&m, f)
			if f != nil {
				return 0, f
			}
		}
		s, base, n = m.Step, m.Base, m.Length
	}
	if m.watched != 0 {
		e.unwatch(&m, 0)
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
