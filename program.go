package ecmajson

import "reflect"

// A program is a plan compiled to a flat list of steps, which emitter.run
// executes. Small structs and arrays inside it are flattened into it, and the
// text between values is merged: },"b":{"c": is one store.
type program struct {
	steps     []step
	height    int // how many containers the steps themselves open, one in another
	assembled bool
}

// A step writes its text, and then does its op on the value at its offset.
type step struct {
	text    [32]byte
	offset  uintptr
	plan    *plan
	place   *place
	textLen uint8
	op      op
	then    op     // what opDeref does with the value pointed to
	depth   uint8  // how many containers the program has open here
	skip    uint32 // how many steps write a member that may be omitted
}

// A place is what a step needs only for a hook, an error or an unusual member.
type place struct {
	path   []key // from the program's own value
	member *member
}

type op uint8

const (
	opText op = iota // nothing more
	opEnd            // return, or repeat for the next element

	opComma     // unless no member has been written
	opLine      // start an indented line
	opCloseLine // likewise, unless no member has been written

	// These skip a member if their value is zero, and else are opComma.
	opOmit8
	opOmit32
	opOmit64
	opOmitIf // if member.omitted says so

	opBool
	opInt32
	opInt64
	opUint8
	opUint32
	opUint64
	opFloat32
	opFloat64
	opString
	opLeaf // any other

	opDeref   // a pointer to a leaf or a slice
	opPointer // a pointer to a struct
	opStruct  // one that was not flattened
	opSlice
	opValue  // any value that is sure to be written, or is an element
	opMember // any member, with its comma and its name
)

// Flattening saves a call but copies steps. These limits keep programs small.
const (
	maxFlatSteps    = 48
	maxFlatElements = 4
)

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
	if p.steps != nil {
		return
	}
	p.steps = []step{} // marks it, for a type that refers to itself
	a := assembler{cache: c}
	if p.kind == kindStruct && p.spread == nil {
		a.object(p, 0, nil)
	} else {
		a.value(p, 0, nil)
	}
	a.emit(step{op: opEnd})
	p.steps, p.height = a.steps, a.height
}

type assembler struct {
	cache  *planCache
	steps  []step
	text   []byte // for the next step
	height int
}

func (a *assembler) emit(s step) {
	for len(a.text) > len(s.text) {
		a.steps = append(a.steps, step{text: [32]byte(a.text), textLen: uint8(len(s.text))})
		a.text = a.text[len(s.text):]
	}
	s.textLen = uint8(copy(s.text[:], a.text))
	a.steps, a.text = append(a.steps, s), a.text[:0]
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
	case p.kind == kindStruct && p.spread != nil, p.kind == kindArray && p.typ.Len() > maxFlatElements:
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
	s := step{op: a.opFor(p), offset: offset, plan: p, place: &place{path: path}, depth: uint8(len(path))}
	if p.kind == kindPointer && p.otherwise.kind == kindNull {
		switch then := a.opFor(p.elem); then {
		case opStruct:
			s.op, s.plan = opPointer, p.elem
		case opValue:
		default:
			s.op, s.then, s.plan = opDeref, then, p.elem
		}
	}
	a.cache.assemble(p)
	a.emit(s)
}

func (a *assembler) opFor(p *plan) op {
	switch {
	case p.kind == kindStruct && p.spread == nil:
		return opStruct
	case p.kind == kindSlice:
		return opSlice
	case !p.kind.isLeaf() || p.kind == kindUndefined:
		return opValue
	case p.site.quoted || p.size == 8 && p.kind != kindFloat && a.cache.rules.has(withBigIntMode):
		return opLeaf
	}
	if fast, ok := scalarOps[scalarType{p.kind, p.size}]; ok {
		return fast
	}
	return opLeaf
}

type scalarType struct {
	kind kind
	size uintptr
}

var scalarOps = map[scalarType]op{
	{kindBool, 1}: opBool, {kindString, reflect.TypeFor[string]().Size()}: opString,
	{kindInt, 4}: opInt32, {kindInt, 8}: opInt64,
	{kindUint, 1}: opUint8, {kindUint, 4}: opUint32, {kindUint, 8}: opUint64,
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
	surelyStarted := false
	for i := range p.members {
		m := &p.members[i]
		inner := extend(path, key{m.name, named})
		switch {
		case len(m.via) > 0 || mayBeUndefined(m.plan):
			a.cache.assemble(m.plan)
			a.emit(step{op: opMember, offset: offset, plan: m.plan, place: &place{inner, m}, depth: uint8(depth + 1)})
		case m.omitted != nil:
			a.optionalMember(m, offset+m.offset, inner)
		default:
			if surelyStarted {
				a.write(",")
			} else if i > 0 {
				a.emit(step{op: opComma})
			}
			a.label(m, depth+1)
			a.value(m.plan, offset+m.offset, inner)
			surelyStarted = true
		}
	}
	if len(p.members) > 0 {
		a.line(opCloseLine, depth)
	}
	a.write("}")
}

var omitOps = map[uintptr]op{1: opOmit8, 4: opOmit32, 8: opOmit64}

func (a *assembler) optionalMember(m *member, offset uintptr, path []key) {
	if test, ok := omitOps[m.zeroPart.size]; ok && m.zeroIsAll {
		a.emit(step{op: test, offset: offset + m.zeroPart.offset})
	} else {
		a.emit(step{op: opOmitIf, offset: offset, place: &place{member: m}})
	}
	start := len(a.steps)
	a.label(m, len(path))
	a.call(m.plan, offset, path)
	a.steps[start-1].skip = uint32(len(a.steps) - start)
}

func (a *assembler) label(m *member, depth int) {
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
