package plan

import (
	"reflect"
	"sync"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/rules"
)

// Copying the steps of a struct into its parent's program saves a call, but makes
// the program longer. These limits keep programs small.
const (
	maxFlatSteps    = 48
	maxFlatElements = 4
	// A member past these limits does not fit the fields of a step.
	maxStepOffset = 1 << 30
	maxStepLabel  = 1 << 10
)

// A compiler builds the steps of one program.
type compiler struct {
	rules    rules.Set
	steps    []Step
	height   int
	subjects []Subject // allocated ahead, several at a time
	starts   []start   // of the members of the program's own struct, under Abridge

	// This is the text that no step has taken yet, and whether its comma may be unwanted.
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
	c.steps, c.mayBeFirst = append(c.steps, s), false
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

// value adds the steps for a value that is sure to be written. Under Abridge no container is
// copied into another's program, so that each can be cut by itself.
func (c *compiler) value(s *Subject, offset uintptr) {
	switch kind := s.Plan.Kind; {
	case s.Masked || !s.isCompiled() || c.rules.Has(rules.Abridge) || flatSize(s.Plan, maxFlatSteps) > maxFlatSteps:
		c.call(s, offset)
	case kind == Struct:
		c.object(s, offset)
	case kind == Array:
		c.array(s, offset)
	default:
		c.call(s, offset)
	}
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

// call writes a value with one step.
func (c *compiler) call(s *Subject, offset uintptr) {
	switch p := s.Plan; {
	case s.Masked:
		c.write(MaskedText)
	case p.isQuotedBoolOrInteger() && s.State == nil && !c.rules.Has(rules.Abridge):
		c.write(`"`)
		c.addStep(Step{Op: scalarOps[scalarType{p.Kind, p.Size}], Offset: uint32(offset), Subject: s, Depth: s.depth})
		c.write(`"`)
	default:
		c.addStep(stepFor(s, offset))
	}
}

// stepFor returns a step without text for the value of s. If that step follows a pointer, s
// becomes the subject of what lies behind it.
func stepFor(s *Subject, offset uintptr) Step {
	step := Step{Op: opFor(s), Offset: uint32(offset), Subject: s, Depth: s.depth}
	if p := s.Plan; p.Kind == Pointer && p.Otherwise.Kind == Null && !s.State.OnTheWay() &&
		(p.Elem.HasProgram() || p.Elem.Kind.IsLeaf() || p.Elem.Kind == Slice || p.Elem.Kind == MarshalerTo) {
		s.Plan = p.Elem
		if then := opFor(s); then != OpValue || p.Elem.Kind.IsLeaf() {
			step.Op, step.Then = OpDeref, then
		} else {
			s.Plan = p
		}
	}
	return step
}

// isQuotedBoolOrInteger reports whether p has the tag option string and an op that can write
// every value. Its quotes can then be part of the text around it.
func (p *Plan) isQuotedBoolOrInteger() bool {
	return p.Access.Quoted && (p.Kind == Bool || p.Kind == Int || p.Kind == Uint)
}

func opFor(s *Subject) Op {
	switch p := s.Plan; {
	case !s.isCompiled():
		return OpValue
	case p.HasProgram():
		return OpStruct
	case s.State.OnTheWay():
		return OpValue
	case p.Kind == Slice:
		return OpSlice
	case p.Kind == Map:
		return OpMap
	case p.Kind == MarshalerTo && s.State == nil && !p.cache.Rules.Has(rules.ChangesWritten|rules.Recover):
		return OpMarshalerTo
	case s.State != nil || p.Access.Quoted:
		return OpValue
	case p.Type == anyType && p.Kind == Interface && p.cache.BasicTypesUnhooked:
		return OpAny
	case p.HasMethods && p.Table == p.cache.Values:
		return OpInterface
	case p.Kind == Time || p.Method.WrapsTime && p.Kind == Marshaler:
		return OpTime
	case p.Kind == Marshaler && p.Type == rawMessageType && !p.cache.Rules.Has(rules.SortKeys|rules.Abridge):
		return OpRawMessage
	case p.Kind == Number && !p.cache.Rules.Has(rules.Abridge):
		return OpNumber
	case p.Kind == Marshaler:
		return OpMarshaler
	case p.Kind == TextMarshaler:
		return OpTextMarshaler
	case p.Size == 8 && p.Kind == Int && p.cache.Rules.Has(rules.BigInts):
		return OpSafeInt
	case p.Size == 8 && p.Kind == Uint && p.cache.Rules.Has(rules.BigInts):
		return OpValue
	}
	if op, ok := scalarOps[scalarType{s.Plan.Kind, s.Plan.Size}]; ok {
		return op
	}
	return OpValue
}

type scalarType struct {
	kind Kind
	size uintptr
}

var scalarOps = map[scalarType]Op{
	{Bool, 1}: OpBool, {String, reflect.TypeFor[string]().Size()}: OpString,
	{Int, 1}: OpInt8, {Int, 2}: OpInt16, {Int, 4}: OpInt32, {Int, 8}: OpInt64,
	{Uint, 1}: OpUint8, {Uint, 2}: OpUint16, {Uint, 4}: OpUint32, {Uint, 8}: OpUint64,
	{Float, 4}: OpFloat32, {Float, 8}: OpFloat64,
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
