package keyorder

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Sorter finds the order of a list of keys without moving them. The zero value
// is ready, and it reuses its memory from one list to the next.
type Sorter struct {
	// Each word holds a key's position in its low bits and the first bytes of the
	// key above them, so that sorting mostly compares words and moves no pointers.
	words    []uint64
	position uint64 // the mask of the low bits
	spare    []uint64
}

// At returns the position in the list of the key that has the given rank.
func (s *Sorter) At(rank int) int {
	return int(s.words[rank] & s.position)
}

// Sort puts keys in byte order.
func (s *Sorter) Sort(keys []string) {
	mask := uint64(1)<<bits.Len(uint(len(keys))) - 1
	s.words, s.spare = slices.Grow(s.words[:0], len(keys))[:len(keys)], slices.Grow(s.spare[:0], len(keys))[:len(keys)]
	s.position = mask
	if len(keys) == 1 {
		s.words[0] = 0
		return
	}
	skip := 0
	if len(keys) > shortRun {
		skip = commonPrefix(keys)
	}
	for i, key := range keys {
		s.spare[i] = wire.Prefix(key[skip:])&^mask | uint64(i)
	}
	s.sortSpare()
	words := s.words
	for start, end := 0, 1; end <= len(words); end++ {
		if end < len(words) && words[end]^words[start] <= mask {
			continue
		}
		if end-start > 1 {
			slices.SortFunc(words[start:end], func(a, b uint64) int { return strings.Compare(keys[a&mask], keys[b&mask]) })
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

// IndicesFirst turns the byte order that Sort found into property order.
func (s *Sorter) IndicesFirst(keys []string) {
	// In byte order, nothing after a key that starts above '9' is an index.
	candidates := 0
	for candidates < len(keys) && keys[s.At(candidates)] < ":" {
		candidates++
	}
	if candidates < 2 {
		return
	}
	// Each word becomes the array index, above the rank in byte order.
	words := s.words[:candidates]
	s.spare = append(s.spare[:0], words...)
	for rank := range words {
		words[rank] = Index(keys[s.At(rank)])<<32 | uint64(rank)
	}
	slices.Sort(words)
	for rank, word := range words {
		words[rank] = s.spare[uint32(word)]
	}
}

// Resort changes the order that Sort found into that of compare, which is given two
// positions in the list. Keys that compare as equal stay in byte order.
func (s *Sorter) Resort(compare func(i, j int) int) {
	slices.SortStableFunc(s.words, func(a, b uint64) int { return compare(int(a&s.position), int(b&s.position)) })
}
