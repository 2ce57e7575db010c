package plan

import (
	"math"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/selection"
)

// A Program is a plan compiled to a flat list of steps. The steps of small structs
// and arrays inside the value are copied into it, and the text between values is
// merged, so that },"b":{"c": takes one store.
type Program struct {
	// Single is the first step for one value, and Element the first step for each
	// element of an array of such values.
	Single, Element *Step
	Size            uintptr // of one value
	WatchFrom       int     // as for the Plan
	// MaxUnbatched is the length past which an array is better written by a loop
	// made for its type of element.
	MaxUnbatched int
	// Height is how many arrays and objects the steps open, one inside another.
	Height int
	Plan   *Plan

	next *Program // of the same selection.State
}

// HasProgram reports whether p is a struct whose members are all known from its type.
func (p *Plan) HasProgram() bool {
	return p.Kind == Struct && p.Spread == nil
}

// PointsToProgram reports whether p is a pointer to a struct that has a program.
func (p *Plan) PointsToProgram() bool {
	return p.Kind == Pointer && p.Elem.HasProgram()
}

// PointeeProgram returns the program of the struct that p points to. It returns nil
// unless p is such a pointer, and is stored directly in an interface.
func (p *Plan) PointeeProgram() *Program {
	if p.Boxing.Direct && p.PointsToProgram() {
		return p.Elem.Program()
	}
	return nil
}

// Program returns the program for a struct, or for an array's element of any kind.
func (p *Plan) Program() *Program {
	if known := p.program.Load(); known != nil {
		return known
	}
	return p.assembleOnce()
}

func (p *Plan) assembleOnce() *Program {
	p.program.CompareAndSwap(nil, assemble(p, nil))
	return p.program.Load()
}

// ProgramFor is Program for a value that is written under a state, which is nil or
// cached. Such a program is kept with the state, and so is dropped when no Config uses that.
func (p *Plan) ProgramFor(state *selection.State) *Program {
	if state = p.Relevant(state); state == nil {
		return p.Program()
	}
	for {
		head := state.Attachment.Load()
		first, _ := head.(*Program)
		for known := first; known != nil; known = known.next {
			if known.Plan == p {
				return known
			}
		}
		fresh := assemble(p, state)
		if fresh.next = first; state.Attachment.CompareAndSwap(head, fresh) {
			return fresh
		}
	}
}

func assemble(p *Plan, state *selection.State) *Program {
	a := assemblers.Get().(*assembler)
	defer a.release()
	a.rules = p.cache.Rules
	program := &Program{Size: p.Size, WatchFrom: p.WatchFrom, MaxUnbatched: math.MaxInt, Plan: p}

	a.line(OpLine, 0)
	single, whole := len(a.steps), a.newSubject(Subject{Plan: p, State: state})
	if p.HasProgram() {
		a.object(whole, 0)
	} else {
		a.value(whole, 0)
	}
	a.addStep(Step{Op: OpEnd, Callee: unsafe.Pointer(program)})

	steps := append([]Step(nil), a.steps...)
	program.Single, program.Element, program.Height = &steps[single], &steps[0], a.height
	switch first := steps[0].Op; {
	case !p.Kind.IsLeaf() || first < OpBool || first > OpFloat32:
	case p.Kind == Float:
		program.MaxUnbatched = 7
	default:
		program.MaxUnbatched = 0
	}
	return program
}
