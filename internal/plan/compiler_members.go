package plan

import (
	"math"

	"github.com/ecmajson/ecmajson/internal/rules"
)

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
		if !c.suitsEmbed(members[0]) {
			due, members = c.member(members[0], base, due), members[1:]
			continue
		}
		pointer := members[0].Member.via[0]
		c.addStep(Step{Op: OpEmbed, Offset: uint32(base + pointer)})
		embed, inner := len(c.steps)-1, due
		for len(members) > 0 && c.suitsEmbed(members[0]) && members[0].Member.via[0] == pointer && len(c.steps)-embed < maxEmbedSteps {
			inner, members = c.member(members[0], 0, inner), members[1:]
		}
		c.addStep(Step{Op: OpUnembed})
		c.steps[embed].Width = c.widthFrom(embed)
		due = max(due, maybeComma)
	}
}

// suitsEmbed reports whether a member lies behind an embedded pointer that an OpEmbed can follow.
func (c *compiler) suitsEmbed(s *Subject) bool {
	return s.Member.IsBehindPointer() && c.fitsSteps(s)
}

// widthFrom counts the steps from the given one on.
func (c *compiler) widthFrom(first int) uint8 {
	if len(c.steps)-first > math.MaxUint8 {
		panic("BUG: too many steps to skip")
	}
	return uint8(len(c.steps) - first)
}

// fitsSteps reports whether ordinary steps can write a member. Any other needs the slower OpMember.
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
	test.TestSize, test.TestOffset, test.Width = m.quick.size, uint32(offset+m.quick.offset), c.widthFrom(first)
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
