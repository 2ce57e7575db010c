package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// plainStep does the op of any step by the plain rules, which the fast ops of run
// must equal. The step's text has been written, and v is the address of its value.
func (e *Emitter) plainStep(n int, m *machine, s *plan.Step, v unsafe.Pointer) (int, *failure.Failure) {
	var f *failure.Failure
	b, subject, depth := e.buffer[:n], s.Subject, m.depth+int(s.Depth)
	switch {
	case s.Op == plan.OpLine || s.Op == plan.OpCloseLine:
		b = e.indent.AppendLine(b, depth)
	case s.Op == plan.OpMember:
		b, f = e.member(b, subject, v, depth)
	case subject.Plan.Kind == plan.Marshaler:
		b, f = e.marshaler(b, plan.Value{Plan: subject.Plan, Ptr: v}, subject.State, depth)
	default:
		at := &subject.Key
		if subject.Parent == nil {
			at = &failure.Key{Index: m.frames[m.top].index}
		}
		switch {
		case s.Op == plan.OpAny:
			s.Program() // so that the kernel can enter a []any the next time
			b, f = e.dynamic(b, *(*any)(v), at, depth)
		case subject.State == nil:
			b, f = e.value(b, plan.Value{Plan: subject.Plan, Ptr: v}, at, depth)
		default:
			b, f = e.selected(b, plan.Value{Plan: subject.Plan, Ptr: v}, subject.State, at, depth)
		}
	}
	switch start := n - int(s.TextLen); {
	case f == nil:
	case f != noValue:
		return 0, f
	case subject.Member == nil: // an element
		b = append(b, "null"...)
	case b[start] == '{': // the member's text is taken back, but this brace stood for its comma
		b = b[:start+1]
	default:
		b = b[:start]
	}
	return e.adopt(b), nil
}

// member writes a member of the struct at base, unless it is absent or undefined.
func (e *Emitter) member(b []byte, subject *plan.Subject, base unsafe.Pointer, depth int) ([]byte, *failure.Failure) {
	m := subject.Member
	address := m.Locate(base)
	if address == nil {
		return b, nil
	}
	start := len(b)
	b = e.indent.AppendColon(append(e.nextItem(b, isFirstMember(b), depth), m.Label...))
	var f *failure.Failure
	switch {
	case subject.Masked:
		b = append(b, plan.MaskedText...)
	case m.IsBehindPointer():
		var t target
		t.setToMember(m, address)
		b, f = e.resolveAndWrite(b, &t, subject.State, &subject.Key, depth)
	default:
		b, f = e.selected(b, plan.Value{Plan: m.Plan, Ptr: address}, subject.State, &subject.Key, depth)
	}
	if f == noValue {
		return b[:start], nil
	}
	return b, f
}
