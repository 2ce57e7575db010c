package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// A span says how many values a program is to write, and how they were reached.
type span struct {
	// length is that of a slice or an array, which is not empty, or else single.
	length int
	// shared is true if a slice or a pointer led to the values.
	shared bool
}

// single is the length of a span of one value that is not in an array.
const single = failure.OfPointer

var (
	byValue   = span{single, false}
	byPointer = span{single, true}
)

// A machine holds the state of one call of run. It lives on the goroutine's stack.
type machine struct {
	program *plan.Program // of the first frame
	shared  bool          // likewise
	watched bool          // the first frame has been entered in the cycleWatch
	depth   int           // of the value that the top frame is writing
	top     int
	// A struct or a slice inside the value takes a frame, which is cheaper than a call
	// of run. When the frames are used up, run calls itself.
	frames [6]frame
}

// A frame is one running program.
type frame struct {
	caller        *plan.Step     // the step that entered the program; nil in the first frame
	callerBase    unsafe.Pointer // what that step's offsets count from
	value         unsafe.Pointer // the value or element that is being written
	index, length int
}

// identity returns that of the pointer or slice whose values frame i writes.
func (m *machine) identity(i int) failure.Identity {
	fr, program, shared := &m.frames[i], m.program, m.shared
	if i > 0 {
		program, shared = fr.caller.Program(), fr.caller.Op != plan.OpStruct
	}
	if !shared || program.Size == 0 {
		return failure.Identity{}
	}
	return failure.Identity{Address: unsafe.Add(fr.value, -fr.index*int(program.Size)), Type: program.Plan.Type, Length: fr.length}
}

// failedAt takes a failure of step s up through the frames. It stays out of line to
// keep run small.
//
//go:noinline
func (m *machine) failedAt(s *plan.Step, f *failure.Failure) *failure.Failure {
	for i := m.top; i >= 0; i-- {
		fr := &m.frames[i]
		for subject := s.Subject; subject.Parent != nil; subject = subject.Parent {
			f.Under(subject.Key)
		}
		if fr.length > 0 {
			f.Under(failure.Key{Index: fr.index})
		}
		f.Inside(m.identity(i))
		s = fr.caller
	}
	return f
}
