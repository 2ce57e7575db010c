package plan

import "github.com/ecmajson/ecmajson/internal/rules"

// This file is the compiler's part for the members of a struct.

// A comma says whether one must come before the next member.
type comma uint8

const (
	noComma comma = iota
	maybeComma
	sureComma
)

func (c *compiler) members(members []*Subject, base uintptr) {
	for due := noComma; len(members) > 0; {
		count := c.behindOnePointer(members)
		if count == 0 {
			due, members = c.member(members[0], base, due), members[1:]
			continue
		}
		c.addStep(Step{Op: OpEmbed, Offset: uint32(base + members[0].Member.via[0])})
		embed, inner := len(c.steps)-1, due
		for _, s := range members[:count] {
			inner = c.member(s, 0, inner)
		}
		c.addStep(Step{Op: OpUnembed})
		c.steps[embed].Width = uint16(len(c.steps) - embed)
		due, members = max(due, maybeComma), members[count:]
	}
}

// behindOnePointer counts the first members that one OpEmbed can serve.
func (c *compiler) behindOnePointer(members []*Subject) int {
	for i, s := range members {
		if !s.Member.IsBehindPointer() || !c.fitsSteps(s) || s.Member.via[0] != members[0].Member.via[0] || i == maxFlatSteps {
			return i
		}
	}
	return len(members)
}

// fitsSteps reports whether a member can do without OpMember, the rule for any member.
func (c *compiler) fitsSteps(s *Subject) bool {
	switch m, kind := s.Member, s.Plan.Kind; {
	case len(m.via) > 1 || m.offset > maxStepOffset || len(m.Label) > maxStepLabel:
		return false
	case len(m.via) == 1 && (m.via[0] > maxStepOffset || kind == Struct || kind == Array || kind == Object || kind == Sequence || kind == Omissible || kind > Pointer):
		return false // it may need the identity of the embedded pointer to tell a cycle
	case s.Masked && c.rules.Has(rules.Abridge): // the mask may be cut like any string
		return false
	case s.mayBeUndefined(): // only the text of one step can be taken back
		return !c.rules.Has(rules.Indent) && len(m.Label)+len(",:") <= TextSize
	}
	return true
}

// member adds the steps for one member, and returns whether a comma is due after it.
func (c *compiler) member(s *Subject, base uintptr, due comma) comma {
	if c.rules.Has(rules.Abridge) {
		c.noteStart(s)
	}
	switch m := s.Member; {
	case !c.fitsSteps(s):
		c.addStep(Step{Op: OpMember, Offset: uint32(base), Subject: s, Depth: s.depth})
	case m.test != nil || s.mayBeUndefined():
		c.optionalMember(s, base+m.offset, due)
	default:
		c.startMember(s, due)
		c.value(s, base+m.offset)
		return sureComma
	}
	return max(due, maybeComma)
}

// noteStart notes that the next step starts a member. The first member starts with the brace.
func (c *compiler) noteStart(member *Subject) {
	step := 0
	if len(c.starts) > 0 {
		step = len(c.steps)
	}
	c.starts = append(c.starts, start{step, member})
}

func (c *compiler) optionalMember(s *Subject, offset uintptr, due comma) {
	m := s.Member
	c.flush() // that text is not the member's, and must not be skipped with it
	first := len(c.steps)
	if m.test != nil && !m.quickDecides {
		c.addStep(Step{Op: OpOmitIf, Offset: uint32(offset), Subject: s})
	}
	c.startMember(s, due)
	c.call(s, offset)
	c.flush()
	// Only now is it known how many steps the first one skips.
	test := &c.steps[first]
	test.TestSize, test.TestOffset, test.Width = m.quick.size, uint32(offset+m.quick.offset), uint16(len(c.steps)-first)
}

// startMember writes what comes before a member's value.
func (c *compiler) startMember(s *Subject, due comma) {
	if due != noComma {
		c.write(",")
		c.mayBeFirst = c.mayBeFirst || due == maybeComma // an earlier comma may still be waiting
	}
	c.line(OpLine, s.depth)
	c.write(s.Member.Label)
	c.write(":")
	if c.rules.Has(rules.Indent) {
		c.write(" ")
	}
}

// mayBeUndefined reports whether the value might turn out to have no JSON form.
func (s *Subject) mayBeUndefined() bool {
	p := s.Plan
	if p.Kind == Pointer {
		p = p.Elem
	}
	return !s.Masked &&
		(p.Kind == Undefined || p.Kind == Omissible || p.Kind.IsIndirect() || s.State.OnTheWay() && s.Plan.Kind != Struct || s.Plan.mayBeReplaced())
}

// mayBeReplaced reports whether a Fallback may be asked about a value of p itself, rather than
// about a part of it. Too deep a nesting does not count, since no program runs near that limit.
func (p *Plan) mayBeReplaced() bool {
	if p.cache == nil || !p.cache.Rules.Has(rules.Recover) {
		return false
	}
	switch mayCloseCycle := p.WatchFrom == 0; p.Kind {
	case Null, Bool, Bytes, Array:
		return false
	case Int, Uint:
		return p.cache.Rules.Has(rules.BigInts) && p.Size == 8
	case String:
		return p.cache.Rules.Has(rules.StrictText)
	case Struct:
		return !p.HasProgram()
	case Slice:
		return mayCloseCycle
	case Pointer:
		return mayCloseCycle || p.Otherwise.Kind != Null || p.Elem.mayBeReplaced()
	}
	return true
}
