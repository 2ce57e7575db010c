package plan

import (
	"sync/atomic"
	"unsafe"
)

// A typeTable finds a T by the word that identifies a Go type. Each T starts with that word.
//
// It is an open hash table that is at most half full, and whose slots never change once they are
// set. So finding takes no lock, and the assembly loop can do it too.
type typeTable[T any] struct {
	slots atomic.Pointer[[]atomic.Pointer[T]]
	count int
}

// The place of a type in a typeTable is its word times HashFactor, shifted right by HashShift.
const (
	HashFactor = 0x9e3779b97f4a7c15
	HashShift  = 40
)

// These lines compile only while each type of entry starts with its word.
var (
	_ = [1]struct{}{}[unsafe.Offsetof(Plan{}.Boxing)+unsafe.Offsetof(Plan{}.Boxing.Word)]
	_ = [1]struct{}{}[unsafe.Offsetof(HeldStep{}.Boxing)]
)

func wordOf[T any](entry *T) unsafe.Pointer {
	return *(*unsafe.Pointer)(unsafe.Pointer(entry))
}

func (t *typeTable[T]) start() {
	t.slots.Store(new(make([]atomic.Pointer[T], 16)))
}

// find returns nil if the table lacks the type.
func (t *typeTable[T]) find(typeWord unsafe.Pointer) *T {
	_, entry := probe(*t.slots.Load(), typeWord)
	return entry
}

// probe returns a type's entry, or else the free slot where it belongs.
func probe[T any](slots []atomic.Pointer[T], typeWord unsafe.Pointer) (uint, *T) {
	for i := uint(uint64(uintptr(typeWord)) * HashFactor >> HashShift); ; i++ {
		i &= uint(len(slots) - 1)
		entry := slots[i].Load()
		if entry == nil || wordOf(entry) == typeWord {
			return i, entry
		}
	}
}

// add returns the entry that the table has for the type afterwards. Its callers share a lock.
func (t *typeTable[T]) add(entry *T) *T {
	slots := *t.slots.Load()
	free, found := probe(slots, wordOf(entry))
	if found != nil {
		return found
	}
	slots[free].Store(entry)
	t.count++
	if t.count > len(slots)/2 {
		larger := make([]atomic.Pointer[T], 4*len(slots))
		for i := range slots {
			kept := slots[i].Load()
			if kept != nil {
				free, _ = probe(larger, wordOf(kept))
				larger[free].Store(kept)
			}
		}
		t.slots.Store(&larger)
	}
	return entry
}
