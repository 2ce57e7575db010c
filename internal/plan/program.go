package plan

import (
	"math"
	"slices"
	"sync"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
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
	// EnterBelow is the depth from which the assembly must leave it to Go to enter the program. It is 0
	// if the value must be watched for cycles from its start; see the function register in package emit.
	EnterBelow int
	// MaxUnbatched is the length past which an array is better written by a loop made for its type
	// of element: first without the assembly loop, and then with it.
	MaxUnbatched [2]int
	// Height is how many arrays and objects the steps open, one inside another.
	Height int
	// Breadth is how many members the value can have. It is counted only under Abridge.
	Breadth int
	// PreemptCost is what one value counts for, in bytes of text, towards the most that the assembly
	// may write without a pause. Members that are omitted take time too.
	PreemptCost int
	Plan        *Plan

	starts  []start
	entries *EntryLoop // of a map
	held    *HeldSteps // of an any
}

// A start says at which step a member of the program's own struct begins.
type start struct {
	step   int
	member *Subject
}

// MembersFrom returns the members that are yet to be written if s is the next step, or nil if
// s does not start a member. It is only for programs that were compiled under Abridge.
func (p *Program) MembersFrom(s *Step) (members []*Subject) {
	for _, start := range p.starts {
		if members != nil || p.Single.After(uint(start.step)) == s {
			members = append(members, start.member)
		}
	}
	return members
}

// HasProgram reports whether p is a struct whose members are all known from its type.
func (p *Plan) HasProgram() bool {
	return p.Kind == Struct && p.Spread == nil
}

// PointsToProgram reports whether p is a pointer to a struct that has a program.
func (p *Plan) PointsToProgram() bool {
	return p.Kind == Pointer && p.Elem.HasProgram()
}

// HeldSteps returns the steps for what an any holds. p is the program of an any.
func (p *Program) HeldSteps() *HeldSteps {
	return p.held
}

// Program returns the program that writes one value of p, or each element of an array of them.
func (p *Plan) Program() *Program {
	known := p.program.Load()
	if known == nil {
		return p.compileOnce()
	}
	return known
}

func (p *Plan) compileOnce() *Program {
	p.program.CompareAndSwap(nil, compile(p, nil))
	return p.program.Load()
}

// ProgramFor is Program for a value that is written under a state, which is nil or
// cached. Such a program is kept with the state, and so is dropped when no Config uses that.
func (p *Plan) ProgramFor(state *selection.State) *Program {
	state = p.Relevant(state)
	if state == nil {
		return p.Program()
	}
	kept, _ := state.Attachment.Load().(*programs)
	if kept == nil {
		state.Attachment.CompareAndSwap(nil, &programs{first: compile(p, state)})
		kept = state.Attachment.Load().(*programs)
	}
	if kept.first.Plan == p {
		return kept.first
	}
	known, ok := kept.others.Load(p)
	if !ok {
		known, _ = kept.others.LoadOrStore(p, compile(p, state))
	}
	return known.(*Program)
}

// programs holds the programs of one selection.State. Most states meet only one type.
type programs struct {
	first  *Program
	others sync.Map // by their *Plan
}

func compile(p *Plan, state *selection.State) *Program {
	c := compilers.Get().(*compiler)
	defer c.release()
	c.rules = p.cache.Rules
	program := &Program{Size: p.Size, WatchFrom: p.WatchFrom, MaxUnbatched: unbatched, Plan: p}

	c.line(OpLine, 0)
	single, whole := len(c.steps), c.newSubject(Subject{Plan: p, State: state})
	if p.HasProgram() {
		c.object(whole, 0)
	} else {
		c.value(whole, 0)
	}
	c.addStep(Step{Op: OpEnd, Callee: unsafe.Pointer(program)})

	steps := append([]Step(nil), c.steps...)
	program.Single, program.Element, program.Height = &steps[single], &steps[0], c.height
	for i := len(steps) - 2; i >= 0; i-- {
		if steps[i].Op == OpText { // starting the assembly for this step alone would not pay
			steps[i].Traits = steps[i+1].Traits
		}
	}
	if len(steps) == 2 && steps[0].TextLen == 0 && steps[1].TextLen == 0 && steps[0].Subject == whole {
		steps[0].Traits |= WholeElement
	}
	program.PreemptCost = len(steps) / 4
	program.starts, program.Breadth = c.starts, len(c.starts)
	if slices.ContainsFunc(c.starts, func(s start) bool { return len(s.member.Member.Label) > maxStepLabel }) {
		program.Breadth = math.MaxInt // only the walk stops at a name that cannot fit
	} else if p.WatchFrom > 0 || state == nil || state.IsLeast() {
		program.EnterBelow = wire.MaxDepth - 1 - program.Height
	}
	switch first := steps[0].Op; {
	case p.HasEntryLoop():
		program.entries = newEntryLoop(p, state)
	case p == p.cache.Any:
		program.held = newHeldSteps(p.cache, state)
	case first == OpString && c.rules.Has(rules.Abridge): // a batch cuts no string
	case p.Kind.IsLeaf():
		program.MaxUnbatched = opTable[first].maxUnbatched
	}
	return program
}
