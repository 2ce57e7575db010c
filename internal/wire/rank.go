package wire

import "math/bits"

// MaxRankedKeys is the most keys that RankKeys takes.
const MaxRankedKeys = 32

// rankKeysInGo is the twin of the kernel behind RankKeys.
//
// A map yields its keys in random order, so no branch on them could be predicted. This
// sort has none: it counts, for each key, how many others come before it.
func rankKeysInGo(order []uint32, keys []string) (ties uint32, areASCII bool) {
	const position = MaxRankedKeys - 1 // these low bits make all words differ
	var all [MaxRankedKeys]uint64
	words := all[:len(keys)]
	areASCII = true
	for i, key := range keys {
		words[i] = Prefix(key)&^position | uint64(i)
		areASCII = areASCII && len(key) <= 64 && IsASCII(key)
	}
	for i, word := range words {
		rank := uint64(0)
		for _, other := range words {
			_, below := bits.Sub64(other, word, 0)
			rank += below
		}
		order[rank] = uint32(i)
	}
	for rank := 1; rank < len(keys); rank++ {
		_, isTied := bits.Sub64(words[order[rank]]^words[order[rank-1]], position+1, 0)
		ties |= uint32(isTied) << rank
	}
	return ties, areASCII
}
