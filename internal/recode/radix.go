package recode

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// An object may have so many members that comparing them would take much longer for
// each than in a small one. They are sorted by radix instead, as entries.

// An entry holds a member's position in its low bits, and above them a label to sort by.
type entry uint64

// positionBits is enough, because a member takes at least five bytes of text and no key lies past 2 GiB.
const positionBits = 29

func newEntry(label uint64, position uint32) entry {
	return entry(label<<positionBits) | entry(position)
}

func (n entry) label() uint64 { return uint64(n >> positionBits) }

func (n entry) position() uint32 { return uint32(n) & (1<<positionBits - 1) }

// sortEntries sorts by label, and entries with the same label keep their order.
func (e *Encoder) sortEntries(entries []entry) {
	if len(entries) > fewEntries {
		e.radixSort(entries)
		return
	}
	for i := 1; i < len(entries); i++ {
		next, place := entries[i], i
		for ; place > 0 && entries[place-1].label() > next.label(); place-- {
			entries[place] = entries[place-1]
		}
		entries[place] = next
	}
}

const fewEntries = 32

// radixSort groups entries by the first eight bits in which their labels differ, and
// sorts each group.
func (e *Encoder) radixSort(entries []entry) {
	var differing entry
	for _, n := range entries {
		differing |= n ^ entries[0]
	}
	if differing.label() == 0 {
		return
	}
	shift := positionBits + max(0, bits.Len64(differing.label())-8)
	var next [256]uint32 // the place for each group's next entry
	for _, n := range entries {
		next[byte(n>>shift)]++
	}
	var start uint32
	for group, size := range &next {
		next[group], start = start, start+size
	}
	e.spareEntries = append(withRoom(e, e.spareEntries[:0], len(entries)), entries...)
	for _, n := range e.spareEntries {
		entries[next[byte(n>>shift)]] = n
		next[byte(n>>shift)]++
	}
	start = 0
	for _, end := range &next {
		if end-start > 1 {
			e.sortEntries(entries[start:end])
		}
		start = end
	}
}

// A tie is a run of entries whose keys have the same first bytes.
type tie struct{ start, end, sameBytes int }

// sortMany is sort for more than fewMembers. It sorts by a few bytes of the keys at a
// time, and reads further only where those are equal.
func (e *Encoder) sortMany(members []member) []uint32 {
	entries := withRoom(e, e.entries[:0], len(members))
	for i := range members {
		entries = append(entries, newEntry(0, uint32(i)))
	}
	repeats := false
	// This uses a list and not recursion, since two long keys could overflow the stack.
	e.ties = append(e.ties[:0], tie{end: len(entries)})
	for len(e.ties) > 0 {
		t := e.ties[len(e.ties)-1]
		e.ties = e.ties[:len(e.ties)-1]
		for i, n := range entries[t.start:t.end] {
			entries[t.start+i] = newEntry(e.labelOf(&members[n.position()], t.sameBytes), n.position())
		}
		e.sortEntries(entries[t.start:t.end])
		for start, end := t.start, t.start+1; start < t.end; start, end = end, end+1 {
			label := entries[start].label()
			for end < t.end && entries[end].label() == label {
				end++
			}
			if end-start > 1 && label&keyIsLonger == keyIsLonger {
				e.ties = append(withRoom(e, e.ties, 1), tie{start, end, t.sameBytes + labelBytes})
			} else if end-start > 1 {
				repeats = true
			}
		}
	}
	e.entries, e.order = entries, withRoom(e, e.order[:0], len(members))
	for _, n := range entries {
		e.order = append(e.order, n.position())
	}
	if e.options.SortKeys && slices.ContainsFunc(members, e.hasLoneSurrogate) {
		slices.SortStableFunc(e.order, func(i, j uint32) int { return e.compare(&members[i], &members[j]) })
	}
	if repeats {
		return e.resolveRepeats(members, e.order)
	}
	return e.order
}

// A label is labelBytes of a key, and then in sizeBits how many of them the key has, or
// keyIsLonger if it has more.
const (
	labelBytes  = 4
	sizeBits    = 3
	keyIsLonger = 1<<sizeBits - 1
)

// labelOf returns the label of the key's bytes from the given position. Among keys that are equal
// up to there, labels ascend in UTF-16 order, unless a key has a lone surrogate.
func (e *Encoder) labelOf(m *member, from int) uint64 {
	if !e.options.SortKeys {
		return m.rank() << sizeBits // No two keys have the same place in the allowlist.
	}
	rest := e.key(m)[from:]
	label := wire.Prefix(rest) >> (8 * (wordSize - labelBytes))
	for shift := 0; label&highBits != 0 && shift < 8*labelBytes; shift += 8 {
		// These bytes start U+E000 to U+FFFF, which UTF-16 puts after all other characters.
		if byte(label>>shift)|1 == 0xef {
			label |= 0xf0 << shift
		}
	}
	if len(rest) > labelBytes {
		return label<<sizeBits | keyIsLonger
	}
	return label<<sizeBits | uint64(len(rest))
}

func (e *Encoder) hasLoneSurrogate(m member) bool {
	return m.size < 0 && !utf8.ValidString(e.key(&m))
}
