package ordered

import "slices"

// Build makes an Object from a copy of entries, as JSON.parse would: a repeated key
// keeps its first position and its last value. It also returns the position in
// entries of the first repetition, or -1.
//
// With keepOrder, array indices stay where they are among the other keys.
func Build(entries []Entry, keepOrder bool) (o *Object, firstRepeat int) {
	if haveNoRepeatsOrIndices(entries) {
		o = &Object{entries: slices.Clone(entries)}
		o.reindex()
		return o, -1
	}
	o, firstRepeat = &Object{entries: make([]Entry, 0, len(entries))}, -1
	for position, e := range entries {
		i := o.find(e.Key)
		if i < 0 {
			o.add(e.Key, e.Value)
			continue
		}
		o.entries[i].Value = e.Value
		if firstRepeat < 0 {
			firstRepeat = position
		}
	}
	o.unordered = o.unordered && !keepOrder
	if o.unordered {
		o.rebuild()
	}
	return o, firstRepeat
}

// Holding returns the Object {"": root}. A replacer or a reviver is always told which
// object holds a value, and for the root it is given this one. Making it takes one
// allocation.
func Holding(root any) *Object {
	both := &struct {
		Object
		only [1]Entry
	}{only: [1]Entry{{Value: root}}}
	both.entries = both.only[:]
	return &both.Object
}

// Listing returns an Object that has just these entries, in this order, even if a key repeats, as
// it may in a log. The Object takes over the slice.
func Listing(entries []Entry) *Object {
	// Setting invalidKeys makes the encoder look for repeated keys under the options that refuse them.
	return &Object{entries: entries, invalidKeys: true}
}

// haveNoRepeatsOrIndices reports whether it is certain that no key repeats or is an array
// index. In doubt it returns false. A cheap hash tells most keys apart without
// comparing them.
func haveNoRepeatsOrIndices(entries []Entry) bool {
	if len(entries) > 64 {
		return false
	}
	var seen [4]uint64
	for i := range entries {
		key := entries[i].Key
		if key == "" || key[0]-'0' < 10 {
			return false
		}
		hash := uint8(len(key)*37) + key[0]*11 + key[len(key)/2]*5 + key[len(key)-1]
		if seen[hash>>6]&(1<<(hash&63)) != 0 && slices.ContainsFunc(entries[:i], func(e Entry) bool { return e.Key == key }) {
			return false
		}
		seen[hash>>6] |= 1 << (hash & 63)
	}
	return true
}
