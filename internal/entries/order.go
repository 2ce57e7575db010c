package entries

import (
	"slices"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// order chooses the order of the entries, and refuses names that the rules do not allow.
func (l *Lister) order(list *List, state *selection.State) *failure.Failure {
	names, set, allowlist := list.Names, l.writer.Rules, state.Allowlist()
	if list.plan.Kind == plan.Object && !set.Has(rules.SortKeys) && allowlist == nil { // it has its own order
		if set.Has(rules.DistinctNames) && (*ordered.Object)(list.source).HasInvalidKeys() {
			return l.RefuseRepeats(names)
		}
		return nil
	}
	list.Order = l.halfWords.push(len(names))
	if set.Has(rules.UnsortedMaps) {
		for i := range list.Order {
			list.Order[i] = uint32(i)
		}
	} else {
		l.sorter.Sort(list.Order, names)
	}
	if set.Has(rules.CheckNames) { // an invalid name is refused when it is due, or else may repeat once repaired
		if !set.Has(rules.RefuseRepeats) || set.Has(rules.StrictText) {
			return nil
		}
		_, areValid := classifyNames(names)
		if !areValid {
			return NeedsChecks
		}
		return nil
	}
	if !set.Has(rules.IndicesFirst|rules.SortKeys|rules.DistinctNames|rules.StrictText) && allowlist == nil {
		return nil
	}
	areASCII, areValid := classifyNames(names)
	if !areValid || list.plan.Naming.NeedsKeys() {
		if f := l.checkNames(list, state, areValid); f != nil {
			return f
		}
	}
	switch quoter := l.writer.Quoter; {
	case set.Has(rules.SortKeys) && !areASCII: // for ASCII, UTF-16 order is byte order
		slices.SortStableFunc(list.Order, func(i, j uint32) int {
			return keyorder.CompareUTF16(quoter.Repair(names[i]), quoter.Repair(names[j]))
		})
	case set.Has(rules.SortKeys):
	case allowlist != nil:
		slices.SortStableFunc(list.Order, func(i, j uint32) int { return allowlist[names[i]] - allowlist[names[j]] })
	case set.Has(rules.IndicesFirst):
		l.sorter.IndicesFirst(list.Order, names)
	}
	return nil
}

func classifyNames(names []string) (areASCII, areValid bool) {
	areASCII = true
	for _, name := range names {
		if wire.IsASCII(name) {
			continue
		}
		areASCII = false
		if !utf8.ValidString(name) {
			return false, false
		}
	}
	return areASCII, true
}

// checkNames refuses names, which are sorted in byte order, that would lose data or
// that have no canonical form.
func (l *Lister) checkNames(list *List, state *selection.State, areValid bool) *failure.Failure {
	names, order := list.Names, list.Order
	if !areValid && l.writer.Rules.Has(rules.StrictText) {
		for _, i := range order {
			if f := l.CheckName(names[i], state); f != nil {
				return f
			}
		}
	}
	// JavaScript would keep only one of two keys that give the same name.
	switch {
	case !l.writer.Rules.Has(rules.DistinctNames):
	case !areValid:
		return l.RefuseRepeats(names)
	case list.plan.Naming.NeedsKeys():
		for rank := 1; rank < len(names); rank++ {
			if name := names[order[rank]]; name == names[order[rank-1]] {
				return l.writer.RepeatedName(name, sameName)
			}
		}
	}
	return nil
}

const sameName = "two keys give the same name"

// CheckName refuses the name of a member that is written, if it is not Unicode.
func (l *Lister) CheckName(name string, state *selection.State) *failure.Failure {
	if state != nil {
		if verdict, _ := state.Member(name); verdict == selection.Omit {
			return nil
		}
	}
	if f := l.writer.CheckText(name); f != nil {
		return f.Under(failure.Key{Name: name, Index: failure.Borrowed})
	}
	return nil
}

// RefuseRepeats fails if two names are written alike, as they are if they differ only
// in their invalid bytes.
func (l *Lister) RefuseRepeats(names []string) *failure.Failure {
	written := make([]string, len(names))
	for i, name := range names {
		written[i] = l.writer.Quoter.Repair(name)
	}
	slices.Sort(written)
	for i := 1; i < len(written); i++ {
		if written[i] == written[i-1] {
			return l.writer.RepeatedName(written[i], sameName)
		}
	}
	return nil
}
