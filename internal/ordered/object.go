// Package ordered stores the keys and values of an ecmajson.Object. It keeps them in
// JavaScript's property order: keys that are array indices, such as "7", come first and
// ascend, and the others follow in the order in which they were set. It also describes the
// other types that ecmajson exports (public.go), and knows nothing about how any are encoded.
package ordered

import (
	"slices"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/keyorder"
)

// An Object keeps its keys in the order in which they were first set, except that
// array indices come first and ascend. The zero value is empty and ready. Reading
// changes nothing, so readers need no lock.
type Object struct {
	entries []Entry // in order of insertion, with the deleted ones marked
	// index is a hash table with linear probing. A slot holds a position in entries plus
	// one, or 0 if it is free. A small Object has no index, and its entries are scanned.
	index   []int32
	deleted int32
	changes uint32 // lets a Snapshot notice that its values may be stale
	// unordered is true if entries may not be in property order, because an array index
	// was added after a key that it must precede.
	unordered   bool
	invalidKeys bool
}

// An Entry is a key with its value.
type Entry struct {
	Key   string
	Value any
}

// A deletedValue is the value of a deleted entry.
type deletedValue struct{}

func (e *Entry) isDeleted() bool {
	_, deleted := e.Value.(deletedValue)
	return deleted
}

// Set gives key a value. A key that is already there keeps its position.
func (o *Object) Set(key string, value any) {
	o.changes++
	if i := o.find(key); i >= 0 {
		o.entries[i].Value = value
		return
	}
	o.invalidKeys = o.invalidKeys || !utf8.ValidString(key)
	o.add(key, value)
}

// Get returns the value of key, and whether o has it. o may be nil.
func (o *Object) Get(key string) (any, bool) {
	if i := o.find(key); i >= 0 {
		return o.entries[i].Value, true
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
	o.entries[i].Value = deletedValue{}
	o.deleted++
	if int(o.deleted) > len(o.entries)/2 {
		o.rebuild()
	}
}

// Len returns the number of keys. o may be nil.
func (o *Object) Len() int {
	if o == nil {
		return 0
	}
	return len(o.entries) - int(o.deleted)
}

// Replace gives o the contents of other, which must not be used afterwards.
func (o *Object) Replace(other *Object) {
	other.changes = o.changes + 1
	*o = *other
}

// HasInvalidKeys reports whether Set was ever given a key that is not valid UTF-8. Two
// such keys can become the same key once their invalid bytes are replaced.
func (o *Object) HasInvalidKeys() bool {
	return o.invalidKeys
}

// add appends a key that o does not have.
func (o *Object) add(key string, value any) {
	if index := keyorder.Index(key); index != keyorder.NotAnIndex && len(o.entries) > 0 {
		o.unordered = o.unordered || index < keyorder.Index(o.entries[len(o.entries)-1].Key)
	}
	o.entries = append(o.entries, Entry{key, value})
	if 2*len(o.entries) > len(o.index) {
		o.reindex()
	} else {
		o.addToIndex(len(o.entries) - 1)
	}
}

// inOrder returns the live entries in property order, and changes nothing.
func (o *Object) inOrder() []Entry {
	if o.deleted == 0 && !o.unordered {
		return o.entries
	}
	live := slices.DeleteFunc(slices.Clone(o.entries), func(e Entry) bool { return e.isDeleted() })
	if !o.unordered {
		return live
	}
	ranks := make([]uint64, len(live))
	for i := range live {
		ranks[i] = keyorder.Index(live[i].Key)<<32 | uint64(i)
	}
	slices.Sort(ranks)
	sorted := make([]Entry, len(live))
	for i, rank := range ranks {
		sorted[i] = live[uint32(rank)]
	}
	return sorted
}

// rebuild drops the deleted entries and puts the rest in property order. It does so in a
// new array, because a Snapshot may still be using the old one.
func (o *Object) rebuild() {
	o.entries, o.deleted, o.unordered = o.inOrder(), 0, false
	o.reindex()
}

// A Snapshot holds the keys that an Object had at one moment. JavaScript fixes an
// object's keys when a loop over them starts, but reads each value in its turn.
type Snapshot struct {
	// Entries are in property order. Their values may be stale; see [Snapshot.Value].
	Entries []Entry
	object  *Object
	changes uint32
}

// Snapshot returns the keys that o has now.
func (o *Object) Snapshot() Snapshot {
	return Snapshot{o.inOrder(), o, o.changes}
}

// Value returns the value that the key of entry i has now, and false if that key
// has been deleted.
func (s *Snapshot) Value(i int) (any, bool) {
	if s.changes == s.object.changes {
		return s.Entries[i].Value, true
	}
	return s.object.Get(s.Entries[i].Key)
}
