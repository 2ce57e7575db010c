package emit

import (
	"cmp"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/steps"
)

// This file is what run does seldom. Its functions find the step in m.Step, with its base in m.Base
// and its text as the last of m.Length bytes. They leave there the step that has been done, or that
// has failed, with its base and the new length.

// generalStep does the op of any step by the general rule, which the fast ops of run must equal.
func (e *Emitter) generalStep(m *machine) *failure.Failure {
	s, depth := m.Step, m.Depth+int(m.Step.Depth)
	if s.Op == plan.OpLine || s.Op == plan.OpCloseLine {
		m.Length = e.Keep(e.Indent.AppendLine(e.Buffer[:m.Length], depth))
		return nil
	}
	f := e.register(m, true)
	if f != nil {
		return f
	}
	e.openTrail(m)
	b, subject := e.Buffer[:m.Length], s.Subject
	switch value, at := (plan.Value{Plan: subject.Plan, Ptr: m.address()}), m.keyOf(s); {
	case s.Op == plan.OpMember:
		b, f = e.field(b, subject, value.Ptr, depth)
	case s.FinalOp() == plan.OpStruct && s.Op == plan.OpDeref:
		b, f = e.Write(b, &Target{Value: value, Pointee: value}, subject.State, &at, depth)
	case subject.Plan.Kind == plan.Marshaler:
		b, f = e.Marshaler(b, value, subject.State, depth)
	default:
		b, f = e.selected(b, value, subject.State, &at, depth)
	}
	e.closeTrail(m)
	if f == nil {
		m.Length = e.Keep(b)
	}
	return f
}

// enter does the OpStruct or OpSlice of entry, where the values at first need more than a new frame.
func (e *Emitter) enter(m *machine, entry *plan.Step, first unsafe.Pointer, length int) *failure.Failure {
	callee, depth := entry.Program(), m.Depth+int(m.Step.Depth)
	values := span{length, entry.Op != plan.OpStruct}
	if !e.admits(callee, length, depth) || !values.shared { // a struct held by value may lie in a map, which register would copy
		return e.generalStep(m)
	}
	if e.mustRegister(m) && (!isBatched(callee, length) || e.MayCallUser()) {
		f := e.register(m, false)
		if f != nil {
			return f
		}
	}
	e.openTrail(m)
	n, f := e.run(m.Length, callee, first, values, depth)
	e.closeTrail(m)
	if f == nil {
		m.Length = n
	}
	return f
}

// makeRoom is called before m.Step, whose text is not yet written, once the text has passed the limit.
// Unless it is the call that fails, it reports whether that step is still due.
func (e *Emitter) makeRoom(m *machine) (isDue bool, f *failure.Failure) {
	if e.mustRegister(m) {
		f = e.register(m, false)
		if f != nil {
			return false, f
		}
	}
	if m.Length > e.CutAt && !m.Frames[m.Top].IsMap() { // a map is cut at its next name
		m.Length, m.Step, m.Base = e.cutShort(m.Length, m, m.Step, m.Base)
	}
	m.Length, f = e.MakeRoomAfter(m.Length)
	return true, f
}

// recoverStep writes what stands for the value of m.Step, which is undefined or has failed with f.
// It returns the failure of the whole run, if any.
func (e *Emitter) recoverStep(m *machine, f *failure.Failure) *failure.Failure {
	if f.Origin >= failure.InCall {
		return f
	}
	if e.mustRegister(m) { // a fault in an outer frame comes first
		f = cmp.Or(e.register(m, false), f)
	}
	s := m.Step
	if m.Top == 0 && m.Frames[0].Length == steps.Single && s.Subject.Parent == nil { // only the caller knows its place
		return f
	}
	if f != output.NoValue && e.Recovers() {
		var b []byte
		at := m.keyOf(s)
		e.openTrail(m)
		b, f = e.fallBack(e.Buffer[:m.Length], f, s.Subject.State, &at, m.Depth+int(s.Depth))
		e.closeTrail(m)
		if f == nil {
			m.Length = e.Keep(b)
			return nil
		}
	}
	e.ForgetLimit() // it may be that of a larger buffer, which the value had begun
	switch start := m.Length - int(s.TextLen); {
	case f != output.NoValue:
		return m.unwind(f)
	case m.Frames[m.Top].IsMap():
		e.takeBackName(m)
	case s.Subject.Member == nil: // an element
		m.Length = e.Keep(append(e.Buffer[:m.Length], "null"...))
	case e.Buffer[:m.Length][start] == '{': // the member's text is taken back, but this brace stood for its comma
		m.Length = start + 1
	default:
		m.Length = start
	}
	return nil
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
		t.SetToMember(member.Member, member.Member.Locate(fr.Value))
		if t.Ptr == nil {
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
