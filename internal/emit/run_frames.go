package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/steps"
)

// A span says how many values a program is to write, and how they were reached.
type span struct {
	// length is that of a slice or an array, which is not empty, or else steps.Single.
	length int
	// shared is true if a slice or a pointer led to the values.
	shared bool
}

var (
	byValue   = span{steps.Single, false}
	byPointer = span{steps.Single, true}
)

// A machine holds the state of one call of run. When its frames are used up, run calls itself.
type machine struct {
	steps.Context
	program *plan.Program    // of the first frame
	shared  bool             // likewise
	watched failure.Identity // likewise, if it is watched for cycles
}

// programAt returns the program of frame i, and whether a pointer or a slice led to its values.
func (m *machine) programAt(i int) (_ *plan.Program, shared bool) {
	if fr := &m.Frames[i]; fr.Caller != nil {
		return fr.Entry.Program(), fr.Entry.Op != plan.OpStruct
	}
	return m.program, m.shared
}

// identity returns that of the pointer or slice whose values frame i writes.
func (m *machine) identity(i int) failure.Identity {
	program, shared := m.programAt(i)
	if !shared || program.Size == 0 {
		return failure.Identity{}
	}
	fr := &m.Frames[i]
	id := failure.Identity{Address: unsafe.Add(fr.Value, -fr.Index*int(program.Size)), Type: program.Plan.Type, Length: fr.Length}
	if fr.Length == steps.Single {
		id.Length = failure.OfPointer
	}
	return id
}

// keyOf returns the key of the value of step s, which is in the top frame.
func (m *machine) keyOf(s *plan.Step) failure.Key {
	if s.Subject.Parent == nil {
		return failure.Key{Index: m.Frames[m.Top].Index}
	}
	return s.Subject.Key
}

// unwind takes a failure of step s up through the frames. It stays out of line to keep run small.
//
//go:noinline
func (m *machine) unwind(s *plan.Step, f *failure.Failure) *failure.Failure {
	for i := m.Top; i >= 0; i-- {
		fr := &m.Frames[i]
		for subject := s.Subject; subject.Parent != nil; subject = subject.Parent {
			f.Under(subject.Key)
		}
		if fr.Length > 0 {
			f.Under(failure.Key{Index: fr.Index})
		}
		f.Inside(m.identity(i))
		s = fr.Caller
	}
	return f
}

// trace extends the trail to the value of step s, by one turn for each frame.
func (m *machine) trace(s *plan.Step, t *Trail) {
	for i := 0; i <= m.Top; i++ {
		t.Open(m.identity(i))
		last, fr := &t.turns[len(t.turns)-1], &m.Frames[i]
		last.key.Index, last.hasKey, last.within = fr.Index, fr.Length > 0, s.Subject
		if i < m.Top {
			last.within = m.Frames[i+1].Caller.Subject
		}
	}
}
