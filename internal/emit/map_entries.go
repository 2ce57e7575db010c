package emit

import (
	"slices"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// entries is a copy of the entries of one map or Object, with the order to write them in.
type entries struct {
	plan   *plan.Plan
	source unsafe.Pointer
	names  []string
	values []layout.Slot // one for each name, unless they are in copied
	order  []uint32      // the position of the entry of each rank; nil if they are in order
	labels []label       // one for each name, if the names are a remembered keySet
	// hookCalls is the emitter's count when the values were copied. After another call
	// of a hook, each must be read again.
	hookCalls int

	copied *reflectedMap    // of a map that is read with package reflect
	object ordered.Snapshot // of an Object
}

// mapScratch holds the entries of all open maps. Its slices are stacks.
type mapScratch struct {
	mapsMet int
	names   []string
	values  []layout.Slot
	order   []uint32
	peak    int // the largest number of entries that one map of this call had
	sorter  keyorder.Sorter
	keySets *keySets
}

// Scratch for more entries than this is kept only while calls use much of it.
const smallScratchSize = 1024

// listEntries fills list from the map or Object at source. If it succeeds, the list
// must be released before that of any enclosing map. at and depth say where the map is.
func (e *Emitter) listEntries(list *entries, p *plan.Plan, source unsafe.Pointer, state *selection.State, at *failure.Key, depth int) (f *failure.Failure) {
	if e.maps == nil {
		e.maps = new(mapScratch)
	}
	s := e.maps
	s.mapsMet++
	list.plan, list.source, list.hookCalls = p, source, e.hookCalls
	var bucket *keySetBucket
	switch size := 0; {
	case p.Kind == plan.Object:
		list.object, list.hookCalls = (*ordered.Object)(source).Snapshot(), -1 // any user code may change it
		size = len(list.object.Entries)
		list.names, list.values = push(&s.names, size), push(&s.values, size)
		for i := range list.names {
			list.names[i] = list.object.Entries[i].Key
		}
	case p.Storage == plan.OtherStorage:
		list.names = push(&s.names, layout.MapLength(source))
		f = e.readWithReflect(list)
	default:
		size = layout.MapLength(source)
		list.values = push(&s.values, size)
		if bucket = s.bucketFor(size, at.Name, depth); bucket != nil && e.recallKeys(bucket, list) {
			return nil
		}
		list.names = push(&s.names, size)
		nativeMaps[p.Storage].read(source, list.names, list.values)
	}
	s.peak = max(s.peak, len(list.names))
	areValid := false
	if f == nil {
		areValid, f = e.orderEntries(list, state)
	}
	if f != nil {
		s.release(list)
	} else if bucket != nil && areValid {
		s.keySets.remember(bucket, list)
	}
	return f
}

// push adds n zero items to a stack, and returns them.
func push[T any](stack *[]T, n int) []T {
	start := len(*stack)
	if cap(*stack)-start < n {
		*stack = slices.Grow(*stack, max(n, start))
	}
	*stack = (*stack)[:start+n]
	return (*stack)[start:]
}

func (s *mapScratch) release(list *entries) {
	if list.labels == nil {
		s.names, s.order = truncate(s.names, len(s.names)-len(list.names)), s.order[:len(s.order)-len(list.order)]
	}
	s.values = truncate(s.values, len(s.values)-len(list.values))
	if list.copied != nil {
		list.copied.release(list.plan)
	}
}

// forget ends a call.
func (s *mapScratch) forget() {
	if s.keySets != nil && s.mapsMet > mapsWithoutKeySets {
		s.keySets.forget()
	}
	if size := max(cap(s.names), cap(s.values)); size > smallScratchSize && s.peak < size/8 {
		*s = mapScratch{keySets: s.keySets}
	}
	s.mapsMet, s.peak = 0, 0
}

// position returns the position in names of the entry that has the given rank.
func (list *entries) position(rank int) int {
	if list.order == nil {
		return rank
	}
	return int(list.order[rank])
}

// keyKind returns the Index that the failure.Key of each entry has.
func (list *entries) keyKind() int {
	if list.plan.Naming == plan.ByDigits {
		return failure.Borrowed
	}
	return failure.Named
}

// value returns the copy of the value of entry i.
func (list *entries) value(i int) plan.Value {
	elem := list.plan.Elem
	switch {
	case list.copied != nil:
		return plan.Value{Plan: elem, Ptr: unsafe.Add(list.copied.first, uintptr(i)*elem.Size)}
	case list.plan.Kind == plan.Object:
		return plan.Value{Plan: elem, Ptr: unsafe.Pointer(&list.values[i].Any)}
	}
	return plan.Value{Plan: elem, Ptr: unsafe.Add(unsafe.Pointer(&list.values[i]), slotOffsets[list.plan.Storage])}
}

// reread copies the value that entry i has now. It reports false if that was deleted.
func (list *entries) reread(i int) (present bool) {
	switch {
	case list.plan.Kind == plan.Object:
		list.values[i].Any, present = list.object.Value(i)
		return present
	case list.copied != nil:
		return list.copied.reread(i)
	}
	return nativeMaps[list.plan.Storage].lookUp(list.source, list.names[i:i+1], list.values[i:]) == 1
}
