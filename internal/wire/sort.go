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
	if HasAVX2() { // either takes a time that grows with the square of the count
		count = min(len(words), 64)
		sortFewByKernel(sorted[:count], words[:count+SortPadding][:count])
	} else {
		count = min(len(words), 16)
		sortFewInGo(sorted, words[:count])
	}
	return count
}

// PutSortWords makes a word for SortFew of each position in order. It has that position in the bits of
// mask, and above them the Prefix of the key from byte skip on, less its last bits.
func PutSortWords(words []uint64, order []uint32, keys []string, skip int, mask uint64) {
	words = words[:len(order)]
	for i, position := range order {
		key := keys[position]
		var prefix uint64
		if len(key)-skip < 4 {
			prefix = Prefix(key[skip:])
		} else { // the two loads overlap in a short key, which saves a branch that could not be predicted
			second := min(len(key)-skip-4, 4)
			prefix = bits.ReverseBytes64(uint64(load32(start(key), skip)) | uint64(load32(start(key), skip+second))<<(8*second&63))
		}
		words[i] = prefix>>1&^mask | uint64(position)
	}
}

// CommonLength returns how many bytes at the start of a and b are equal, given that the first same are.
func CommonLength(a, b string, same int) int {
	shorter := min(len(a), len(b))
	for ; same+8 <= shorter; same += 8 {
		differing := load64(start(a), same) ^ load64(start(b), same)
		if differing != 0 {
			return same + bits.TrailingZeros64(differing)/8
		}
	}
	for same < shorter && a[same] == b[same] {
		same++
	}
	return same
}
