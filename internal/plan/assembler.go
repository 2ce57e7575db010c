package plan

import (
	"reflect"
	"sync"

	"github.com/ecmajson/ecmajson/internal/failure"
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

// An assembler builds the steps of one program.
type assembler struct {
	rules    Rules
	steps    []Step
	height   int
	subjects []Subject // allocated ahead, several at a time

	// This is the text that no step has taken yet, and whether its comma may be unwanted.
	text       []byte
	mayBeFirst bool
}

// Assemblers are pooled because a Config with paths may be made for a single call.
var assemblers = sync.Pool{New: func() any { return new(assembler) }}

func (a *assembler) release() {
	clear(a.steps)
	*a = assembler{steps: a.steps[:0], text: a.text[:0]}
	assemblers.Put(a)
}

func (a *assembler) newSubject(s Subject) *Subject {
	if len(a.subjects) == 0 {
		a.subjects = make([]Subject, max(4, len(a.steps)))
	}
	if s.Parent != nil {
		s.depth = s.Parent.depth + 1
	}
	kept := &a.subjects[0]
	*kept, a.subjects = s, a.subjects[1:]
	return kept
}

// addStep adds a step, and before it as many as the waiting text needs.
func (a *assembler) addStep(last Step) {
	for len(a.text) > TextSize {
		a.addWithText(Step{Op: OpText})
	}
	a.addWithText(last)
}

// addWithText gives s as much of the waiting text as it can hold.
func (a *assembler) addWithText(s Step) {
	s.TextLen, s.MayBeFirst = uint8(copy(s.Text[:], a.text)), a.mayBeFirst
	a.steps, a.mayBeFirst = append(a.steps, s), false
	a.text = append(a.text[:0], a.text[s.TextLen:]...)
}

// flush adds a step for the waiting text, if there is any.
func (a *assembler) flush() {
	if len(a.text) > 0 {
		a.addStep(Step{Op: OpText})
	}
}

func (a *assembler) write(text string) {
	a.text = append(a.text, text...)
}

func (a *assembler) line(op Op, depth uint8) {
	if a.rules.Has(Indent) {
		a.addStep(Step{Op: op, Depth: depth})
	}
}

// value adds the steps for a value that is sure to be written.
func (a *assembler) value(s *Subject, offset uintptr) {
	switch kind := s.Plan.Kind; {
	case s.Masked || !s.isCompiled() || flatSize(s.Plan, maxFlatSteps) > maxFlatSteps:
		a.call(s, offset)
	case kind == Struct:
		a.object(s, offset)
	case kind == Array:
		a.array(s, offset)
	default:
		a.call(s, offset)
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
func (a *assembler) call(s *Subject, offset uintptr) {
	p := s.Plan
	step := Step{Op: opFor(s), Offset: uint32(offset), Subject: s, Depth: s.depth}
	switch {
	case s.Masked:
		a.write(MaskedText)
		return
	case p.isQuotedBoolOrInteger() && s.State == nil:
		step.Op = scalarOps[scalarType{p.Kind, p.Size}]
		a.write(`"`)
		defer a.write(`"`)
	case p.Kind == Pointer && p.Otherwise.Kind == Null && !s.State.OnTheWay() &&
		(p.Elem.HasProgram() || p.Elem.Kind.IsLeaf() || p.Elem.Kind == Slice):
		s.Plan = p.Elem
		if then := opFor(s); then != OpValue || p.Elem.Kind.IsLeaf() {
			step.Op, step.Then = OpDeref, then
		} else {
			s.Plan = p
		}
	}
	a.addStep(step)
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
	case s.State != nil || p.Access.Quoted:
		return OpValue
	case p.Type == anyType && p.Kind == Interface && p.cache.BasicTypesUnhooked:
		return OpAny
	case p.Kind == Time || p.Method.WrapsTime && p.Kind == Marshaler:
		return OpTime
	case p.Kind == Marshaler && p.Type == rawMessageType && !p.cache.Rules.Has(SortKeys):
		return OpRawMessage
	case p.Kind == Marshaler:
		return OpMarshaler
	case p.Kind == TextMarshaler:
		return OpTextMarshaler
	case p.Size == 8 && p.Kind == Int && p.cache.Rules.Has(BigInts):
		return OpSafeInt
	case p.Size == 8 && p.Kind == Uint && p.cache.Rules.Has(BigInts):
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

func (a *assembler) array(s *Subject, offset uintptr) {
	elem, length := s.Plan.Elem, s.Plan.Type.Len()
	a.height = max(a.height, int(s.depth)+1)
	a.write("[")
	for i := range length {
		if i > 0 {
			a.write(",")
		}
		a.line(OpLine, s.depth+1)
		element := Subject{Plan: elem, State: elem.Relevant(elementState(s.State)), Parent: s, Key: failure.Key{Index: i}}
		a.value(a.newSubject(element), offset+uintptr(i)*elem.Size)
	}
	if length > 0 {
		a.line(OpLine, s.depth)
	}
	a.write("]")
}

func (a *assembler) object(s *Subject, offset uintptr) {
	a.height = max(a.height, int(s.depth)+1)
	a.write("{")
	if members := a.selectMembers(s); len(members) > 0 {
		a.members(members, offset)
		a.line(OpCloseLine, s.depth)
	}
	a.write("}")
}
