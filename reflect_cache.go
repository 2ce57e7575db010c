package ecmajson

import (
	"maps"
	"reflect"
	"sync"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/fields"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
)

// Reflection runs once for each type, and its result is kept as a plan. This file finds
// the cache of plans that belongs to a Config.

// ownTypes tells the internal packages which types are this package's.
var ownTypes = &ordered.Types{
	Object:     reflect.TypeFor[Object](),
	Raw:        reflect.TypeFor[Raw](),
	Undefined:  Undefined,
	NewObject:  func(o *ordered.Object) any { return (*Object)(o) },
	AsObject:   func(v any) *ordered.Object { o, _ := v.(*Object); return o.table() },
	NewRaw:     func(r ordered.Raw) any { return Raw(r) },
	AsSequence: asSequence,
}

// planKey returns those settings that are compiled into plans.
func (s *settings) planKey() plan.Key {
	set := s.setup.Behaviours(s.rules, &s.selection)
	set = set.With(rules.EscapeMarshaledSeparators, set.Has(rules.EscapeSeparators) &&
		(set.Has(rules.EscapeHTML) || s.lineSeparatorsChosen || !dialect.OutputSeparatorsFollowHTML))
	if s.canonical {
		set = rules.Canonical.Over(set)
	}
	return plan.Key{Rules: set, Hooked: s.hooked, Fields: finderOf(s.reading)}
}

func finderOf(reading fields.Reading) fields.Finder {
	if reading == (fields.Reading{}) { // which spares an allocation
		return nil
	}
	return reading
}

// namesForGet returns the plans by which Get reads a holder inside the replacer of s, or nil if
// those are the usual ones. A holder is not filtered, so they hide nothing.
func (s *settings) namesForGet() *plan.Cache {
	reading := s.reading
	reading.Hiders = ""
	if s.setup.Replacer == nil || reading == (fields.Reading{}) {
		return nil
	}
	return plansFor(plan.Key{Rules: rules.JavaScript.Over(0), Fields: reading})
}

// caches is read without a lock, so the map is replaced and never changed.
var caches struct {
	byKey atomic.Pointer[map[plan.Key]*plan.Cache]
	mu    sync.Mutex
}

// Few programs have nearly this many keys. One that has more starts afresh, so its memory stays
// bounded. Each Config keeps its own cache alive.
const maxCaches = 256

func plansFor(key plan.Key) *plan.Cache {
	if reading, _ := key.Fields.(fields.Reading); reading.Retag != nil { // no other Config can have this key
		return plan.NewCache(key, ownTypes)
	}
	if known := caches.byKey.Load(); known != nil {
		if plans := (*known)[key]; plans != nil {
			return plans
		}
	}
	caches.mu.Lock()
	defer caches.mu.Unlock()
	byKey := make(map[plan.Key]*plan.Cache)
	if known := caches.byKey.Load(); known != nil && len(*known) < maxCaches {
		byKey = maps.Clone(*known)
	}
	if byKey[key] == nil {
		byKey[key] = plan.NewCache(key, ownTypes)
	}
	caches.byKey.Store(&byKey)
	return byKey[key]
}
