package entries

import (
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Many maps in one value have the same keys, as the rows of a table do. Where no kernel can sort
// them, looking up keys that are in order already is faster than listing and sorting them. So
// sets of keys are remembered, but only until the call ends.

const (
	maxKeySetSize = 64
	maxKeysInAll  = 2048
	// So few maps would not repay the memory.
	mapsWithoutKeySets = 4
)

// Trying a set that does not fit wastes lookups. So each bucket counts the work that it has wasted,
// less what it has saved, in units of about a quarter of a lookup. Past maxWaste it is not tried.
const (
	costOfMiss = 8
	maxWaste   = 48
	maxSaving  = 256
)

type keySets struct {
	names   []string        // of all sets, each in the order of writing
	texts   []plan.NameText // one for each name, made when its set is first recalled for a document
	buckets [64]keySetBucket
}

// A keySetBucket holds the sets that were last met in one kind of place, the latest first.
type keySetBucket struct {
	sets  [3]keySet
	waste int16
}

// A keySet is a run of keySets.names.
type keySet struct {
	start    uint16
	size     uint8
	hasTexts bool
}

func (k *keySets) forget() {
	clear(k.names)
	clear(k.texts)
	*k = keySets{names: k.names[:0], texts: k.texts[:0]}
}

// suitsKeySets reports whether a map of this size may gain from them.
func suitsKeySets(size int) bool {
	return 1 < size && size <= maxKeySetSize && !wire.HasAVX2()
}

// bucketFor returns nil if trying sets of keys for this list would not pay.
func (l *Lister) bucketFor(list *List) *keySetBucket {
	switch p, w := list.plan, l.writer; {
	case p.Naming != plan.ByString, p.Storage == plan.OtherStorage, w.Rules.Has(rules.UnsortedMaps):
		return nil
	case w.Quoter != w.Plans.Quoter: // as in a marshaler's text
		return nil
	}
	l.mapsMet++
	if l.mapsMet <= mapsWithoutKeySets {
		return nil
	}
	if l.keySets == nil {
		l.keySets = new(keySets)
	}
	// The number of entries in the enclosing maps tells one place from another.
	bucket := &l.keySets.buckets[uint32(l.strings.top<<8+len(list.Names))*0x9e3779b1>>26]
	if bucket.waste > maxWaste {
		bucket.waste-- // so that it is tried again in time
		return nil
	}
	return bucket
}

// recall fills in list if its map has one of the bucket's sets of keys.
func (l *Lister) recall(list *List, bucket *keySetBucket) bool {
	size := len(list.Names)
	for i, set := range bucket.sets {
		if int(set.size) != size {
			continue
		}
		names := l.keySets.names[set.start:][:size]
		if !l.lookUpAll(list, names) {
			bucket.waste += costOfMiss
			continue
		}
		bucket.waste = max(bucket.waste-costOfMiss-int16(2*size), -maxSaving)
		if list.plan.IsDocument { // the writers of other maps have no use for the texts
			list.NameTexts = l.keySets.texts[set.start:][:size]
			if !set.hasTexts {
				l.makeTexts(list.NameTexts, names)
				set.hasTexts = true
			}
		}
		bucket.sets[i], bucket.sets[0] = bucket.sets[0], set
		order := l.halfWords.push(size)
		for rank := range order {
			order[rank] = uint32(rank)
		}
		list.Names, list.Order = names, order
		return true
	}
	return false
}

func (l *Lister) makeTexts(texts []plan.NameText, names []string) {
	w := l.writer
	for i, name := range names {
		if len(name) < plan.TextSize && wire.IsASCII(name) { // any other may be invalid, which some rules refuse
			texts[i] = w.Plans.NameText(wire.View(w.Quoter.Append(w.EmptyScratch(), name)))
		}
	}
}

// remember adds the keys of a finished list.
func (k *keySets) remember(list *List, bucket *keySetBucket) {
	if len(k.names) > maxKeysInAll {
		return
	}
	copy(bucket.sets[1:], bucket.sets[:])
	bucket.sets[0] = keySet{start: uint16(len(k.names)), size: uint8(len(list.Names))}
	bucket.waste += int16(len(list.Names) / 2)
	for _, i := range list.Order {
		k.names, k.texts = append(k.names, list.Names[i]), append(k.texts, plan.NameText{})
	}
}

// lookUpAll fills in the values of the given names, if the map has them all.
func (l *Lister) lookUpAll(list *List, names []string) bool {
	switch list.plan.Storage {
	case plan.InterfaceStorage:
		return lookUpInto(list, names, &l.interfaces)
	case plan.StringStorage:
		return lookUpInto(list, names, &l.strings)
	case plan.SliceStorage:
		return lookUpInto(list, names, &l.slices)
	case plan.PointerStorage:
		return lookUpInto(list, names, &l.pointers)
	case plan.ByteStorage:
		return lookUpInto(list, names, &l.bytes)
	case plan.Uint32Storage:
		return lookUpInto(list, names, &l.halfWords)
	}
	return lookUpInto(list, names, &l.words)
}

func lookUpInto[V any](list *List, names []string, s *stack[V]) bool {
	m, values := layout.AsMap[V](list.source), pushValues(list, s)[:len(names)]
	for i, name := range names {
		var present bool
		values[i], present = m[name]
		if !present {
			s.top, list.valuesTop = s.top-len(names), nil
			return false
		}
	}
	return true
}
