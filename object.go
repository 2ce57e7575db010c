package ecmajson

import (
	"hash/maphash"
	"iter"
	"math/bits"
	"reflect"
	"slices"
	"unicode/utf8"
)

// An Object is a JavaScript object. Its keys keep the order in which they were
// first set, except that array indices ("0", "1", ...) come first, ascending.
//
// The zero value is empty and ready. Many goroutines may read or encode an
// Object while none changes it. A copy is good until either changes.
type Object struct {
	entries []entry // in order of insertion, with the deleted ones marked
	// index is an open hash table of positions in entries, plus one. A small
	// Object has none, and is scanned.
	index   []int32
	deleted int32
	changes uint32 // lets an iteration notice that its entries may be stale
	// unordered is whether an array index may stand later than it is due.
	unordered     bool
	illFormedKeys bool
}

type entry struct {
	key   string
	value any
}

// A tombstone is the value of a deleted entry.
type tombstone struct{}

func (e *entry) isDeleted() bool {
	_, deleted := e.value.(tombstone)
	return deleted
}

const maxScannedEntries = 16

var keySeed = maphash.MakeSeed()

// Set gives key a value, and returns o so that calls can be chained. A key that
// is already there keeps its place.
func (o *Object) Set(key string, value any) *Object {
	o.changes++
	if i := o.find(key); i >= 0 {
		o.entries[i].value = value
		return o
	}
	o.illFormedKeys = o.illFormedKeys || !utf8.ValidString(key)
	o.add(key, value)
	return o
}

// Get returns the value of key, and whether o has it.
func (o *Object) Get(key string) (any, bool) {
	if i := o.find(key); i >= 0 {
		return o.entries[i].value, true
	}
	return nil, false
}

// Delete removes key, if o has it.
func (o *Object) Delete(key string) {
	i := o.find(key)
	if i < 0 {
		return
	}
	o.changes++
	o.entries[i].value = tombstone{}
	if o.deleted++; int(o.deleted) > len(o.entries)/2 {
		o.tidy()
	}
}

// Len returns the number of keys.
func (o *Object) Len() int {
	if o == nil {
		return 0
	}
	return len(o.entries) - int(o.deleted)
}

// All yields the keys and values in JavaScript's property order. The keys are
// fixed on entry: one added later is not yielded, and one deleted is skipped.
func (o *Object) All() iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		if o == nil {
			return
		}
		fixed := o.fixKeys()
		for i := range fixed.entries {
			if value := fixed.current(i); value != &absent && !yield(fixed.entries[i].key, *value) {
				return
			}
		}
	}
}

// MarshalJSON encodes o under Go's rules, without HTML escapes, for the sake of
// other encoders. This package handles an Object directly, but like any
// MarshalJSON this one is promoted to a struct that embeds it.
func (o Object) MarshalJSON() ([]byte, error) {
	return dropIn.with(EscapeHTML(false)).Marshal(&o)
}

// UnmarshalJSON replaces the contents of o with the object that [Parse] reads
// from text. By the convention of encoding/json, null changes nothing.
func (o *Object) UnmarshalJSON(text []byte) error {
	value, err := Parse(text)
	found := "number"
	switch value := value.(type) {
	case nil:
		return err
	case *Object:
		value.changes = o.changes + 1
		*o = *value
		return nil
	case []any:
		found = "array"
	case string, bool:
		found = reflect.TypeOf(value).String()
	}
	return &UnmarshalTypeError{Value: found, Type: reflect.TypeFor[Object]()}
}

// find returns the position of key, or -1.
func (o *Object) find(key string) int {
	switch {
	case o == nil:
	case o.index == nil:
		for i := range o.entries {
			if o.entries[i].key == key && !o.entries[i].isDeleted() {
				return i
			}
		}
	default:
		for slot := o.firstSlot(key); o.index[slot] != 0; slot = o.nextSlot(slot) {
			if i := int(o.index[slot]) - 1; i < len(o.entries) && o.entries[i].key == key && !o.entries[i].isDeleted() {
				return i
			}
		}
	}
	return -1
}

// add appends a key that o does not have.
func (o *Object) add(key string, value any) {
	if rank := indexRank(key); rank != notAnIndex && len(o.entries) > 0 {
		o.unordered = o.unordered || rank < indexRank(o.entries[len(o.entries)-1].key)
	}
	o.entries = append(o.entries, entry{key, value})
	if 2*len(o.entries) > len(o.index) {
		o.reindex()
	} else {
		o.register(len(o.entries) - 1)
	}
}

func (o *Object) reindex() {
	if o.index = nil; len(o.entries) > maxScannedEntries {
		o.index = make([]int32, 2<<bits.Len(uint(len(o.entries))))
		for i := range o.entries {
			o.register(i)
		}
	}
}

func (o *Object) register(position int) {
	slot := o.firstSlot(o.entries[position].key)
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

// ordered returns the live entries in property order. It changes nothing, so
// that readers need no lock.
func (o *Object) ordered() []entry {
	if o.deleted == 0 && !o.unordered {
		return o.entries
	}
	live := slices.DeleteFunc(slices.Clone(o.entries), func(e entry) bool { return e.isDeleted() })
	if !o.unordered {
		return live
	}
	ranks := make([]uint64, len(live))
	for i := range live {
		ranks[i] = indexRank(live[i].key)<<32 | uint64(i)
	}
	slices.Sort(ranks)
	sorted := make([]entry, len(live))
	for i, rank := range ranks {
		sorted[i] = live[uint32(rank)]
	}
	return sorted
}

// tidy moves the entries to a new array, and so leaves an iteration its own.
func (o *Object) tidy() {
	o.entries, o.deleted, o.unordered = o.ordered(), 0, false
	o.reindex()
}

// fixedKeys holds the keys that an Object had at one moment.
type fixedKeys struct {
	object  *Object
	entries []entry
	changes uint32
}

func (o *Object) fixKeys() fixedKeys {
	return fixedKeys{o, o.ordered(), o.changes}
}

// absent is the value of a key that has been deleted.
var absent any = Undefined

// current returns where the value of key i is now.
func (f *fixedKeys) current(i int) *any {
	if f.changes == f.object.changes {
		return &f.entries[i].value
	}
	if i = f.object.find(f.entries[i].key); i >= 0 {
		return &f.object.entries[i].value
	}
	return &absent
}
