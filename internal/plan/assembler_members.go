package plan

// This file is the assembler's part for the members of a struct.

// A comma says whether one must come before the next member.
type comma uint8

const (
	noComma comma = iota
	maybeComma
	sureComma
)

func (a *assembler) members(members []*Subject, base uintptr) {
	for due := noComma; len(members) > 0; {
		count := a.behindOnePointer(members)
		if count == 0 {
			due, members = a.member(members[0], base, due), members[1:]
			continue
		}
		a.addStep(Step{Op: OpEmbed, Offset: uint32(base + members[0].Member.via[0])})
		start, inner := len(a.steps)-1, due
		for _, s := range members[:count] {
			inner = a.member(s, 0, inner)
		}
		a.addStep(Step{Op: OpUnembed})
		a.steps[start].Width = uint16(len(a.steps) - start)
		due, members = max(due, maybeComma), members[count:]
	}
}

// behindOnePointer counts the first members that one OpEmbed can serve.
func (a *assembler) behindOnePointer(members []*Subject) int {
	for i, s := range members {
		if !s.Member.IsBehindPointer() || !a.fitsSteps(s) || s.Member.via[0] != members[0].Member.via[0] || i == maxFlatSteps {
			return i
		}
	}
	return len(members)
}

// fitsSteps reports whether a member can do without OpMember, the rule for any member.
func (a *assembler) fitsSteps(s *Subject) bool {
	switch m, kind := s.Member, s.Plan.Kind; {
	case len(m.via) > 1 || m.offset > maxStepOffset || len(m.Label) > maxStepLabel:
		return false
	case len(m.via) == 1 && (m.via[0] > maxStepOffset || kind == Struct || kind == Array || kind == Object || kind == Sequence || kind > Pointer):
		return false // it may need the identity of the embedded pointer to tell a cycle
	case s.mayBeUndefined(): // only the text of one step can be taken back
		return !a.rules.Has(Indent) && len(m.Label)+len(",:") <= TextSize
	}
	return true
}

// member adds the steps for one member, and returns whether a comma is due after it.
func (a *assembler) member(s *Subject, base uintptr, due comma) comma {
	switch m := s.Member; {
	case !a.fitsSteps(s):
		a.addStep(Step{Op: OpMember, Offset: uint32(base), Subject: s, Depth: s.depth})
	case m.test != nil || s.mayBeUndefined():
		a.optionalMember(s, base+m.offset, due)
	default:
		a.startMember(s, due)
		a.value(s, base+m.offset)
		return sureComma
	}
	return max(due, maybeComma)
}

func (a *assembler) optionalMember(s *Subject, offset uintptr, due comma) {
	m := s.Member
	a.flush() // that text is not the member's, and must not be skipped with it
	first := len(a.steps)
	if m.test != nil && !m.quickDecides {
		a.addStep(Step{Op: OpOmitIf, Offset: uint32(offset), Subject: s})
	}
	a.startMember(s, due)
	a.call(s, offset)
	a.flush()
	// Only now is it known how many steps the first one skips.
	test := &a.steps[first]
	test.TestSize, test.TestOffset, test.Width = m.quick.size, uint32(offset+m.quick.offset), uint16(len(a.steps)-first)
}

// startMember writes what comes before a member's value.
func (a *assembler) startMember(s *Subject, due comma) {
	if due != noComma {
		a.write(",")
		a.mayBeFirst = a.mayBeFirst || due == maybeComma // an earlier comma may still be waiting
	}
	a.line(OpLine, s.depth)
	a.write(s.Member.Label)
	if a.write(":"); a.rules.Has(Indent) {
		a.write(" ")
	}
}

// mayBeUndefined reports whether the value might turn out to have no JSON form.
func (s *Subject) mayBeUndefined() bool {
	p := s.Plan
	if p.Kind == Pointer {
		p = p.Elem
	}
	return !s.Masked && (p.Kind == Undefined || p.Kind.IsIndirect() || s.State.OnTheWay() && s.Plan.Kind != Struct)
}
