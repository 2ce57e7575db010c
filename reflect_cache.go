package ecmajson

import (
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/public"
)

// Reflection runs once for each type, and its result is kept as a plan. This file finds
// the cache of plans that belongs to a Config.

// ownTypes tells the internal packages which types are this package's.
var ownTypes = &public.Types{
	Object:     reflect.TypeFor[Object](),
	Raw:        reflect.TypeFor[Raw](),
	Undefined:  Undefined,
	NewObject:  func(o *ordered.Object) any { return (*Object)(o) },
	AsObject:   func(v any) *ordered.Object { o, _ := v.(*Object); return o.table() },
	NewRaw:     func(r public.Raw) any { return Raw(r) },
	AsSequence: asSequence,
}

// rules returns those settings that are compiled into plans.
func (s *settings) rules() plan.Rules {
	r := plan.JavaScript.When(s.js) | plan.Dates.When(s.hasDates) | plan.Durations.When(s.hasUnit) |
		plan.SortKeys.When(s.sortKeys) | plan.WatchEarly.When(s.selection.HasPaths() || s.engine.MaxBytes != 0)
	if s.canonical {
		return r | plan.Canonical | plan.SortKeys | plan.BigInts
	}
	separatorsInOutput := s.lineSeparators && (s.html || s.lineSeparatorsChosen || !dialect.OutputSeparatorsFollowHTML)
	return r | plan.Indent.When(s.indented) | plan.BigInts.When(BigIntMode(s.engine.BigInts) != BigIntExact) |
		plan.EscapeHTML.When(s.html) | plan.EscapeSeparators.When(s.lineSeparators) |
		plan.EscapeSeparatorsInOutput.When(separatorsInOutput)
}

// A cacheTree holds the plans for one set of rules and one list of ToJSONFor types,
// and leads to those for each longer list. The functions of ToJSONFor are no part of a
// plan, so options that are made anew for each call still compile only once.
type cacheTree struct {
	plans  atomic.Pointer[plan.Cache]
	longer sync.Map // from the next reflect.Type to a *cacheTree
}

var cacheTrees [plan.AllRules + 1]atomic.Pointer[cacheTree]

func plansFor(rules plan.Rules, hookTypes []reflect.Type) *plan.Cache {
	if cacheTrees[rules].Load() == nil {
		cacheTrees[rules].CompareAndSwap(nil, new(cacheTree))
	}
	tree := cacheTrees[rules].Load()
	for _, t := range hookTypes {
		next, known := tree.longer.Load(t)
		if !known {
			next, _ = tree.longer.LoadOrStore(t, new(cacheTree))
		}
		tree = next.(*cacheTree)
	}
	if tree.plans.Load() == nil {
		tree.plans.CompareAndSwap(nil, plan.NewCache(rules, ownTypes, slices.Clone(hookTypes)))
	}
	return tree.plans.Load()
}
