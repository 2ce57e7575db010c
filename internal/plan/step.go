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
	// Callee is what the op enters, and is set on first use. [Step.Program], [Step.EntryLoop] and
	// [Step.HeldSteps] read it. For OpEnd it is the step's own program.
	Callee unsafe.Pointer
	Offset uint32

	// A member that may be omitted takes Width steps. If TestSize is not zero, the
	// first step tests the part of that size at TestOffset, and skips them all if [IsZero] holds.
	TestOffset uint32
	Width      uint8
	TestSize   uint8

	// MayBeFirst is true if Text starts with a comma that is needed only if the object
	// already has a member.
	MayBeFirst bool
	TextLen    uint8
	Traits     Traits
	Op         Op
	Then       Op    // the second op of OpDeref, OpQuoted and OpQuotedDeref
	Depth      uint8 // how many arrays and objects the program has open here
}

// Traits is a set of facts about a step, in one byte.
type Traits uint8

// The traits.
const (
	// SuitsAssembly means that it pays to start the assembly loop at the step.
	SuitsAssembly Traits = 1 << iota
	// WholeElement means that the step has no text, and only an OpEnd without text follows. So in an
	// array it can be repeated for the next element, with nothing but a comma between.
	WholeElement
)

// Has reports whether s has the trait.
func (s *Step) Has(trait Traits) bool {
	return s.Traits&trait != 0
}

// After returns the step n later. A program ends with OpEnd, so there is one.
func (s *Step) After(n uint) *Step {
	return (*Step)(unsafe.Add(unsafe.Pointer(s), uintptr(n)*unsafe.Sizeof(*s)))
}

// FollowsPointer reports whether the Subject of s is what the pointer at its Offset points to.
func (s *Step) FollowsPointer() bool {
	return s.Op == OpDeref || s.Op == OpQuotedDeref
}

// FinalOp returns the op that writes the Subject of s.
func (s *Step) FinalOp() Op {
	if s.Op == OpDeref || s.Op == OpQuoted || s.Op == OpQuotedDeref {
		return s.Then
	}
	return s.Op
}

// completed returns s with the fields that follow from its ops.
func (s Step) completed() Step {
	if opTable[s.Op].runner == inAssembly && opTable[s.Then].runner == inAssembly {
		s.Traits |= SuitsAssembly
	}
	return s
}

// Program returns the program that an OpStruct or an OpSlice enters, or that an OpEnd ends.
func (s *Step) Program() *Program {
	return (*Program)(s.callee())
}

// EntryLoop returns the loop that an OpMap enters, or that an OpNextEntry or an OpName is part of.
func (s *Step) EntryLoop() *EntryLoop {
	return (*EntryLoop)(s.callee())
}

// HeldSteps returns the steps among which an OpAny or an OpInterface chooses.
func (s *Step) HeldSteps() *HeldSteps {
	return (*HeldSteps)(s.callee())
}

func (s *Step) callee() unsafe.Pointer {
	callee := atomic.LoadPointer(&s.Callee)
	if callee == nil {
		return s.link()
	}
	return callee
}

func (s *Step) link() (callee unsafe.Pointer) {
	p, state := s.Subject.Plan, s.Subject.State
	switch s.FinalOp() {
	case OpStruct:
		callee = unsafe.Pointer(p.ProgramFor(state))
	case OpSlice:
		callee = unsafe.Pointer(p.ElementProgram(state))
	case OpMap:
		callee = unsafe.Pointer(p.ProgramFor(state).entries)
	case OpAny, OpInterface:
		callee = unsafe.Pointer(p.cache.Any.ProgramFor(state).held)
	default:
		panic("BUG: this op has no callee")
	}
	atomic.StorePointer(&s.Callee, callee)
	return callee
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
