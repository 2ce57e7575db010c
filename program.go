package ecmajson

import "reflect"

// A program is a plan compiled to a flat list of steps, which emitter.run
// executes. Small structs and arrays inside it are flattened into it, and the
// text between values is merged: },"b":{"c": is one store.
type program struct {
	// The first step for one value, and for each element of an array.
	single, element *step
	height          int // how many containers the steps themselves open, one in another
	maxUnbatched    int // a longer array of these values is written in batches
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
	p.maxUnbatched = maxUnbatchedOf(p, p.element)
}

type assembler struct {
	cache  *planCache
	steps  []step
	height int
	// For the next step.
	text       []byte
	mayBeFirst bool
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

// flush emits the waiting text, if any.
func (a *assembler) flush() {
	if len(a.text) > 0 {
		a.emit(step{op: opText})
	}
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
		switch then := a.opFor(p.elem); {
		case then == opStruct:
			s.op, s.plan = opPointer, p.elem
		case p.elem.kind.isLeaf() || p.elem.kind == kindSlice:
			s.op, s.then, s.plan = opDeref, then, p.elem
		}
	}
	a.cache.assemble(p)
	if !p.isQuotedWord() {
		a.emit(s)
		return
	}
	s.op = scalarOps[scalarType{p.kind, p.size}]
	a.write(`"`)
	a.emit(s)
	a.write(`"`)
}

// isQuotedWord reports a value tagged ,string whose op never hands over to the
// plain rule, so that its quotes can be part of the text around it.
func (p *plan) isQuotedWord() bool {
	return p.site.quoted && (p.kind == kindBool || p.kind == kindInt || p.kind == kindUint)
}

func (a *assembler) opFor(p *plan) op {
	switch {
	case p.hasOwnProgram():
		return opStruct
	case p.kind == kindSlice:
		return opSlice
	case p.kind == kindBytes:
		return opBytes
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

func extend(path []key, last key) []key {
	return append(path[:len(path):len(path)], last)
}
