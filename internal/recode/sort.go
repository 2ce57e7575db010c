package recode

import "slices"

// An orderGuess is the sorted order of an earlier object of the same text. Objects mostly
// come in a few shapes, and an insertion sort that starts from the right order only has to
// confirm it. A wrong guess costs time, but does not change the result.
type orderGuess struct {
	shape uint64 // a hash of the ranks
	size  int
	order [fewMembers]uint32
}

const (
	guessBits  = 6
	guessCount = 1 << guessBits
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

// sort returns the sorted order, after resolveRepeats has dealt with any repeated keys.
func (e *Encoder) sort(members []member) []uint32 {
	if len(members) > fewMembers {
		return e.sortMany(members)
	}
	order, repeats := e.guessOrder(members), false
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
		return e.resolveRepeats(members, e.order)
	}
	return order
}

// guessOrder returns the order to start sorting from. Sorting it in place updates the guess
// for the next object with these keys.
func (e *Encoder) guessOrder(members []member) []uint32 {
	if e.guesses == nil {
		e.guesses = new([guessCount]orderGuess)
	}
	var shape uint64
	for i := range members {
		shape = shape*31 + members[i].rank()
	}
	slot := (shape ^ shape>>32) * hashMultiplier >> (64 - guessBits)
	guess := &e.guesses[slot]
	order := guess.order[:len(members)]
	if e.validGuesses&(1<<slot) == 0 || guess.shape != shape || guess.size != len(members) {
		e.validGuesses |= 1 << slot
		guess.shape, guess.size = shape, len(members)
		for i := range order {
			order[i] = uint32(i)
		}
	}
	return order
}

// resolveRepeats leaves only the last copy of each key in a sorted order. Under Verbatim
// it leaves them all, in the order of the text.
func (e *Encoder) resolveRepeats(members []member, order []uint32) []uint32 {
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
