package ecmajson

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// An order is a permutation of names. Each word holds a name's position in its
// low bits and the start of the name above them, so that sorting mostly
// compares words and moves no pointers.
type order struct {
	words    []uint64
	position uint64 // the mask of the low bits
	spare    []uint64
}

// at returns the position of the name that comes in the given place.
func (o *order) at(place int) int {
	return int(o.words[place] & o.position)
}

// sort puts names in byte order.
func (o *order) sort(names []string) {
	mask := uint64(1)<<bits.Len(uint(len(names))) - 1
	o.words, o.spare = slices.Grow(o.words[:0], len(names))[:len(names)], slices.Grow(o.spare[:0], len(names))[:len(names)]
	o.position = mask
	if len(names) == 1 {
		o.words[0] = 0
		return
	}
	skip := 0
	if len(names) > shortRun {
		skip = commonPrefix(names)
	}
	for i, name := range names {
		o.spare[i] = wire.Prefix(name[skip:])&^mask | uint64(i)
	}
	o.sortSpare()
	words := o.words
	for start, end := 0, 1; end <= len(words); end++ {
		if end < len(words) && words[end]^words[start] <= mask {
			continue
		}
		if end-start > 1 {
			slices.SortFunc(words[start:end], func(a, b uint64) int { return strings.Compare(names[a&mask], names[b&mask]) })
		}
		start = end
	}
}

func commonPrefix(names []string) int {
	prefix := names[0]
	for _, name := range names {
		same := 0
		for same < min(len(prefix), len(name)) && name[same] == prefix[same] {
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
func (o *order) sortSpare() {
	n := len(o.words)
	for start := 0; start < n; start += shortRun {
		run, sorted := o.spare[start:min(start+shortRun, n)], o.words[start:]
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
			merge(o.spare[start:end], o.words[start:middle], o.words[middle:end])
		}
		o.words, o.spare = o.spare, o.words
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

// indexKeysFirst turns byte order into JavaScript's property order.
func (o *order) indexKeysFirst(names []string) {
	// In byte order, nothing after a name that starts above '9' is an index.
	candidates := 0
	for candidates < len(names) && names[o.at(candidates)] < ":" {
		candidates++
	}
	if candidates < 2 {
		return
	}
	// The words become the rank, over the place in byte order.
	words := o.words[:candidates]
	o.spare = append(o.spare[:0], words...)
	for place := range words {
		words[place] = indexRank(names[o.at(place)])<<32 | uint64(place)
	}
	slices.Sort(words)
	for place, word := range words {
		words[place] = o.spare[uint32(word)]
	}
}

// notAnIndex is one more than the largest array index of ECMA-262.
const notAnIndex = math.MaxUint32

// indexRank returns the array index that name spells, or else notAnIndex.
func indexRank(name string) uint64 {
	if name == "" || name[0]-'0' > 9 || len(name) > 10 || name[0] == '0' && len(name) > 1 {
		return notAnIndex
	}
	var index uint64
	for _, c := range []byte(name) {
		if c-'0' > 9 {
			return notAnIndex
		}
		index = index*10 + uint64(c-'0')
	}
	return min(index, notAnIndex)
}

// compareIndexKeys, in a stable sort, gives JavaScript's property order: array
// indices first and ascending, and the other names as they were.
func compareIndexKeys(a, b string) int {
	return cmp.Compare(indexRank(a), indexRank(b))
}

// compareUTF16 orders valid UTF-8 by its UTF-16 units, as RFC 8785 does.
func compareUTF16(a, b string) int {
	for a != "" && b != "" {
		x, xSize := utf8.DecodeRuneInString(a)
		y, ySize := utf8.DecodeRuneInString(b)
		if x != y {
			return cmp.Or(cmp.Compare(firstUnit(x), firstUnit(y)), cmp.Compare(x, y))
		}
		a, b = a[xSize:], b[ySize:]
	}
	return cmp.Compare(len(a), len(b))
}

func firstUnit(r rune) rune {
	if high, _ := utf16.EncodeRune(r); high != utf8.RuneError {
		return high
	}
	return r
}

// checkCollisions refuses a map in which two keys give one name. JavaScript
// would keep only one of them.
func (e *emitter) checkCollisions(l *entryList) *failure {
	for place := 1; place < len(l.names) && l.plan.entries.naming == byDialect; place++ {
		if name := l.names[l.order.at(place)]; name == l.names[l.order.at(place-1)] {
			return collision(name)
		}
	}
	return e.checkRepairs(l.names)
}

// checkRepairs looks for names that differ only in their invalid bytes.
func (e *emitter) checkRepairs(names []string) *failure {
	for _, name := range names {
		if !wire.IsShortASCII(name) && !utf8.ValidString(name) {
			return e.findCollision(names)
		}
	}
	return nil
}

func (e *emitter) checkObjectKeys(o *Object) *failure {
	if !o.illFormedKeys || !e.rules.has(asJavaScript) {
		return nil
	}
	var names []string
	for name := range o.All() {
		names = append(names, name)
	}
	return e.findCollision(names)
}

func (e *emitter) findCollision(names []string) *failure {
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if name = e.quoter.Repair(name); seen[name] {
			return collision(name)
		}
		seen[name] = true
	}
	return nil
}

func collision(name string) *failure {
	return unsupportedValue(name, "two keys give the same name, "+strconv.Quote(shorten(name)))
}
