package plan

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// A Naming says how the keys of a map become the names of members.
type Naming uint8

// The ways to name keys.
const (
	ByString  Naming = iota // the key is the name
	ByDigits                // the key is an integer
	ByText                  // its own MarshalText or AppendText names it
	ByDialect               // package dialect or encoding/json/v2 names it
)

// NeedsKeys reports whether a key cannot be had back from its name. Two keys may then get one name.
func (n Naming) NeedsKeys() bool {
	return n == ByText || n == ByDialect
}

// A Storage says how the values of a map are laid out. Those of a common layout
// can be copied without package reflect, which is much faster.
type Storage uint8

// The layouts of a map's values.
const (
	OtherStorage Storage = iota
	InterfaceStorage
	StringStorage
	SliceStorage
	PointerStorage
	ByteStorage
	Uint32Storage
	Uint64Storage
)

func (c *Cache) fillMap(p *Plan) {
	p.Elem, p.Storage = c.planFor(p.Type.Elem(), Access{}), storageOf(p.Type.Elem())
	switch key := p.Type.Key(); {
	case c.Rules.Has(rules.CheckNames) && (key == durationType || c.FunctionType(key) != nil || dialect.MethodOf(key, true, dialect.NoMethod) != dialect.NoMethod):
		p.Naming = ByDialect
	case key.Kind() == reflect.String && !dialect.RepairsBeforeSorting(key):
		p.Naming, p.Shape = ByString, layout.ShapeOf(p.Type)
	case reflect.Int <= key.Kind() && key.Kind() <= reflect.Uintptr && !dialect.KeysHaveText(key):
		p.Naming, p.Shape, p.Key = ByDigits, layout.ShapeOf(p.Type), &Plan{Kind: c.kindWithoutMethods(key), Size: key.Size()}
	case dialect.KeysHaveText(key) && key.Kind() != reflect.Pointer && key.Kind() != reflect.Interface && key.Size() <= layout.MaxInlineSize:
		p.Naming, p.Shape, p.Key = ByText, layout.ShapeOf(p.Type), &Plan{Kind: TextMarshaler, Type: key, Boxing: layout.TypeOf(key)}
		p.Key.Method = methodFor(p.Key, dialect.MethodOf(key, false, dialect.MarshalJSON))
	default:
		p.Naming = ByDialect
	}
}

func storageOf(value reflect.Type) Storage {
	switch kind := value.Kind(); {
	case kind == reflect.Interface:
		return InterfaceStorage
	case kind == reflect.String:
		return StringStorage
	case kind == reflect.Slice:
		return SliceStorage
	case kind == reflect.Pointer || kind == reflect.Map:
		return PointerStorage
	case kind > reflect.Float64: // the bools and numbers come before it
		return OtherStorage
	case value.Size() == 1:
		return ByteStorage
	case value.Size() == 4:
		return Uint32Storage
	case value.Size() == 8:
		return Uint64Storage
	}
	return OtherStorage
}

// An EntryLoop has the steps that write the entries of a map. The loop starts at Next, and goes on
// from there to Name.
type EntryLoop struct {
	Name, Value, Next Step

	Plan  *Plan
	State *selection.State
	// The assembly leaves to Go each name that the Filter, if there is one, does not rule out.
	Filter *selection.KeyFilter
	// If PlainNamesOnly is true, it also leaves each name that is not ASCII or needs an escape.
	PlainNamesOnly bool
	// SlotSize is that of the map's own memory, or 0 if the assembly must leave it to Go to open the map.
	SlotSize  uintptr
	ValueSize uintptr
}

// HasEntryLoop reports whether p is a map whose names can all be judged before its first entry is written.
func (p *Plan) HasEntryLoop() bool {
	if p.Kind != Map {
		return false
	}
	has := p.cache.Rules.Has
	return !has(rules.CheckNames) || p.Naming != ByDialect && (has(rules.StrictText) || !has(rules.RefuseRepeats))
}

func newEntryLoop(p *Plan, state *selection.State) *EntryLoop {
	set := p.cache.Rules
	loop := &EntryLoop{Plan: p, State: state, ValueSize: p.Elem.Size, PlainNamesOnly: set.Has(rules.SortKeys)}
	value := &Subject{Plan: p.Elem}
	if state != nil {
		loop.Filter = state.KeyFilter()
		loop.PlainNamesOnly = loop.PlainNamesOnly || state.MatchesBeyondASCII()
		if state.IsUniform() {
			value.State = p.Elem.Relevant(state)
		}
	}
	loop.Name = Step{Op: OpName, Subject: value, Callee: unsafe.Pointer(loop)}
	loop.Next = Step{Op: OpNextEntry, Subject: value, Callee: unsafe.Pointer(loop)}
	loop.Value = stepOutsideProgram(value.Plan, value.State)
	colon := ":"
	if set.Has(rules.Indent) {
		colon = ": "
	}
	loop.Value.TextLen = uint8(copy(loop.Value.Text[:], colon))
	// A map is listed before any of the user's code runs, so opening it in place would then be in vain.
	if p.Naming == ByString && opTable[loop.Value.FinalOp()].runner != withUsersCode && (state == nil || state.IsLeast()) {
		loop.SlotSize = p.Shape.SlotSize()
	}
	if loop.SlotSize != 0 || loop.Value.Has(SuitsAssembly) && (state == nil || state.IsUniform()) {
		loop.Next.Traits = SuitsAssembly
	}
	return loop
}

// stepOutsideProgram returns the step for a value that is neither a member nor an element.
func stepOutsideProgram(p *Plan, state *selection.State) Step {
	s := stepFor(&Subject{Plan: p, State: state}, 0).completed()
	if s.FinalOp() == OpMarshalerTo { // it would go on to the next elements of an array
		return Step{Op: OpValue, Subject: &Subject{Plan: p, State: state}}
	}
	return s
}
