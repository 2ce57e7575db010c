package ecmajson

import (
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

var planCaches [allRules + 1]atomic.Pointer[planCache]

// A planCache holds the plans for one set of rules. Compiling takes its lock.
// Finding a plan, through a planTable, takes none.
type planCache struct {
	rules  rules
	quoter *wire.Quoter
	// outputQuoter is for strings parsed from the output of a marshaler, whose
	// lone surrogates were valid JSON under any rules.
	outputQuoter *wire.Quoter
	values       *planTable // for what an any holds

	// The plans that the walks need by name.
	null, anyValue, anyMap, rawMessage *plan

	mu     sync.Mutex
	plans  map[planKey]*plan
	tables map[site]*planTable
}

type planKey struct {
	typ  reflect.Type
	kind kind
	site site
}

func cacheFor(r rules) *planCache {
	if c := planCaches[r].Load(); c != nil {
		return c
	}
	c := &planCache{
		rules:  r,
		quoter: wire.NewQuoter(r.escapes()),
		null:   &plan{kind: kindNull},
		plans:  make(map[planKey]*plan),
		tables: make(map[site]*planTable),
	}
	escapes := r.escapes()
	escapes.Surrogates = true
	c.outputQuoter = wire.NewQuoter(escapes)
	c.values = c.tableFor(site{})
	c.anyMap = c.values.planOf(map[string]any(nil))
	c.anyValue = c.anyMap.elem
	c.rawMessage = c.values.planOf(RawMessage(nil))
	planCaches[r].CompareAndSwap(nil, c)
	return planCaches[r].Load()
}

// A planTable finds the plan for the value in an interface. It is an open hash
// table that is at most half full, and whose slots never change once set.
type planTable struct {
	slots atomic.Pointer[[]atomic.Pointer[plan]]
	cache *planCache
	site  site
	count int
}

func (c *planCache) tableFor(at site) *planTable {
	if c.tables[at] == nil {
		c.tables[at] = &planTable{cache: c, site: at}
		c.tables[at].slots.Store(new(make([]atomic.Pointer[plan], 16)))
	}
	return c.tables[at]
}

// planOf returns the plan for v, which is not nil.
func (t *planTable) planOf(v any) *plan {
	if _, p := probe(*t.slots.Load(), wordsOf(&v).typ); p != nil {
		return p
	}
	return t.compile(reflect.TypeOf(v))
}

// refOf returns the plan for v, and where its value is.
func (t *planTable) refOf(v any) ref {
	if v == nil {
		return ref{plan: t.cache.null}
	}
	p := t.planOf(v)
	return ref{p, p.contentOf(v)}
}

// probe returns a type's plan, or else the free slot where it belongs.
func probe(slots []atomic.Pointer[plan], typeWord unsafe.Pointer) (uint, *plan) {
	for i := uint(uint64(uintptr(typeWord)) * 0x9e3779b97f4a7c15 >> 40); ; i++ {
		i &= uint(len(slots) - 1)
		if p := slots[i].Load(); p == nil || p.typeWord == typeWord {
			return i, p
		}
	}
}

func (t *planTable) compile(typ reflect.Type) *plan {
	t.cache.mu.Lock()
	defer t.cache.mu.Unlock()
	p := t.cache.planFor(typ, t.site)
	t.cache.assemble(p)

	slots := *t.slots.Load()
	free, found := probe(slots, p.typeWord)
	if found != nil {
		return found
	}
	slots[free].Store(p)
	if t.count++; t.count > len(slots)/2 {
		larger := make([]atomic.Pointer[plan], 4*len(slots))
		for i := range slots {
			if kept := slots[i].Load(); kept != nil {
				free, _ = probe(larger, kept.typeWord)
				larger[free].Store(kept)
			}
		}
		t.slots.Store(&larger)
	}
	return p
}
