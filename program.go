package ecmajson

import "reflect"

// A program is a plan compiled to a flat list of steps, which emitter.run
// executes. Small structs and arrays inside it are flattened into it, and the
// text between values is merged: },"b":{"c": is one store.
type program struct {
	// The first step for one value, and for each element of an array.
	single, element *step
	height          int // how many containers the steps themselves open, one in another
	assembled       bool
}

// Flattening saves a call but copies steps. These limits keep programs small.
const (
	maxFlatSteps    = 48
	maxFlatElements = 4
	// A member past these does not fit the fields of a step.
	maxStepOffset = 1 << 30
	maxStepLabel  = 1 << 10
)

// hasOwnProgram reports a struct that is written by steps, not by the plain walk.
func (p *plan) hasOwnProgram() bool {
	return p.kind == kindStruct && p.spread == nil
}

// assemble compiles the programs that writing a value of p may run.
func (c *planCache) assemble(p *plan) {
	if p == nil || p.assembled {
		return
	}
	p.assembled = true
	switch p.kind {
	case kindStruct:
		c.needProgram(p)
	case kindArray, kindSlice:
		c.needProgram(p.elem)
	default:
		c.assemble(p.elem)
		c.assemble(p.otherwise)
	}
}

func (c *planCache) needProgram(p *plan) {
	if p.single != nil {
		return
	}
	p.single = new(step) // marks it, for a type that refers to itself
	a := assembler{cache: c}
	a.line(opLine, 0)
	single := len(a.steps)
	if p.hasOwnProgram() {
		a.object(p, 0, nil)
	} else {
		a.value(p, 0, nil)
	}
	a.emit(step{op: opEnd})
	p.single, p.element, p.height = &a.steps[single], &a.steps[0], a.height
}

type assembler struct {
	cache *planCache
	steps []step
	// For the next step.
	text       []byte
	mayBeFirst bool
	height     int
}

func (a *assembler) emit(last step) {
	for len(a.text) > len(last.text) {
		a.add(step{op: opText})
	}
	a.add(last)
}

// add gives s as much of the waiting text as it can hold.
func (a *assembler) add(s step) {
	s.textLen, s.mayBeFirst = uint8(copy(s.text[:], a.text)), a.mayBeFirst
	a.steps, a.text, a.mayBeFirst = append(a.steps, s), a.text[s.textLen:], false
}

func (a *assembler) write(text string) {
	a.text = append(a.text, text...)
}

func (a *assembler) line(how op, depth int) {
	if a.cache.rules.has(withIndent) {
		a.emit(step{op: how, depth: uint8(depth)})
	}
}

func (a *assembler) value(p *plan, offset uintptr, path []key) {
	switch small := flatSize(p, maxFlatSteps) <= maxFlatSteps; {
	case small && p.kind == kindStruct:
		a.object(p, offset, path)
	case small && p.kind == kindArray:
		a.array(p, offset, path)
	default:
		a.call(p, offset, path)
	}
}

// flatSize estimates the steps of a flattened p. It stops once past the limit.
func flatSize(p *plan, limit int) int {
	size := 1
	switch {
	case p.size > maxStepOffset, p.spread != nil, p.kind == kindArray && p.typ.Len() > maxFlatElements:
		return limit + 1
	case p.kind == kindArray && p.typ.Len() > 0 && limit > 0:
		size += p.typ.Len() * flatSize(p.elem, limit-1)
	case p.kind == kindStruct:
		for i := 0; i < len(p.members) && size <= limit; i++ {
			if m := &p.members[i]; len(m.via) == 0 {
				size += flatSize(m.plan, limit-size)
			} else {
				size++
			}
		}
	}
	return size
}

// call emits one step that writes a value.
func (a *assembler) call(p *plan, offset uintptr, path []key) {
	s := step{op: a.opFor(p), offset: uint32(offset), plan: p, place: &place{path: path}, depth: uint8(len(path))}
	if p.kind == kindPointer && p.otherwise.kind == kindNull {
		switch then := a.opFor(p.elem); then {
		case opStruct:
			s.op, s.plan = opPointer, p.elem
		case opValue:
			if !p.elem.kind.isLeaf() {
				break
			}
			fallthrough
		default:
			s.op, s.then, s.plan = opDeref, then, p.elem
		}
	}
	a.cache.assemble(p)
	a.emit(s)
}

func (a *assembler) opFor(p *plan) op {
	switch {
	case p.hasOwnProgram():
		return opStruct
	case p.holdsFloats(a.cache.rules):
		return opFloats
	case p.kind == kindSlice:
		return opSlice
	case p.kind == kindTime:
		return opTime
	case p.site.quoted || p.size == 8 && p.kind != kindFloat && a.cache.rules.has(withBigIntMode):
		return opValue
	}
	if fast, ok := scalarOps[scalarType{p.kind, p.size}]; ok {
		return fast
	}
	return opValue
}

type scalarType struct {
	kind kind
	size uintptr
}

var scalarOps = map[scalarType]op{
	{kindBool, 1}: opBool, {kindString, reflect.TypeFor[string]().Size()}: opString,
	{kindInt, 1}: opInt8, {kindInt, 2}: opInt16, {kindInt, 4}: opInt32, {kindInt, 8}: opInt64,
	{kindUint, 1}: opUint8, {kindUint, 2}: opUint16, {kindUint, 4}: opUint32, {kindUint, 8}: opUint64,
	{kindFloat, 4}: opFloat32, {kindFloat, 8}: opFloat64,
}

func (a *assembler) array(p *plan, offset uintptr, path []key) {
	depth := len(path)
	a.height = max(a.height, depth+1)
	a.write("[")
	for i := range p.typ.Len() {
		if i > 0 {
			a.write(",")
		}
		a.line(opLine, depth+1)
		a.value(p.elem, offset+uintptr(i)*p.elem.size, extend(path, key{index: i}))
	}
	if p.typ.Len() > 0 {
		a.line(opLine, depth)
	}
	a.write("]")
}

func (a *assembler) object(p *plan, offset uintptr, path []key) {
	depth := len(path)
	a.height = max(a.height, depth+1)
	a.write("{")
	a.members(p.members, offset, path)
	if len(p.members) > 0 {
		a.line(opCloseLine, depth)
	}
	a.write("}")
}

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
	if len(a.text) > 0 { // it is not the member's, and must not be skipped
		a.emit(step{op: opText})
	}
	first := len(a.steps)
	if testedByCall {
		a.emit(step{op: opOmitIf, offset: uint32(offset), place: &place{member: m}})
	}
	a.startMember(m, len(path), due)
	if a.call(m.plan, offset, path); mayBeUndefined(m.plan) {
		last := &a.steps[len(a.steps)-1]
		last.op, last.plan = opMaybe, m.plan
	}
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

func extend(path []key, last key) []key {
	return append(path[:len(path):len(path)], last)
}
