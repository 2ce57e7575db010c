package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// Many small maps in one value have the same keys, as the rows of a table do. So within
// one call the emitter remembers sets of keys, sorted and escaped. A map of the same
// length that has every key of a set then needs only lookups. Nothing is kept from one
// call to the next.

const (
	maxKeySetSize = 64
	maxKeysInAll  = 4096
	// A call with no more maps than this has no use for sets of keys.
	mapsWithoutKeySets = 2
	// After this many misses in a row, a bucket is tried only once in as many maps, so
	// that maps with no common keys waste few lookups.
	maxMisses = 8
)

type keySets struct {
	names   []string // of all sets, each in the order of writing
	labels  []label  // one for each name
	buckets [64]keySetBucket
}

// A keySetBucket holds the sets last met in one kind of place, the latest first.
type keySetBucket struct {
	sets   [4]keySet
	misses uint16
}

// A keySet is a run of keySets.names.
type keySet struct {
	start     uint16
	size      uint8
	hasLabels bool
}

// A label is a name in quotes with its colon. Its length is 0 if that does not fit.
type label struct {
	text   [31]byte
	length uint8
}

// append needs a wire.Room after b.
func (l *label) append(b []byte) []byte {
	*(*label)(unsafe.Pointer(wire.RoomAfter(b))) = *l
	return wire.Extend(b, int(l.length))
}

func (k *keySets) forget() {
	k.names, k.labels = truncate(k.names, 0), truncate(k.labels, 0)
	clear(k.buckets[:])
}

// bucketFor guesses which sets a map may have from its size, its depth and its own key.
// It returns nil if remembering its keys would not pay.
func (s *mapScratch) bucketFor(size int, name string, depth int) *keySetBucket {
	if s.mapsMet <= mapsWithoutKeySets || size > maxKeySetSize {
		return nil
	}
	if s.keySets == nil {
		s.keySets = new(keySets)
	}
	hash := uint32(size<<8 + depth<<16)
	if name != "" && name[0]-'0' > 9 { // a number is an id, which says nothing about the map
		hash += uint32(len(name)) + uint32(name[len(name)-1])<<24
	}
	return &s.keySets.buckets[hash*0x9e3779b1>>26]
}

// recallKeys fills in list if its map has one of the bucket's sets of keys.
func (e *Emitter) recallKeys(bucket *keySetBucket, list *entries) bool {
	// A bucket that keeps missing works in rounds: it remembers the keys of one map,
	// tries them on the next, and passes over the rest.
	if bucket.misses >= maxMisses && bucket.misses%maxMisses != 1 {
		bucket.misses++
		return false
	}
	k, size := e.maps.keySets, len(list.values)
	for i := range bucket.sets {
		set := &bucket.sets[i]
		if int(set.size) != size {
			continue
		}
		names, labels := k.names[set.start:][:size], k.labels[set.start:][:size]
		if nativeMaps[list.plan.Storage].lookUp(list.source, names, list.values) < size {
			continue
		}
		if !set.hasLabels {
			e.makeLabels(names, labels)
		}
		if bucket.misses, set.hasLabels = 0, true; i > 0 {
			bucket.sets[i-1], *set = *set, bucket.sets[i-1]
		}
		list.names, list.labels = names, labels
		return true
	}
	bucket.misses++
	return false
}

func (e *Emitter) makeLabels(names []string, labels []label) {
	for i, name := range names {
		l := &labels[i]
		if len(name) > len(l.text) {
			continue
		}
		if text := e.indent.AppendColon(e.quoter.Append(e.emptyScratch(), name)); len(text) <= len(l.text) {
			l.length = uint8(copy(l.text[:], text))
		}
	}
}

// remember adds the keys of a map for which recallKeys has failed.
func (k *keySets) remember(bucket *keySetBucket, list *entries) {
	if bucket.misses > maxMisses && bucket.misses%maxMisses != 1 || len(k.names) > maxKeysInAll {
		return
	}
	copy(bucket.sets[1:], bucket.sets[:])
	bucket.sets[0] = keySet{start: uint16(len(k.names)), size: uint8(len(list.names))}
	names := push(&k.names, len(list.names))
	for rank := range names {
		names[rank] = list.names[list.position(rank)]
	}
	push(&k.labels, len(names))
}
