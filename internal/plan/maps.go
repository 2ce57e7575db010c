package plan

import (
	"reflect"
	"sync/atomic"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/rules"
)

// A Naming says how the keys of a map become the names of members.
type Naming uint8

// The ways to name keys.
const (
	ByString  Naming = iota // the key is the name
	ByDigits                // the key is an integer
	ByDialect               // package dialect or a referee names it, and two keys may get one name
)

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
		p.Naming, p.Shape = ByDigits, layout.ShapeOf(p.Type)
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

// An EntryLoop is what the assembly loop runs for the entries of a map.
type EntryLoop struct {
	// The loop starts at Key, which writes the name of the next entry as if Name had. Value writes
	// the colon and the value.
	Name, Value, Key Step
	// SlotSize is that of the map's own memory, or 0 if the assembly cannot read the map there.
	SlotSize  uintptr
	WatchFrom int // as for the Plan
	// HasOnlyMapKeys is true if the assembly meets no struct's field in the values.
	HasOnlyMapKeys bool
}

// EntryLoop returns the steps for the entries of the map p. They know of no path or allowlist.
func (p *Plan) EntryLoop() *EntryLoop {
	if known := p.entryLoop.Load(); known != nil {
		return known
	}
	return p.compileEntryLoop()
}

func (p *Plan) compileEntryLoop() *EntryLoop {
	loop := &EntryLoop{Value: stepFor(&Subject{Plan: p.Elem}, 0), Key: Step{Op: OpKey}, WatchFrom: p.WatchFrom}
	value, colon := &loop.Value, ":"
	if p.cache.Rules.Has(rules.Indent) {
		colon = ": "
	}
	value.TextLen = uint8(copy(value.Text[:], colon))
	if p.Naming == ByString && loop.SuitsAssembly() {
		loop.SlotSize = p.Shape.SlotSize()
	}
	inner := p.Elem
	for range WatchDepth { // a type may hold itself
		if inner.Kind == Map || inner.Kind == Slice || inner.Kind == Pointer {
			inner = inner.Elem
		}
	}
	loop.HasOnlyMapKeys = inner.Kind.IsLeaf() || inner.Kind == Interface
	p.entryLoop.Store(loop) // already, since a map may hold maps of its own type
	value.linkAhead()
	return loop
}

// SuitsAssembly reports whether the assembly has an op for the values.
func (l *EntryLoop) SuitsAssembly() bool {
	return l.Value.FinalOp() <= OpFloat64
}

// LinkEntries lets the assembly enter the map of s, which is an OpMap.
func (s *Step) LinkEntries() {
	if atomic.LoadPointer(&s.Callee) == nil && s.Subject.State == nil {
		atomic.StorePointer(&s.Callee, unsafe.Pointer(s.Subject.Plan.EntryLoop()))
	}
}
