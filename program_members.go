package ecmajson

// This file is the assembler's part for the members of a struct.

// A comma says whether one must precede the next member.
type comma uint8

const (
	noComma comma = iota
	maybeComma
	sureComma
)

func (a *assembler) members(members []member, base uintptr, path []key) {
	for due := noComma; len(members) > 0; {
		count := a.behindOnePointer(members)
		if count == 0 {
			due, members = a.member(&members[0], base, path, due), members[1:]
			continue
		}
		a.emit(step{op: opEmbed, offset: uint32(base + members[0].via[0])})
		start, inner := len(a.steps)-1, due
		for i := range count {
			inner = a.member(&members[i], 0, path, inner)
		}
		a.emit(step{op: opUnembed})
		a.steps[start].width = uint16(len(a.steps) - start)
		due, members = max(due, maybeComma), members[count:]
	}
}

// behindOnePointer counts the first members that opEmbed can serve. It cannot
// serve one that needs the pointer's identity to tell a cycle.
func (a *assembler) behindOnePointer(members []member) int {
	for i := range members {
		if m := &members[i]; len(m.via) == 0 || !a.fitsSteps(m) || m.via[0] != members[0].via[0] || i == maxFlatSteps {
			return i
		}
	}
	return len(members)
}

// fitsSteps reports whether m can do without opMember, the rule for any member.
func (a *assembler) fitsSteps(m *member) bool {
	switch kind := m.plan.kind; {
	case len(m.via) > 1 || m.offset > maxStepOffset || len(m.label) > maxStepLabel:
		return false
	case len(m.via) == 1 && (m.via[0] > maxStepOffset || kind == kindStruct || kind == kindArray || kind == kindObject || kind > kindPointer):
		return false
	case mayBeUndefined(m.plan): // only the text of one step can be taken back
		return !a.cache.rules.has(withIndent) && len(m.label)+len(",:") <= len(step{}.text)
	}
	return true
}

// member returns whether a comma is due after m.
func (a *assembler) member(m *member, base uintptr, path []key, due comma) comma {
	path = extend(path, key{m.name, named})
	switch {
	case !a.fitsSteps(m):
		a.cache.assemble(m.plan)
		a.emit(step{op: opMember, offset: uint32(base), plan: m.plan, place: &place{path, m}, depth: uint8(len(path))})
	case m.omitted != nil || mayBeUndefined(m.plan):
		a.optionalMember(m, base+m.offset, path, due)
	default:
		a.startMember(m, len(path), due)
		a.value(m.plan, base+m.offset, path)
		return sureComma
	}
	return max(due, maybeComma)
}

func (a *assembler) optionalMember(m *member, offset uintptr, path []key, due comma) {
	testedByCall := m.omitted != nil && m.zeroPart.size == 0
	a.flush() // that text is not the member's, and must not be skipped
	first := len(a.steps)
	if testedByCall {
		a.emit(step{op: opOmitIf, offset: uint32(offset), place: &place{member: m}})
	}
	a.startMember(m, len(path), due)
	if a.call(m.plan, offset, path); mayBeUndefined(m.plan) {
		last := &a.steps[len(a.steps)-1]
		last.op, last.plan = opMaybe, m.plan
	}
	a.flush()
	// Only now is it known how many steps the first one skips.
	test := &a.steps[first]
	test.testSize, test.testOffset, test.width = uint8(m.zeroPart.size), uint32(offset+m.zeroPart.offset), uint16(len(a.steps)-first)
}

// startMember writes what precedes a value.
func (a *assembler) startMember(m *member, depth int, due comma) {
	if due != noComma {
		a.write(",")
		a.mayBeFirst = a.mayBeFirst || due == maybeComma // an earlier comma may still be waiting
	}
	a.line(opLine, depth)
	a.write(m.label + ":")
	if a.cache.rules.has(withIndent) {
		a.write(" ")
	}
}

// mayBeUndefined reports whether a value of p might have no JSON form.
func mayBeUndefined(p *plan) bool {
	if p.kind == kindPointer {
		p = p.elem
	}
	return p.kind == kindUndefined || p.kind.isIndirect()
}
