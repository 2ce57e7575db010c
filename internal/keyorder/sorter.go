package keyorder

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Sorter finds the order of a list of keys without moving them. An order holds the
// positions of the keys in the list, starting with that of the key that comes first.
// The zero Sorter is ready, and it reuses its memory from one list to the next.
type Sorter struct {
	// Each word holds a key's position in its low bits and the first bytes of the
	// key above them, so that sorting mostly compares words and moves no pointers.
	words, spare []uint64
}

// Sort writes the byte order of keys to order, which is as long as keys.
func (s *Sorter) Sort(order []uint32, keys []string) {
	for i := range order {
		order[i] = uint32(i)
	}
	n := len(keys)
	if n < 2 {
		return
	}
	if min(cap(s.words), cap(s.spare)) < n+wire.SortPadding {
		s.words, s.spare = make([]uint64, n+wire.SortPadding), make([]uint64, n+wire.SortPadding)
	}
	sortAfter(0, order, keys, s.words[:n], s.spare[:n])
}

// sortAfter sorts the positions of keys whose first skip bytes are equal. words and spare are as
// long as order.
func sortAfter(skip int, order []uint32, keys []string, words, spare []uint64) {
	mask := uint64(1)<<bits.Len(uint(len(keys))) - 1
	skip = commonStart(order, keys, skip)
	wire.PutSortWords(spare, order, keys, skip, mask)
	words, spare = sortWords(words, spare)
	// closest is the least XOR of two neighbours. If it has a bit above the mask, no two keys have tied.
	previous, closest := ^uint64(0), ^uint64(0)
	for i, word := range words[:len(order)] {
		order[i], closest, previous = uint32(word&mask), min(closest, word^previous), word
	}
	if closest > mask {
		return
	}
	// Some keys start alike, such as "profile_image" and "profile_text", and what follows decides.
	for start, end := 0, 1; end <= len(words); end++ {
		if end < len(words) && words[end]^words[start] <= mask {
			continue
		}
		switch tied := order[start:end]; {
		case len(tied) == 1:
		case len(tied) == 2:
			if keys[tied[1]] < keys[tied[0]] {
				tied[0], tied[1] = tied[1], tied[0]
			}
		case len(tied) < len(order):
			sortAfter(skip, tied, keys, words[start:end], spare[start:end])
		default: // they are equal, or differ only in zeros at their ends
			slices.SortFunc(tied, func(i, j uint32) int { return strings.Compare(keys[i], keys[j]) })
		}
		start = end
	}
}

// commonStart returns how many bytes all the keys in order start with, given that they share skip.
func commonStart(order []uint32, keys []string, skip int) int {
	common := keys[order[0]]
	for i := 1; i < len(order) && len(common) > skip; i++ {
		common = common[:wire.CommonLength(common, keys[order[i]], skip)]
	}
	return len(common)
}

// sortWords sorts the distinct words of spare, and returns both slices, with the sorted one first.
// A map comes in random order, so no branch could be predicted, and this merge sort has none: it
// sorts short runs by counting, and merges by conditional moves.
func sortWords(words, spare []uint64) (sorted, other []uint64) {
	n := len(words)
	size := wire.SortFew(words, spare)
	for start := size; start < n; start += size {
		wire.SortFew(words[start:], spare[start:])
	}
	for ; size < n; size *= 2 {
		for start := 0; start < n; start += 2 * size {
			middle, end := min(start+size, n), min(start+2*size, n)
			merge(spare[start:end], words[start:middle], words[middle:end])
		}
		words, spare = spare, words
	}
	return words, spare
}

func merge(merged, left, right []uint64) {
	var i, j uint64
	for i < uint64(len(left)) && j < uint64(len(right)) {
		_, rightFirst := bits.Sub64(right[j], left[i], 0)
		merged[i+j] = min(left[i], right[j])
		i, j = i+1-rightFirst, j+rightFirst
	}
	copy(merged[i+j:], left[i:])
	copy(merged[i+j:], right[j:])
}

// IndicesFirst turns the byte order of keys into property order.
func (s *Sorter) IndicesFirst(order []uint32, keys []string) {
	// In byte order, nothing after a key that starts above '9' is an index.
	candidates := 0
	for candidates < len(keys) && (keys[order[candidates]] == "" || keys[order[candidates]][0] <= '9') {
		candidates++
	}
	if candidates < 2 {
		return
	}
	// Each word holds a key's array index, above its rank in byte order.
	s.words, s.spare = s.words[:0], s.spare[:0]
	for rank, position := range order[:candidates] {
		s.words, s.spare = append(s.words, Index(keys[position])<<32|uint64(rank)), append(s.spare, uint64(position))
	}
	slices.Sort(s.words)
	for rank, word := range s.words {
		order[rank] = uint32(s.spare[uint32(word)])
	}
}
