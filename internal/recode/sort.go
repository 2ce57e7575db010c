package recode

import "slices"

// A hint is the order that an earlier object of the same text turned out to have.
// Objects mostly come in a few shapes, and an insertion sort that starts from the right
// order only has to confirm it. From a wrong one it takes longer, and is as right.
type hint struct {
	shape uint64 // a hash of the ranks
	size  int
	order [fewMembers]uint32
}

const (
	hintBits  = 6
	hintCount = 1 << hintBits
)

// areSorted reports whether the members ascend, with no key repeated.
func (e *Encoder) areSorted(members []member) bool {
	for i := 1; i < len(members); i++ {
		if a, b := &members[i-1], &members[i]; a.rank() > b.rank() || a.rank() == b.rank() && e.compare(a, b) >= 0 {
			return false
		}
	}
	return true
}

// sort returns the sorted order, in which repeated keys are settled.
func (e *Encoder) sort(members []member) []uint32 {
	if len(members) > fewMembers {
		return e.sortMany(members)
	}
	order, repeats := e.hintFor(members), false
	for i := 1; i < len(order); i++ {
		position, place := order[i], i
		for m := &members[position]; place > 0; place-- {
			before := &members[order[place-1]]
			if before.rank() < m.rank() {
				break
			}
			if before.rank() == m.rank() {
				if sign := e.compare(before, m); sign <= 0 {
					repeats = repeats || sign == 0
					break
				}
			}
			order[place] = order[place-1]
		}
		order[place] = position
	}
	if repeats {
		e.order = append(e.order[:0], order...)
		return e.settleRepeats(members, e.order)
	}
	return order
}

// hintFor returns some order of all the members. Sorting it in place updates the hint.
func (e *Encoder) hintFor(members []member) []uint32 {
	if e.hints == nil {
		e.hints = new([hintCount]hint)
	}
	var shape uint64
	for i := range members {
		shape = shape*31 + members[i].rank()
	}
	slot := (shape ^ shape>>32) * spread >> (64 - hintBits)
	h := &e.hints[slot]
	order := h.order[:len(members)]
	if e.knownHints&(1<<slot) == 0 || h.shape != shape || h.size != len(members) {
		e.knownHints |= 1 << slot
		h.shape, h.size = shape, len(members)
		for i := range order {
			order[i] = uint32(i)
		}
	}
	return order
}

// settleRepeats leaves only the last copy of each key in a sorted order. Under Verbatim
// it leaves them all, in the order of the text.
func (e *Encoder) settleRepeats(members []member, order []uint32) []uint32 {
	kept := order[:0]
	for len(order) > 0 {
		count := 1
		for count < len(order) && e.haveSameKey(&members[order[0]], &members[order[count]]) {
			count++
		}
		copies := order[:count]
		if count > 1 {
			slices.Sort(copies)
		}
		if !e.options.Verbatim {
			for _, position := range copies[1:] {
				e.noteRepeat(&members[position])
			}
			copies = copies[count-1:]
		}
		kept, order = append(kept, copies...), order[count:]
	}
	return kept
}
