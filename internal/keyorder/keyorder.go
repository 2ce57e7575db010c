// Package keyorder puts the keys of an object in order. It knows nothing about
// values. There are three orders:
//
//   - Byte order is what encoding/json gives to the keys of a map.
//   - Property order is JavaScript's. Keys that are array indices, such as "7", come
//     first and ascend, and the other keys stay as they were.
//   - UTF-16 order compares the keys as JavaScript compares strings. RFC 8785 and
//     the option SortKeys use it.
package keyorder

import (
	"cmp"
	"math"
	"sort"
	"unicode/utf16"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// NotAnIndex is one more than the largest array index of ECMA-262.
const NotAnIndex = math.MaxUint32

// Index returns the array index that key spells, or else NotAnIndex.
func Index(key string) uint64 {
	if key == "" || key[0]-'0' > 9 || len(key) > 10 || key[0] == '0' && len(key) > 1 {
		return NotAnIndex
	}
	var index uint64
	for _, c := range []byte(key) {
		if c-'0' > 9 {
			return NotAnIndex
		}
		index = index*10 + uint64(c-'0')
	}
	return min(index, NotAnIndex)
}

// SortBy sorts items by their keys, and keeps equal ones in their order. It is for sorts that
// are rare: package slices would be faster, but adds some 40 KB to a program for each type.
func SortBy[T any](items []T, key func(*T) string, compare func(a, b string) int) {
	sort.SliceStable(items, func(i, j int) bool { return compare(key(&items[i]), key(&items[j])) < 0 })
}

// CompareIndices gives property order when it is used in a stable sort.
func CompareIndices(a, b string) int {
	return cmp.Compare(Index(a), Index(b))
}

// CompareUTF16 orders two keys by their UTF-16 units. Each is valid UTF-8, except
// that it may hold lone surrogates in WTF-8.
func CompareUTF16(a, b string) int {
	for a != "" && b != "" {
		if a[0]|b[0] < 0x80 {
			if a[0] != b[0] {
				return cmp.Compare(a[0], b[0])
			}
			a, b = a[1:], b[1:]
			continue
		}
		x, xSize := wire.DecodeWTF8(a)
		y, ySize := wire.DecodeWTF8(b)
		a, b = a[xSize:], b[ySize:]
		if x != y {
			return cmp.Or(cmp.Compare(firstUnit(x), firstUnit(y)), cmp.Compare(secondUnit(x, a), secondUnit(y, b)))
		}
	}
	return cmp.Compare(len(a), len(b))
}

func firstUnit(r rune) rune {
	if utf16.RuneLen(r) == 2 {
		r, _ = utf16.EncodeRune(r)
	}
	return r
}

// secondUnit returns the second UTF-16 unit of r followed by rest, or -1. It may
// lie in rest, because a lone surrogate can equal the first half of a pair.
func secondUnit(r rune, rest string) rune {
	if utf16.RuneLen(r) == 2 {
		_, low := utf16.EncodeRune(r)
		return low
	}
	if rest == "" {
		return -1
	}
	next, _ := wire.DecodeWTF8(rest)
	return firstUnit(next)
}
