package entries

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// A List is a copy of the entries of one map or Object. The index of an entry is its place in
// Names and Values, and its rank is its place in the text.
type List struct {
	Names  []string
	Values unsafe.Pointer // an array of the plan's Elem
	Order  []uint32       // the index for each rank; nil if the two are the same
	// NameTexts is nil, or has one for each name.
	NameTexts []plan.NameText

	plan      *plan.Plan
	source    unsafe.Pointer
	hookCalls int // the Lister's count when the values were copied

	valuesTop *int       // of the stack that holds the values, if one does
	copied    *typedCopy // otherwise
	digits    int        // how many the Lister had before this list
	object    ordered.Snapshot
}

// NeedsChecks is not an error but the outcome, under rules.CheckNames, for a map in which two keys may give one name.
var NeedsChecks = new(failure.Failure)

// List fills a zero list from the Object, or the map that is not empty, at source. If it succeeds,
// the list must be released before that of any enclosing map.
func (l *Lister) List(list *List, p *plan.Plan, source unsafe.Pointer, state *selection.State) (f *failure.Failure) {
	if p.Naming == plan.ByDialect && l.writer.Rules.Has(rules.CheckNames) {
		return NeedsChecks
	}
	if !l.isUsed {
		l.begin()
	}
	list.plan, list.source, list.hookCalls, list.digits = p, source, l.hookCalls, len(l.digits)
	var bucket *keySetBucket
	if p.Kind == plan.Object {
		l.readObject(list)
	} else {
		list.Names = l.strings.push(layout.MapLength(source))
		if suitsKeySets(len(list.Names)) && state == nil { // a state may change the order
			bucket = l.bucketFor(list)
		}
		if bucket != nil && l.recall(list, bucket) {
			return nil
		}
		if !l.readNatively(list) {
			f = l.readWithReflect(list)
		}
	}
	if f == nil {
		f = l.order(list, state)
	}
	if f != nil {
		l.Release(list)
	} else if bucket != nil {
		l.keySets.remember(list, bucket)
	}
	return f
}

// ListUnchecked is List that runs no method and puts the entries in no order. If the names are
// ByDialect, it returns a slice of the keys, and leaves it to the caller to fill in their names.
func (l *Lister) ListUnchecked(list *List, p *plan.Plan, m unsafe.Pointer) (keys reflect.Value) {
	if !l.isUsed {
		l.begin()
	}
	list.plan, list.source, list.digits = p, m, len(l.digits)
	if list.Names = l.strings.push(layout.MapLength(m)); p.Naming == plan.ByDialect {
		return l.copyWithReflect(list)
	}
	if !l.readNatively(list) {
		_ = l.readWithReflect(list) // only a key that is named ByDialect can fail
	}
	return reflect.Value{}
}

// Sort puts the entries of a list from ListUnchecked in the order of their names.
func (l *Lister) Sort(list *List) {
	list.Order = l.halfWords.push(len(list.Names))
	l.sorter.Sort(list.Order, list.Names)
}

// readObject leaves the values to Refresh, since any of a user's code may change an Object.
func (l *Lister) readObject(list *List) {
	list.object, list.hookCalls = (*ordered.Object)(list.source).Snapshot(), -1
	list.Names = l.strings.push(len(list.object.Entries))
	pushValues(list, &l.interfaces)
	for i := range list.Names {
		list.Names[i] = list.object.Entries[i].Key
	}
}

// Release gives back the memory of a list, and leaves it with no plan.
func (l *Lister) Release(list *List) {
	l.strings.top -= len(list.Names)
	l.halfWords.top -= len(list.Order)
	l.digits = l.digits[:list.digits]
	if list.valuesTop != nil {
		*list.valuesTop -= len(list.Names)
	}
	if list.copied != nil {
		l.releaseCopy(list.copied, list.plan)
	}
	list.plan = nil
}

// IsOpen reports whether list has been filled and not yet released.
func (list *List) IsOpen() bool {
	return list.plan != nil
}

// Plan returns that of the map or the Object.
func (list *List) Plan() *plan.Plan {
	return list.plan
}

// Index returns that of the entry with the given rank.
func (list *List) Index(rank int) int {
	if list.Order == nil {
		return rank
	}
	return int(list.Order[rank])
}

// Key returns the key of entry i.
func (list *List) Key(i int) failure.Key {
	if list.plan.Naming == plan.ByDigits {
		return failure.Key{Name: list.Names[i], Index: failure.Borrowed}
	}
	return failure.Member(list.Names[i])
}

// Value returns the copy of the value of entry i.
func (list *List) Value(i int) plan.Value {
	elem := list.plan.Elem
	return plan.Value{Plan: elem, Ptr: unsafe.Add(list.Values, uintptr(i)*elem.Size)}
}

// IsFresh reports whether the values are sure to be those that the map has now.
func (l *Lister) IsFresh(list *List) bool {
	return l.hookCalls == list.hookCalls
}

// Refresh makes the value of entry i the one that it has now, as JavaScript would read it. It
// reports false if the entry has been deleted.
func (l *Lister) Refresh(list *List, i int) (present bool) {
	return l.IsFresh(list) || list.reread(i)
}

func (list *List) reread(i int) (present bool) {
	switch p := list.plan; {
	case p.Kind == plan.Object:
		*(*any)(list.Value(i).Ptr), present = list.object.Value(i)
		return present
	case p.Naming == plan.ByString && p.Storage != plan.OtherStorage:
		return list.lookUpNatively(i)
	}
	return list.lookUpWithReflect(i)
}
