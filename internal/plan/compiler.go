package plan

import (
	"sync"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/rules"
)

// Copying the steps of a struct into its parent's program saves a call, but makes
// the program longer. These limits keep programs small.
const (
	maxFlatSteps    = 48
	maxFlatElements = 8
	// A member past these limits does not fit the fields of a step.
	maxStepOffset = 1 << 30
	maxStepLabel  = 1 << 10
	// An OpEmbed takes no more members once it has this many steps. One more member then still fits its Width.
	maxEmbedSteps = 128
)

// A compiler builds the steps of one program.
type compiler struct {
	rules    rules.Set
	steps    []Step
	height   int
	subjects []Subject // allocated ahead, several at a time
	starts   []start   // of the members of the program's own struct, under Abridge

	// text is the literal text that no step has taken yet. mayBeFirst is its Step.MayBeFirst.
	text       []byte
	mayBeFirst bool
}

// Compilers are pooled because a Config with paths may be made for a single call.
var compilers = sync.Pool{New: func() any { return new(compiler) }}

func (c *compiler) release() {
	clear(c.steps)
	*c = compiler{steps: c.steps[:0], text: c.text[:0]}
	compilers.Put(c)
}

func (c *compiler) newSubject(s Subject) *Subject {
	if len(c.subjects) == 0 {
		c.subjects = make([]Subject, max(4, len(c.steps)))
	}
	if s.Parent != nil {
		s.depth = s.Parent.depth + 1
	}
	kept := &c.subjects[0]
	*kept, c.subjects = s, c.subjects[1:]
	return kept
}

// addStep adds a step, and before it as many as the waiting text needs.
func (c *compiler) addStep(last Step) {
	for len(c.text) > TextSize {
		c.addWithText(Step{Op: OpText})
	}
	c.addWithText(last)
}

// addWithText gives s as much of the waiting text as it can hold.
func (c *compiler) addWithText(s Step) {
	s.TextLen, s.MayBeFirst = uint8(copy(s.Text[:], c.text)), c.mayBeFirst
	c.steps, c.mayBeFirst = append(c.steps, s.completed()), false
	c.text = append(c.text[:0], c.text[s.TextLen:]...)
}

// flush adds a step for the waiting text, if there is any.
func (c *compiler) flush() {
	if len(c.text) > 0 {
		c.addStep(Step{Op: OpText})
	}
}

func (c *compiler) write(text string) {
	c.text = append(c.text, text...)
}

func (c *compiler) line(op Op, depth uint8) {
	if c.rules.Has(rules.Indent) {
		c.addStep(Step{Op: op, Depth: depth})
	}
}

// value adds the steps for a value that is sure to be written.
func (c *compiler) value(s *Subject, offset uintptr) {
	switch kind := s.Plan.Kind; {
	case kind == Struct && s.isFlat():
		c.object(s, offset)
	case kind == Array && s.isFlat():
		c.array(s, offset)
	case (kind == Bool || kind == Int || kind == Uint) && s.Parent != nil && !s.Masked && quotedOp(s) != OpText:
		// The ops for these never fall back on the general rule, which would add quotes of its own.
		c.write(`"`)
		c.addStep(Step{Op: quotedOp(s), Offset: uint32(offset), Subject: s, Depth: s.depth})
		c.write(`"`)
	default:
		c.call(s, offset)
	}
}

// isFlat reports whether the steps of a struct or an array may be copied into another program.
// Under Abridge none are, so that each container can be cut by itself.
func (s *Subject) isFlat() bool {
	return !s.Masked && s.isCompiled() && !s.Plan.cache.Rules.Has(rules.Abridge) && flatSize(s.Plan, maxFlatSteps) <= maxFlatSteps
}

// flatSize estimates how many steps it takes to write p without a call. It stops
// counting once it is past the limit.
func flatSize(p *Plan, limit int) int {
	size := 1
	switch {
	case p.Size > maxStepOffset, p.Spread != nil, p.Kind == Array && p.Type.Len() > maxFlatElements:
		return limit + 1
	case p.Kind == Array && p.Type.Len() > 0 && limit > 0:
		size += p.Type.Len() * flatSize(p.Elem, limit-1)
	case p.Kind == Struct:
		for i := 0; i < len(p.Members) && size <= limit; i++ {
			if m := &p.Members[i]; m.IsBehindPointer() {
				size++
			} else {
				size += flatSize(m.Plan, limit-size)
			}
		}
	}
	return size
}

// call writes a value with one step, which enters another program if the value is a container.
func (c *compiler) call(s *Subject, offset uintptr) {
	if s.Masked {
		c.write(MaskedText)
	} else {
		c.addStep(stepFor(s, offset))
	}
}

func (c *compiler) array(s *Subject, offset uintptr) {
	elem, length := s.Plan.Elem, s.Plan.Type.Len()
	c.height = max(c.height, int(s.depth)+1)
	c.write("[")
	for i := range length {
		if i > 0 {
			c.write(",")
		}
		c.line(OpLine, s.depth+1)
		element := Subject{Plan: elem, State: elem.Relevant(elementState(s.State)), Parent: s, Key: failure.Key{Index: i}}
		c.value(c.newSubject(element), offset+uintptr(i)*elem.Size)
	}
	if length > 0 {
		c.line(OpLine, s.depth)
	}
	c.write("]")
}

func (c *compiler) object(s *Subject, offset uintptr) {
	c.height = max(c.height, int(s.depth)+1)
	c.write("{")
	if members := c.selectMembers(s); len(members) > 0 {
		c.members(members, offset)
		c.line(OpCloseLine, s.depth)
	}
	c.write("}")
}
