package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/steps"
)

// This file is what run does seldom. Its functions get a step whose text has been written, as
// the last of n bytes, and return the new length. After a failure they return n.

// generalStep does the op of any step by the general rule, which the fast ops of run must
// equal. v is the address of the step's value.
func (e *Emitter) generalStep(n int, m *machine, s *plan.Step, v unsafe.Pointer) (int, *failure.Failure) {
	b, subject, depth := e.Buffer[:n], s.Subject, m.Depth+int(s.Depth)
	if s.Op == plan.OpLine || s.Op == plan.OpCloseLine {
		return e.Keep(e.Indent.AppendLine(b, depth)), nil
	}
	if e.Recovers() {
		m.trace(s, e.Trail)
	}
	var f *failure.Failure
	switch value, at := (plan.Value{Plan: subject.Plan, Ptr: v}), m.keyOf(s); {
	case s.Op == plan.OpMember:
		b, f = e.field(b, subject, v, depth)
	case s.Op == plan.OpAny:
		s.Program() // so that the assembly can enter a []any the next time
		b, f = e.Any(b, *(*any)(v), &at, depth)
	case s.Op == plan.OpMap:
		if steps.Available {
			s.LinkEntries()
		}
		b, f = e.mapOf(b, subject.Plan, *(*unsafe.Pointer)(v), subject.State, depth)
	case s.FinalOp() == plan.OpStruct && s.Op == plan.OpDeref:
		b, f = e.Write(b, &Target{Value: value, Pointee: value}, subject.State, &at, depth)
	case subject.Plan.Kind == plan.Marshaler:
		b, f = e.Marshaler(b, value, subject.State, depth)
	default:
		b, f = e.selected(b, value, subject.State, &at, depth)
	}
	m.Settings.Maps = e.settings.Maps // Maps is set up at the first map, which may have been in this value
	if e.Recovers() {
		e.Trail.Close(m.Top + 1)
	}
	if f != nil {
		return n, f
	}
	return e.Keep(b), nil
}

// runInside runs the callee of s with a machine of its own.
func (e *Emitter) runInside(n int, m *machine, s *plan.Step, first unsafe.Pointer, length int) (int, *failure.Failure) {
	if e.Recovers() {
		m.trace(s, e.Trail)
	}
	longer, f := e.run(n, s.Program(), first, span{length, s.Op != plan.OpStruct}, m.Depth+int(s.Depth), nil)
	if e.Recovers() {
		e.Trail.Close(m.Top + 1)
	}
	if f != nil {
		return n, f
	}
	return longer, nil
}

// recoverStep writes what stands for the value of s, which is undefined or has failed with f.
func (e *Emitter) recoverStep(n int, m *machine, s *plan.Step, f *failure.Failure) (int, *failure.Failure) {
	if f != output.NoValue && e.Recovers() {
		var b []byte
		at := m.keyOf(s)
		m.trace(s, e.Trail)
		b, f = e.fallBack(e.Buffer[:n], f, s.Subject.State, &at, m.Depth+int(s.Depth))
		if e.Trail.Close(m.Top + 1); f == nil {
			return e.Keep(b), nil
		}
	}
	e.ForgetLimit() // it may be that of a larger buffer, which the value had begun
	switch start := n - int(s.TextLen); {
	case f != output.NoValue:
		return n, m.unwind(s, f)
	case s.Subject.Member == nil: // an element
		return e.Keep(append(e.Buffer[:n], "null"...)), nil
	case e.Buffer[:n][start] == '{': // the member's text is taken back, but this brace stood for its comma
		return start + 1, nil
	default:
		return start, nil
	}
}

// field writes a member of the struct at base, unless it is absent or undefined.
func (e *Emitter) field(b []byte, subject *plan.Subject, base unsafe.Pointer, depth int) ([]byte, *failure.Failure) {
	m := subject.Member
	address := m.Locate(base)
	if address == nil {
		return b, nil
	}
	named := e.Indent.AppendColon(append(e.NextItem(b, output.IsFirstMember(b), depth), m.Label...))
	if subject.Masked {
		return e.Mask(named)
	}
	var t Target
	t.SetToMember(m, address)
	var written []byte
	var f *failure.Failure
	if m.IsBehindPointer() || e.Recovers() {
		written, f = e.Write(named, &t, subject.State, &subject.Key, depth)
	} else {
		written, f = e.selected(named, t.Value, subject.State, &subject.Key, depth)
	}
	if f == output.NoValue {
		e.ForgetLimit()
		return named[:len(b)], nil
	}
	return written, f
}

// cutShort is called before step s once the text has passed Abridge's limit on bytes. If s starts
// an item, it marks the rest of the top frame's container as cut, as the walk would, and returns
// a step that only ends that frame's program, with its base. Otherwise it returns what it was given.
func (e *Emitter) cutShort(n int, m *machine, s *plan.Step, base unsafe.Pointer) (int, *plan.Step, unsafe.Pointer) {
	b, fr := e.Buffer[:n], &m.Frames[m.Top]
	program, _ := m.programAt(m.Top)
	if fr.Length != steps.Single && s == program.Single {
		fr.Value, fr.Index = unsafe.Add(fr.Value, uintptr(fr.Length-1-fr.Index)*program.Size), fr.Length-1
		return e.Keep(e.AppendMark(b)), bareEnd(program), fr.Value
	}
	rest, separator := program.MembersFrom(s), byte(',')
	if s == program.Single {
		separator = '{'
	} else if rest != nil && output.IsFirstMember(b) { // the walk writes a brace only with the first member
		b, separator = b[:n-1], '{'
	}
	if rest == nil || len(b) <= e.CutAt {
		return n, s, base
	}
	for _, member := range rest {
		var t Target
		if t.SetToMember(member.Member, member.Member.Locate(fr.Value)); t.Ptr == nil {
			continue
		}
		if member.Masked || !e.walk.IsUndefined(b, t, Place{member.Key, member.State, m.Depth + 1}) {
			b, _ = e.CloseWithMark(b, separator, m.Depth) // only indentation could make it fail
			return e.Keep(b), bareEnd(program), fr.Value
		}
	}
	b, _ = e.CloseObject(b, separator, m.Depth)
	return e.Keep(b), bareEnd(program), fr.Value
}

func bareEnd(program *plan.Program) *plan.Step {
	return &plan.Step{Op: plan.OpEnd, Callee: unsafe.Pointer(program)}
}
