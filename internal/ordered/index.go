package ordered

import (
	"hash/maphash"
	"math/bits"
)

// maxScannedEntries is the size up to which a scan finds a key faster than a hash.
const maxScannedEntries = 16

var keySeed = maphash.MakeSeed()

// find returns the position of key, or -1.
func (o *Object) find(key string) int {
	switch {
	case o == nil:
	case o.index == nil:
		for i := range o.entries {
			if o.entries[i].Key == key && !o.entries[i].isDeleted() {
				return i
			}
		}
	default:
		for slot := o.firstSlot(key); o.index[slot] != 0; slot = o.nextSlot(slot) {
			if i := int(o.index[slot]) - 1; i < len(o.entries) && o.entries[i].Key == key && !o.entries[i].isDeleted() {
				return i
			}
		}
	}
	return -1
}

// reindex builds the hash table anew, or drops it if o is small enough to scan.
func (o *Object) reindex() {
	o.index = nil
	if len(o.entries) > maxScannedEntries {
		o.index = make([]int32, 2<<bits.Len(uint(len(o.entries))))
		for i := range o.entries {
			o.addToIndex(i)
		}
	}
}

// addToIndex adds the entry at position to the hash table. It may reuse the slot of a
// deleted entry.
func (o *Object) addToIndex(position int) {
	slot := o.firstSlot(o.entries[position].Key)
	for o.index[slot] != 0 && !o.entries[o.index[slot]-1].isDeleted() {
		slot = o.nextSlot(slot)
	}
	o.index[slot] = int32(position + 1)
}

func (o *Object) firstSlot(key string) uint {
	return o.nextSlot(uint(maphash.String(keySeed, key)))
}

func (o *Object) nextSlot(slot uint) uint {
	return (slot + 1) & uint(len(o.index)-1)
}
