package emit

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// orderEntries chooses the order of a map's or an Object's entries, and refuses names
// that the rules do not allow. areValid is false if a name is not valid UTF-8 and the
// rules care about that.
func (e *Emitter) orderEntries(list *entries, state *selection.State) (areValid bool, f *failure.Failure) {
	names, sorter, allowlist := list.names, &e.maps.sorter, state.Allowlist()
	if list.plan.Kind == plan.Object && !e.rules.Has(plan.SortKeys) && allowlist == nil { // it has its own order
		if e.rules.Has(plan.JavaScript) && (*ordered.Object)(list.source).HasInvalidKeys() {
			return false, e.refuseRepeats(names)
		}
		return true, nil
	}
	list.order = e.maps.order.push(len(names))
	areASCII := sorter.Sort(list.order, names)
	if !e.rules.Has(plan.JavaScript|plan.SortKeys) && allowlist == nil {
		return true, nil
	}
	if areValid = areASCII; !areASCII {
		areASCII, areValid = classifyNames(names)
	}
	if !areValid || list.plan.Naming == plan.ByDialect {
		if f = e.checkNames(list, state, areValid); f != nil {
			return false, f
		}
	}
	switch {
	case e.rules.Has(plan.SortKeys) && !areASCII: // for ASCII, UTF-16 order is byte order
		slices.SortStableFunc(list.order, func(i, j uint32) int {
			return keyorder.CompareUTF16(e.quoter.Repair(names[i]), e.quoter.Repair(names[j]))
		})
	case e.rules.Has(plan.SortKeys):
	case allowlist != nil:
		slices.SortStableFunc(list.order, func(i, j uint32) int { return allowlist[names[i]] - allowlist[names[j]] })
	default:
		sorter.IndicesFirst(list.order, names)
	}
	return areValid, nil
}

func classifyNames(names []string) (areASCII, areValid bool) {
	areASCII = true
	for _, name := range names {
		if wire.IsASCII(name) {
			continue
		}
		if areASCII = false; !utf8.ValidString(name) {
			return false, false
		}
	}
	return areASCII, true
}

// checkNames refuses names, which are sorted in byte order, that would lose data or
// that have no canonical form.
func (e *Emitter) checkNames(list *entries, state *selection.State, areValid bool) *failure.Failure {
	names, order := list.names, list.order
	if !areValid && e.rules.Has(plan.Canonical) {
		for _, position := range order {
			if f := e.checkCanonicalName(names[position], state); f != nil {
				return f
			}
		}
	}
	// JavaScript would keep only one of two keys that give the same name.
	switch {
	case !e.rules.Has(plan.JavaScript | plan.Canonical):
	case !areValid:
		return e.refuseRepeats(names)
	case list.plan.Naming == plan.ByDialect:
		for rank := 1; rank < len(names); rank++ {
			if name := names[order[rank]]; name == names[order[rank-1]] {
				return e.repeatedName(name, sameName)
			}
		}
	}
	return nil
}

const sameName = "two keys give the same name"

// checkCanonicalName refuses the name of a member that is written, if it is not Unicode.
func (e *Emitter) checkCanonicalName(name string, state *selection.State) *failure.Failure {
	if state != nil {
		if verdict, _ := state.Member(name); verdict == selection.Omit {
			return nil
		}
	}
	if f := e.checkCanonical(name); f != nil {
		return f.Under(failure.Member(name))
	}
	return nil
}

// refuseRepeats fails if two names are written alike, as they are if they differ only
// in their invalid bytes.
func (e *Emitter) refuseRepeats(names []string) *failure.Failure {
	written := make([]string, len(names))
	for i, name := range names {
		written[i] = e.quoter.Repair(name)
	}
	slices.Sort(written)
	for i := 1; i < len(written); i++ {
		if written[i] == written[i-1] {
			return e.repeatedName(written[i], sameName)
		}
	}
	return nil
}

// repeatedName shows the name after the fault, unless it may be a secret.
func (e *Emitter) repeatedName(name, fault string) *failure.Failure {
	if !e.config.hidesSecrets() {
		fault += ", " + strconv.Quote(failure.Shorten(name))
	}
	return failure.Unsupported(name, fault)
}
