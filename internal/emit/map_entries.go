package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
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
	steps  []plan.Step   // one for each name, if the names are a remembered keySet
	// hookCalls is the emitter's count when the values were copied. After another call
	// of a hook, each must be read again.
	hookCalls int

	copied *reflectedMap    // of a map that is read with package reflect
	object ordered.Snapshot // of an Object
}

// listEntries fills list from the map or Object at source. If it succeeds, the list
// must be released before that of any enclosing map. at and depth say where the map is.
func (e *Emitter) listEntries(list *entries, p *plan.Plan, source unsafe.Pointer, state *selection.State, at *failure.Key, depth int) (f *failure.Failure) {
	if e.maps == nil {
		e.maps = newMapScratch()
	}
	s := e.maps
	s.mapsMet++
	e.usedScratch = true
	list.plan, list.source, list.hookCalls = p, source, e.hookCalls
	var bucket *keySetBucket
	switch {
	case p.Storage != plan.OtherStorage:
		size := layout.MapLength(source)
		list.values = s.values.push(size)
		if bucket = s.bucketFor(size, at.Name, depth); bucket != nil && e.recallKeys(bucket, list) {
			return nil
		}
		list.names = s.names.push(size)
		readNative(p.Storage, source, list.names, list.values)
	case p.Kind == plan.Object:
		list.object, list.hookCalls = (*ordered.Object)(source).Snapshot(), -1 // any user code may change it
		list.names, list.values = s.names.push(len(list.object.Entries)), s.values.push(len(list.object.Entries))
		for i := range list.names {
			list.names[i] = list.object.Entries[i].Key
		}
	default:
		list.names = s.names.push(layout.MapLength(source))
		f = e.readWithReflect(list)
	}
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
	return plan.Value{Plan: elem, Ptr: unsafe.Add(unsafe.Pointer(&list.values[i]), nativeMaps[list.plan.Storage].offset)}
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
	return lookUpNative(list.plan.Storage, list.source, list.names[i:i+1], list.values[i:]) == 1
}
