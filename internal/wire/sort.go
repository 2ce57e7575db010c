package wire

import "math/bits"

// SortPadding is how many words SortFew may read past the end of its input.
const SortPadding = 7

// sortFewInGo is the twin of the kernel behind SortFew.
//
// A map yields its keys in random order, so no branch on them could be predicted. This sort has
// none: it counts, for four words at a time, how many others come before each.
func sortFewInGo(sorted, words []uint64) {
	last := len(words) - 1
	for i := 0; i <= last; i += 4 {
		a, b, c, d := words[i], words[min(i+1, last)], words[min(i+2, last)], words[min(i+3, last)]
		var belowA, belowB, belowC, belowD uint64
		for _, other := range words {
			belowA, belowB = plusIfLess(belowA, other, a), plusIfLess(belowB, other, b)
			belowC, belowD = plusIfLess(belowC, other, c), plusIfLess(belowD, other, d)
		}
		sorted[belowA], sorted[belowB], sorted[belowC], sorted[belowD] = a, b, c, d
	}
}

func plusIfLess(count, x, y uint64) uint64 {
	_, isLess := bits.Sub64(x, y, 0)
	count, _ = bits.Add64(count, 0, isLess)
	return count
}

// SortFew writes the first few of words to the start of sorted, in their order, and returns how many
// it took. The words are distinct and below 1<<63, and have SortPadding more of capacity.
func SortFew(sorted, words []uint64) (count int) {
	count = sortFewByKernel(sorted, words)
	if count == 0 {
		count = min(len(words), 16) // the time grows with the square of this
		sortFewInGo(sorted, words[:count])
	}
	return count
}
