package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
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
)

// Trying sets that do not fit wastes lookups. So each bucket keeps an account of the work
// that it has wasted and saved, in units of about a quarter of a lookup, and is passed
// over while its debt, the waste less the savings, is too high.
const (
	costOfMiss      = 8 // for each set that is tried in vain
	savedPerMap     = 8
	savedPerKey     = 2
	costPerKey      = 1 // of remembering it
	maxDebt         = 64
	maxCredit       = 256
	forgivenPerSkip = 1 // so that a bucket that is passed over is tried again in time
)

type keySets struct {
	names   stack[string]    // of all sets, each in the order of writing
	steps   stack[plan.Step] // one for each name, and one more for each set
	buckets [128]keySetBucket
}

// A keySetBucket holds the sets last met in one kind of place, the latest first.
type keySetBucket struct {
	sets [4]keySet
	debt int16
}

// A keySet is a run of keySets.names.
type keySet struct {
	plan     *plan.Plan // of the map, on which the steps depend
	start    uint16
	size     uint8
	hasSteps bool
}

func (k *keySets) forget() {
	k.names.clear()
	k.steps.items = k.steps.items[:0]
	clear(k.buckets[:])
}

// bucketFor guesses which sets a map may have from its size, its depth and its own key.
// It returns nil if trying them would not pay.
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
	bucket := &s.keySets.buckets[hash*0x9e3779b1>>25]
	if bucket.debt > maxDebt {
		bucket.debt -= forgivenPerSkip
		return nil
	}
	return bucket
}

// recallKeys fills in list if its map has one of the bucket's sets of keys.
func (e *Emitter) recallKeys(bucket *keySetBucket, list *entries) bool {
	k, size := e.maps.keySets, len(list.values)
	for i := range bucket.sets {
		set := &bucket.sets[i]
		if int(set.size) != size || set.plan != list.plan {
			continue
		}
		names, steps := k.names.items[set.start:][:size], k.steps.items[set.start:][:size+1]
		if lookUpNative(list.plan.Storage, list.source, names, list.values) < size {
			bucket.debt += costOfMiss
			continue
		}
		if !set.hasSteps {
			e.makeSteps(list.plan, names, steps)
		}
		bucket.debt, set.hasSteps = max(bucket.debt-int16(savedPerMap+savedPerKey*size), -maxCredit), true
		if i > 0 {
			bucket.sets[i-1], *set = *set, bucket.sets[i-1]
		}
		list.names, list.steps = names, steps
		return true
	}
	return false
}

// makeSteps gives each name a step, whose text is a comma, the name in quotes and a colon.
// The step has no text if that does not fit. Its op is for the kernel, which writes runs of
// members without coming back to the loop in maps.go. The last step only stops the kernel.
func (e *Emitter) makeSteps(p *plan.Plan, names []string, steps []plan.Step) {
	for i, name := range names {
		s := &steps[i]
		if s.TextLen, s.Op = 0, plan.OpValue; len(name) > plan.TextSize {
			continue
		}
		text := e.indent.AppendColon(e.quoter.Append(append(e.emptyScratch(), ','), name))
		if len(text) <= plan.TextSize {
			s.TextLen, s.Op = uint8(copy(s.Text[:], text)), p.ElemOp
			s.Offset = uint32(uintptr(i)*unsafe.Sizeof(layout.Slot{}) + nativeMaps[p.Storage].offset)
		}
	}
	steps[len(names)].TextLen, steps[len(names)].Op = 0, plan.OpValue
}

// remember adds the keys of a map for which recallKeys has failed.
func (k *keySets) remember(bucket *keySetBucket, list *entries) {
	if len(k.names.items) > maxKeysInAll {
		return
	}
	copy(bucket.sets[1:], bucket.sets[:])
	bucket.sets[0] = keySet{plan: list.plan, start: uint16(len(k.names.items)), size: uint8(len(list.names))}
	bucket.debt += int16(costPerKey * len(list.names))
	names := k.names.push(len(list.names) + 1) // as many as there are steps
	for rank, position := range list.order {
		names[rank] = list.names[position]
	}
	k.steps.push(len(names))
}
