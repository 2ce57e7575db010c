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

// Sort writes the byte order of keys to order, which is as long as keys. If it returns
// true, every key is ASCII. If it returns false, it has not found out.
func (s *Sorter) Sort(order []uint32, keys []string) (areASCII bool) {
	switch {
	case len(keys) <= 1:
		clear(order)
		return false
	case len(keys) > wire.MaxRankedKeys:
		s.sortMany(order, keys)
		return false
	}
	tied, areASCII := wire.RankKeys(order, keys)
	if tied && len(keys) > shortRun {
		s.sortMany(order, keys)
	} else if tied {
		finishByInsertion(order, keys)
	}
	return areASCII
}

// finishByInsertion sorts an order in which few keys are out of place.
func finishByInsertion(order []uint32, keys []string) {
	for rank := 1; rank < len(order); rank++ {
		position, to := order[rank], rank
		for ; to > 0 && keys[position] < keys[order[to-1]]; to-- {
			order[to] = order[to-1]
		}
		order[to] = position
	}
}

func (s *Sorter) sortMany(order []uint32, keys []string) {
	mask, skip := uint64(1)<<bits.Len(uint(len(keys)))-1, commonPrefix(keys)
	s.words, s.spare = slices.Grow(s.words[:0], len(keys))[:len(keys)], slices.Grow(s.spare[:0], len(keys))[:len(keys)]
	for i, key := range keys {
		s.spare[i] = wire.Prefix(key[skip:])&^mask | uint64(i)
	}
	s.sortSpare()
	words := s.words
	for start, end := 0, 1; end <= len(words); end++ {
		if order[end-1] = uint32(words[end-1] & mask); end < len(words) && words[end]^words[start] <= mask {
			continue
		}
		if end-start > 1 { // the words of these keys tie
			slices.SortFunc(order[start:end], func(i, j uint32) int { return strings.Compare(keys[i], keys[j]) })
		}
		start = end
	}
}

func commonPrefix(keys []string) int {
	prefix := keys[0]
	for _, key := range keys {
		same := 0
		for same < min(len(prefix), len(key)) && key[same] == prefix[same] {
			same++
		}
		if prefix = prefix[:same]; same == 0 {
			break
		}
	}
	return len(prefix)
}

const shortRun = 16

// sortSpare sorts the distinct words of spare into words. A map comes in random
// order, so no branch could be predicted, and this merge sort has none: it counts
// each word's rank within short runs, and merges by conditional moves.
func (s *Sorter) sortSpare() {
	n := len(s.words)
	for start := 0; start < n; start += shortRun {
		run, sorted := s.spare[start:min(start+shortRun, n)], s.words[start:]
		for _, word := range run {
			rank := uint64(0)
			for _, other := range run {
				_, below := bits.Sub64(other, word, 0)
				rank += below
			}
			sorted[rank] = word
		}
	}
	for size := shortRun; size < n; size *= 2 {
		for start := 0; start < n; start += 2 * size {
			middle, end := min(start+size, n), min(start+2*size, n)
			merge(s.spare[start:end], s.words[start:middle], s.words[middle:end])
		}
		s.words, s.spare = s.spare, s.words
	}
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
