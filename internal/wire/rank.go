package wire

import "math/bits"

// MaxRankedKeys is the most keys that RankKeys takes.
const MaxRankedKeys = 32

// rankKeysInGo is the twin of the kernel behind RankKeys, except that it never finds out whether
// the keys are ASCII. That is free only in a vector.
func rankKeysInGo(order []uint32, keys []string) (ties uint32, areASCII bool) {
	const position = MaxRankedKeys - 1 // these low bits make all words differ
	var words, sorted [MaxRankedKeys]uint64
	for i, key := range keys {
		words[i] = Prefix(key)&^position | uint64(i)
	}
	SortFew(sorted[:], words[:len(keys)])
	order[0] = uint32(sorted[0] & position)
	for rank := 1; rank < len(keys); rank++ {
		_, isTied := bits.Sub64(sorted[rank]^sorted[rank-1], position+1, 0)
		order[rank], ties = uint32(sorted[rank]&position), ties|uint32(isTied)<<rank
	}
	return ties, false
}

// SortFew writes a few distinct words to sorted, in their order.
//
// A map yields its keys in random order, so no branch on them could be predicted. This sort has
// none: it counts, for four words at a time, how many others come before each.
func SortFew(sorted, words []uint64) {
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
