package recode

import (
	"hash/maphash"
	"math"
	"math/bits"
	"slices"

	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// orderScratch is the scratch for finding an order. An order lists the members to write,
// by their positions in the text's object.
type orderScratch struct {
	order                 []uint32
	slots                 []uint32 // the hash table of lastCopies; the low bits of a slot hold a position plus one
	entries, spareEntries []entry
	ties                  []tie
	guesses               *[guessCount]orderGuess
}

// fewMembers is the size of the largest object on which quadratic methods are used.
const fewMembers = 64

// hashMultiplier is 2^64 divided by the golden ratio. A product with it mixes all the bits
// of a word into the top ones.
const hashMultiplier = 0x9e3779b97f4a7c15

// findOrder returns the order of two or more members if it differs from the text's.
func (e *Encoder) findOrder(members []member, state *selection.State) (order []uint32, differs bool) {
	switch {
	case e.hidden && !e.options.Canonical:
		return nil, false
	case e.options.SortKeys || state.Allowlist() != nil:
		if e.areSorted(members) {
			return nil, false
		}
		order = e.sort(members) // which also finds repeated keys
		e.result.Changed = e.result.Changed || !e.hidden
		return order, !e.hidden
	case e.options.Verbatim, len(members) <= fewMembers && e.haveNoRepeatsOrIndices(members):
		return nil, false
	}
	order = e.lastCopies(members)
	if order == nil {
		if !e.hasIndex(members) {
			return nil, false
		}
		order = e.textOrder(len(members))
	}
	order = e.indicesFirst(members, order)
	repeats := len(order) < len(members)
	e.result.Changed = e.result.Changed || repeats && state != nil
	return order, repeats || !slices.IsSorted(order)
}

// noteRepeat is called for each member whose key its object already had.
func (e *Encoder) noteRepeat(m *member) {
	if e.options.Canonical {
		e.refuse(RepeatedKey, int(m.offset))
	} else if e.callbacks.RepeatedKey != nil {
		e.noteLoss(int(m.offset))
	}
}

// haveNoRepeatsOrIndices reports that no key repeats or is an array index. In doubt it returns
// false. A cheap hash tells most keys apart without comparing them.
func (e *Encoder) haveNoRepeatsOrIndices(members []member) bool {
	var seen [8]uint64
	for i := range members {
		m := &members[i]
		if byte(m.rank()>>56)-'0' < 10 || m.size < 0 {
			return false
		}
		hash := (m.rank() ^ m.rank()>>32 + uint64(m.size)<<8 + uint64(e.byteAt(int(m.offset+m.size)))) * hashMultiplier >> 55
		if seen[hash/64]&(1<<(hash%64)) != 0 {
			for j := range i {
				if members[j].rank() == m.rank() && e.haveSameKey(&members[j], m) {
					return false
				}
			}
		}
		seen[hash/64] |= 1 << (hash % 64)
	}
	return true
}

// seed is random, so that no text can be made whose keys collide.
var seed = maphash.MakeSeed()

// lastCopies returns the order that has each key's last copy in the place of its first,
// or nil if no key repeats.
func (e *Encoder) lastCopies(members []member) (order []uint32) {
	const dropped = math.MaxUint32
	size := len(members) + len(members)/2
	e.slots = withRoom(e, e.slots[:0], size)[:size]
	clear(e.slots)
	// A large table does not fit the CPU's cache. So a slot also holds some bits of the hash,
	// which saves reading most members that do not match. And the hashes are computed in
	// batches, so that the CPU can fetch several slots at once.
	slots, positionMask := e.slots, uint32(1)<<bits.Len(uint(len(members)))-1
	var hashes [32]uint64
	for i := range members {
		if i%len(hashes) == 0 {
			for j := range min(len(hashes), len(members)-i) {
				hashes[j] = maphash.String(seed, e.key(&members[i+j]))
			}
		}
		m, hash := &members[i], hashes[i%len(hashes)]
		slot, _ := bits.Mul64(hash, uint64(size))
		mark := uint32(hash) &^ positionMask
		for slots[slot] != 0 && (slots[slot]&^positionMask != mark || !e.haveSameKey(&members[slots[slot]&positionMask-1], m)) {
			slot++
			if slot == uint64(size) {
				slot = 0
			}
		}
		if slots[slot] == 0 {
			slots[slot] = mark | uint32(i+1)
			continue
		}
		if order == nil {
			order = e.textOrder(len(members))
		}
		order[slots[slot]&positionMask-1], order[i] = uint32(i), dropped
		e.noteRepeat(m)
	}
	return slices.DeleteFunc(order, func(position uint32) bool { return position == dropped })
}

// textOrder returns the order that moves none of count members.
func (e *Encoder) textOrder(count int) []uint32 {
	e.order = withRoom(e, e.order[:0], count)[:count]
	for i := range e.order {
		e.order[i] = uint32(i)
	}
	return e.order
}

func (e *Encoder) hasIndex(members []member) bool {
	for i := range members {
		if keyorder.Index(e.key(&members[i])) != keyorder.NotAnIndex {
			return true
		}
	}
	return false
}

// indicesFirst moves the keys that are array indices to the front of order, ascending.
func (e *Encoder) indicesFirst(members []member, order []uint32) []uint32 {
	indices, free := e.entries[:0], len(order)
	for _, position := range slices.Backward(order) {
		if index := keyorder.Index(e.key(&members[position])); index != keyorder.NotAnIndex {
			indices = append(withRoom(e, indices, 1), newEntry(index, position))
		} else {
			free--
			order[free] = position
		}
	}
	slices.Reverse(indices) // They often ascend already, which is the quickest to sort.
	e.sortEntries(indices)
	for place, n := range indices {
		order[place] = n.position()
	}
	e.entries = indices
	return order
}
