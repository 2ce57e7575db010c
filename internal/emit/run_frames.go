package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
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
	program *plan.Program  // of the first frame
	shared  bool           // likewise
	value   unsafe.Pointer // an address that register is to keep up to date
	watched uint16         // has a bit for each frame that is watched for cycles
}

var _ = uint16(1 << steps.LastFrame) // each frame has a bit

func (m *machine) isWatched(i int) bool {
	return m.watched>>i&1 != 0
}

// push opens a frame for m.Step, whose text has been written.
func (m *machine) push(entry *plan.Step, value unsafe.Pointer, index, length int) {
	m.Top++
	fr := &m.Frames[m.Top]
	fr.Caller, fr.Entry, fr.CallerBase = m.Step, entry, m.Base
	fr.Value, fr.Index, fr.Length, fr.Start = value, index, length, m.Length
}

// programAt returns the program of frame i, which is no map's, and whether a pointer or a slice led to its values.
func (m *machine) programAt(i int) (_ *plan.Program, shared bool) {
	if i == 0 {
		return m.program, m.shared
	}
	entry := m.Frames[i].Entry
	return entry.Program(), entry.Op != plan.OpStruct
}

// planAt returns the plan of the map of frame i, or else of each of its values.
func (m *machine) planAt(i int) *plan.Plan {
	if m.Frames[i].IsMap() {
		return m.Frames[i].Entry.Subject.Plan
	}
	program, _ := m.programAt(i)
	return program.Plan
}

// listAt returns the list of frame i, which is a map's and is registered.
func (m *machine) listAt(i int) *entries.List {
	return (*entries.List)(m.Frames[i].Value)
}

// identity returns that of the map, the pointer or the slice whose values frame i writes.
func (m *machine) identity(i int) failure.Identity {
	fr := &m.Frames[i]
	if fr.IsMap() {
		id := failure.Identity{Address: fr.Value, Type: fr.Entry.Subject.Plan.Type, Length: failure.OfMap}
		if i <= m.Registered {
			id.Address = m.listAt(i).Source()
		}
		return id
	}
	program, shared := m.programAt(i)
	if !shared || program.Size == 0 {
		return failure.Identity{}
	}
	id := failure.Identity{Address: unsafe.Add(fr.Value, -fr.Index*int(program.Size)), Type: program.Plan.Type, Length: fr.Length}
	if fr.Length == steps.Single {
		id.Length = failure.OfPointer
	}
	return id
}

// key returns that of the item which frame i is at. A map's frame must be registered.
func (m *machine) key(i int) failure.Key {
	fr := &m.Frames[i]
	if fr.IsMap() {
		list := m.listAt(i)
		return list.Key(list.Index(fr.Index))
	}
	return failure.Key{Index: fr.Index}
}

// keyOf returns the key of the value of step s, which is in the top frame.
func (m *machine) keyOf(s *plan.Step) failure.Key {
	if s.Subject.Parent == nil {
		return m.key(m.Top)
	}
	return s.Subject.Key
}

// address returns that of the Subject of m.Step. Any pointer on the way is not nil.
func (m *machine) address() unsafe.Pointer {
	v := unsafe.Add(m.Base, m.Step.Offset)
	if m.Step.FollowsPointer() {
		return layout.PointerAt(v)
	}
	return v
}

// unwind takes a failure of m.Step up through the frames.
func (m *machine) unwind(f *failure.Failure) *failure.Failure {
	s := m.Step
	for i := m.Top; i >= 0; i-- {
		fr := &m.Frames[i]
		for subject := s.Subject; subject.Parent != nil; subject = subject.Parent {
			f.Under(subject.Key)
		}
		if fr.Length != steps.Single {
			f.Under(m.key(i))
		}
		f.Inside(m.identity(i))
		s = fr.Caller
	}
	return f
}

// openTrail extends any Trail to the value of m.Step, by one turn for each frame. closeTrail must follow.
func (e *Emitter) openTrail(m *machine) {
	for i := 0; e.Recovers() && i <= m.Top; i++ {
		e.Trail.Open(m.identity(i))
		last := &e.Trail.turns[len(e.Trail.turns)-1]
		last.key, last.hasKey, last.within = m.key(i), m.Frames[i].Length != steps.Single, m.Step.Subject
		if i < m.Top {
			last.within = m.Frames[i+1].Caller.Subject
		}
	}
}

func (e *Emitter) closeTrail(m *machine) {
	if e.Recovers() {
		e.Trail.Close(m.Top + 1)
	}
}
