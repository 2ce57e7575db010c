package plan

import (
	"cmp"
	"reflect"
	"slices"
	"sync"

	"github.com/ecmajson/ecmajson/internal/fields"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Key holds all that plans depend on, apart from their types. It is comparable.
type Key struct {
	Rules rules.Set
	// Hooked lists the T of each ToJSONFor[T]. The functions are no part of a plan, so options
	// that are made anew for each call still compile only once.
	Hooked TypeList
	// HooksMarshal is true if those types are of encoding/json/v2's MarshalFunc instead. The first
	// function that matches a type then stands in for its MarshalJSON.
	HooksMarshal bool
	// QuotesNumbers is whether every number is written as if it had the tag option string.
	QuotesNumbers bool
	// Fields finds the members of structs. If it is nil, they are those that encoding/json finds.
	Fields fields.Finder
}

// A TypeList is a list of types that can be compared with ==. The zero TypeList is empty.
type TypeList struct {
	earlier any // holds a TypeList, since a struct cannot have a field of its own type
	last    reflect.Type
}

// With returns the list with t at its end.
func (l TypeList) With(t reflect.Type) TypeList {
	return TypeList{l, t}
}

func (l TypeList) types() []reflect.Type {
	if l.last == nil {
		return nil
	}
	return append(l.earlier.(TypeList).types(), l.last)
}

// A Cache holds the plans for one [Key].
// Making a plan takes its lock. Finding one, through a [Table], takes none.
type Cache struct {
	Rules rules.Set
	Types *ordered.Types
	// Quoter escapes Go strings, and MarshaledQuoter the strings in a marshaler's text.
	Quoter, MarshaledQuoter *wire.Quoter
	// Verbatim recognizes marshaler output that these rules leave as it is.
	Verbatim wire.Verbatim
	// Values finds the plan for what an any holds.
	Values *Table

	// These are the plans that the encoder needs by name. ToJSONFor never applies
	// to RawMessage here, since that plan stands for a marshaler's output.
	Null, Any, AnyMap, AnySlice, RawMessage *Plan
	// BasicTypesArePlain is true if the types that decoded JSON consists of, such as string and []any,
	// may be written without a look at their plans. It is false if ToJSONFor matches one of them, or if
	// a behaviour is not among knownToOps.
	BasicTypesArePlain bool

	hookTypes     []reflect.Type
	hooksMarshal  bool
	quotesNumbers bool
	fields        fields.Finder
	reading       fields.Reading // the Finder, if it is one

	mu     sync.Mutex
	plans  map[planKey]*Plan
	tables map[Access]*Table
}

type planKey struct {
	typ    reflect.Type
	kind   Kind
	access Access
}

// NewCache returns an empty Cache.
func NewCache(key Key, types *ordered.Types) *Cache {
	c := &Cache{
		Rules:           key.Rules,
		Types:           types,
		Quoter:          wire.NewQuoter(key.Rules.Escapes()),
		MarshaledQuoter: wire.NewQuoter(key.Rules.MarshaledEscapes()),
		Verbatim:        key.Rules.Verbatim(),
		Null:            &Plan{Kind: Null},
		hookTypes:       key.Hooked.types(),
		hooksMarshal:    key.HooksMarshal,
		quotesNumbers:   key.QuotesNumbers,
		fields:          cmp.Or[fields.Finder](key.Fields, fields.Reading{}),
		plans:           make(map[planKey]*Plan),
		tables:          make(map[Access]*Table),
	}
	c.reading, _ = key.Fields.(fields.Reading)
	c.BasicTypesArePlain = !key.Rules.Has(^knownToOps) && !slices.ContainsFunc([]any{"", 0.0, 0, false, []any{}, map[string]any{}}, func(v any) bool {
		return key.QuotesNumbers || len(c.matchingHooks(reflect.TypeOf(v))) > 0
	})
	c.Values = c.tableFor(Access{})
	c.AnyMap = c.completePlan(reflect.TypeFor[map[string]any](), Access{pastHooks: true})
	c.AnySlice = c.completePlan(reflect.TypeFor[[]any](), Access{pastHooks: true})
	c.Any = c.AnyMap.Elem
	c.RawMessage = c.completePlan(rawMessageType, Access{pastHooks: true})
	return c
}

// completePlan is planFor for a caller that is not itself making a plan. It also decides which of the
// new plans are watched for cycles, which is known only once all are filled in.
func (c *Cache) completePlan(t reflect.Type, access Access) *Plan {
	p := c.planFor(t, access)
	if c.Rules.Has(rules.WatchEarly) {
		p.watchEarly()
	}
	return p
}

// A Table finds the plan for the value in an interface.
type Table struct {
	plans  typeTable[Plan]
	cache  *Cache
	access Access
}

func (c *Cache) tableFor(access Access) *Table {
	if c.tables[access] == nil {
		c.tables[access] = &Table{cache: c, access: access}
		c.tables[access].plans.start()
	}
	return c.tables[access]
}

// PlanOf returns the plan for v, which is not nil.
func (t *Table) PlanOf(v any) *Plan {
	p := t.plans.find(layout.WordsOf(&v).Type)
	if p == nil {
		return t.add(reflect.TypeOf(v))
	}
	return p
}

// ValueOf returns the plan and the address of what v holds. v may be nil.
func (t *Table) ValueOf(v any) Value {
	if v == nil {
		return Value{Plan: t.cache.Null}
	}
	p := t.PlanOf(v)
	return Value{p, p.Boxing.ContentOf(v)}
}

func (t *Table) add(typ reflect.Type) *Plan {
	t.cache.reading.Prepare(typ, t.cache.elementOf)
	t.cache.mu.Lock()
	defer t.cache.mu.Unlock()
	return t.plans.add(t.cache.completePlan(typ, t.access))
}
