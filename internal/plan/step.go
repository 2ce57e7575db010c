package plan

import (
	"sync/atomic"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// TextSize is how much literal text one step can hold.
const TextSize = 32

// A Step writes its Text, and then does its Op on the value at its Offset within
// the program's own value. It fills one cache line.
type Step struct {
	Text    [TextSize]byte
	Subject *Subject
	// Callee is a *Program; read it with [Step.Program]. For an op that enters a struct
	// or a slice it is set on first use. For OpAny it is the program for the elements of
	// a []any, and for OpEnd it is the step's own program. For OpMap it is an *EntryLoop
	// instead, which [Step.LinkEntries] sets.
	Callee unsafe.Pointer
	Offset uint32

	// A member that may be omitted takes Width steps. If TestSize is not zero, the
	// first step tests the part of that size at TestOffset, and skips them all if [IsZero] holds.
	TestOffset uint32
	Width      uint16
	TestSize   uint8

	// MayBeFirst is true if Text starts with a comma that is needed only if the object
	// already has a member.
	MayBeFirst bool
	TextLen    uint8
	Op         Op
	Then       Op    // what OpDeref does with the value that is pointed to
	Depth      uint8 // how many arrays and objects the program has open here
}

// After returns the step n later. A program ends with OpEnd, so there is one.
func (s *Step) After(n uint) *Step {
	return (*Step)(unsafe.Add(unsafe.Pointer(s), uintptr(n)*unsafe.Sizeof(*s)))
}

// FinalOp returns the op that s does once it has followed any pointer.
func (s *Step) FinalOp() Op {
	if s.Op == OpDeref {
		return s.Then
	}
	return s.Op
}

// Program returns the program that s enters or ends.
func (s *Step) Program() *Program {
	if callee := atomic.LoadPointer(&s.Callee); callee != nil {
		return (*Program)(callee)
	}
	return s.link()
}

func (s *Step) link() *Program {
	var callee *Program
	if p := s.Subject.Plan; p.Kind == Slice {
		callee = p.ElementProgram(s.Subject.State)
	} else {
		callee = p.ProgramFor(s.Subject.State)
	}
	atomic.StorePointer(&s.Callee, unsafe.Pointer(callee))
	return callee
}

// linkAhead sets the Callee of a step that only the assembly runs. Other steps get theirs when Go
// first runs them.
func (s *Step) linkAhead() {
	switch s.FinalOp() {
	case OpStruct, OpSlice, OpAny:
		s.Program()
	case OpMap:
		s.LinkEntries()
	}
}

// A Subject describes the value that a step writes. Only errors, hooks and unusual
// values need it, so it is kept apart from the step.
type Subject struct {
	Plan  *Plan
	State *selection.State // what the paths and the allowlist have yet to match
	// Member is set if the value is a member of a struct.
	Member *Member
	Masked bool

	// Parent is the struct or array around the value, and Key its key there. Parent is
	// nil for the program's own value.
	Parent *Subject
	Key    failure.Key
	depth  uint8
}

// An Op is what a step does after it has written its text.
type Op uint8

// The ops.
const (
	OpText Op = iota // nothing more
	OpEnd            // return, or repeat for the next element

	OpLine      // start an indented line
	OpCloseLine // likewise, unless the object has no member
	OpEmbed     // make an embedded pointer the base of the next steps, or skip them if it is nil
	OpUnembed   // restore the base
	OpKey       // write the name of a map's next entry; only the assembly loop has it

	OpDeref     // write null for a nil pointer, and otherwise do Then on what it points to
	OpStruct    // enter the program of a struct
	OpSlice     // enter the program of a slice's elements
	OpMap       // write a map
	OpAny       // write what an empty interface holds
	OpInterface // likewise, for one with methods
	OpNumber    // write a json.Number
	OpSafeInt   // OpInt64, unless the value is a big integer

	OpBool
	OpInt8
	OpInt16
	OpInt32
	OpInt64
	OpUint8
	OpUint16
	OpUint32
	OpUint64
	OpString
	OpFloat64
	OpFloat32

	OpTime
	OpRawMessage
	OpMarshaler
	OpMarshalerTo
	OpTextMarshaler
	OpOmitIf // skip a member if its tags omit it
	OpValue  // write any value by the general rule
	OpMember // likewise, with its comma, its name and the test of its tags
)
