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

	plan   *plan.Plan
	source unsafe.Pointer
	// The values are fresh while the Lister's count of hooks is what it was when they were copied.
	hooksThen int
	hooksNow  *int

	valuesTop *int        // of the stack that holds the values
	keys      *typedStack // if the plan's Naming needs keys
	firstKey  unsafe.Pointer
	names     int // how many bytes of names the Lister had before this list
	object    ordered.Snapshot
}

// These are for assembly that equals IsFresh.
const (
	HooksThenOffset = unsafe.Offsetof(List{}.hooksThen)
	HooksNowOffset  = unsafe.Offsetof(List{}.hooksNow)
)

// NeedsChecks is not an error but the outcome, under rules.CheckNames, for a map in which two keys may give one name.
var NeedsChecks = new(failure.Failure)

// List fills a zero list from the Object, or the map that is not empty, at source. If it succeeds,
// the list must be released before that of any enclosing map.
func (l *Lister) List(list *List, p *plan.Plan, source unsafe.Pointer, state *selection.State) (f *failure.Failure) {
	if p.Naming == plan.ByDialect && l.writer.Rules.Has(rules.CheckNames) {
		return NeedsChecks
	}
	l.start(list, p, source)
	var bucket *keySetBucket
	if p.Kind == plan.Map && suitsKeySets(len(list.Names)) && state == nil { // a state may change the order
		bucket = l.bucketFor(list)
	}
	if bucket != nil && l.recall(list, bucket) {
		return nil
	}
	if p.Kind == plan.Map {
		l.read(list)
	}
	if list.keys != nil {
		f = l.nameKeys(list)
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

// start gives list room for its names. For an Object it fills them in too.
func (l *Lister) start(list *List, p *plan.Plan, source unsafe.Pointer) {
	if !l.isUsed {
		l.begin()
	}
	list.plan, list.source, list.names = p, source, len(l.names)
	list.hooksThen, list.hooksNow = l.hookCalls, &l.hookCalls
	if p.Kind == plan.Object {
		l.readObject(list)
		return
	}
	length := layout.MapLength(source)
	if length == 0 {
		layout.PanicOnMapWrite()
	}
	list.Names = l.strings.push(length)
}

// Open is List for a list that lies in the Lister's own memory. If it succeeds, Close must follow.
func (l *Lister) Open(p *plan.Plan, m unsafe.Pointer, state *selection.State) (*List, *failure.Failure) {
	if !l.isUsed {
		l.begin()
	}
	list := &l.lists.push(1)[0]
	list.Order, list.keys, list.NameTexts = nil, nil, nil
	f := l.List(list, p, m, state)
	if f != nil {
		l.lists.top--
	}
	return list, f
}

// Close is Release for a list from Open.
func (l *Lister) Close(list *List) {
	l.Release(list)
	l.lists.top--
}

// ListUnchecked is List that runs no method and puts the entries in no order. If the names are
// ByDialect, it returns a slice of the keys, and leaves it to the caller to fill in their names.
func (l *Lister) ListUnchecked(list *List, p *plan.Plan, m unsafe.Pointer) (keys reflect.Value) {
	l.start(list, p, m)
	l.read(list)
	if list.keys == nil {
		return reflect.Value{}
	}
	return reflect.SliceAt(p.Type.Key(), list.firstKey, len(list.Names))
}

// Sort puts the entries of a list from ListUnchecked in the order of their names.
func (l *Lister) Sort(list *List) {
	list.Order = l.halfWords.push(len(list.Names))
	l.sorter.Sort(list.Order, list.Names)
}

// readObject leaves the values to Refresh, since any of a user's code may change an Object.
func (l *Lister) readObject(list *List) {
	list.object, list.hooksThen = (*ordered.Object)(list.source).Snapshot(), -1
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
	l.names = l.names[:list.names]
	*list.valuesTop -= len(list.Names)
	if list.keys != nil {
		list.keys.top -= len(list.Names)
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

// Source returns the map or the Object.
func (list *List) Source() unsafe.Pointer {
	return list.source
}

// Original returns the copy of the Go key of entry i, if the plan's Naming needs keys.
func (list *List) Original(i int) reflect.Value {
	return list.keys.valueAt(list.keys.item(list.firstKey, i))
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
	if list.plan.Key != nil { // the name lies in the Lister's memory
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
func (list *List) IsFresh() bool {
	return list.hooksThen == *list.hooksNow
}

// Refresh makes the value of entry i the one that it has now, as JavaScript would read it. It
// reports false if the entry has been deleted.
func (l *Lister) Refresh(list *List, i int) (present bool) {
	return list.IsFresh() || list.reread(i)
}
