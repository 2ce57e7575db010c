package ecmajson

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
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
	words := slices.Grow(o.words[:0], len(names))[:len(names)]
	for i, name := range names {
		words[i] = prefixOf(name)&^mask | uint64(i)
	}
	o.words, o.position = words, mask
	slices.Sort(words)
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

// prefixOf returns the first eight bytes of name, padded with zeros.
func prefixOf(name string) uint64 {
	if len(name) >= 8 {
		return binary.BigEndian.Uint64([]byte(name[:8]))
	}
	var prefix uint64
	for i, c := range []byte(name) {
		prefix |= uint64(c) << ((56 - 8*i) & 63)
	}
	return prefix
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
	if l.plan.entries.naming == byDigits {
		return nil
	}
	for place, name := range l.names {
		if !utf8.ValidString(name) || l.plan.entries.naming == byDialect && place > 0 && l.names[l.order.at(place)] == l.names[l.order.at(place-1)] {
			return e.findCollision(l.names)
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
