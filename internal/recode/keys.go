package recode

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A member is one member of an open object. An object may have millions, so the fields
// are narrow and none needs padding.
type member struct {
	rankBytes [wordSize]byte
	offset    int32 // of the key's opening quote in the text
	size      int32 // of the key in the text; if negative, ^size is the key's position in decoded
	// start is the member's position in the output. It ends where the next one starts, so
	// a member that was left out is empty.
	start int32
}

// rank decides most comparisons: of two members, that with the lower rank sorts first.
// It is the first eight bytes of the key, or the key's position in the allowlist.
func (m *member) rank() uint64 { return binary.LittleEndian.Uint64(m.rankBytes[:]) }

func (m *member) setRank(rank uint64) { binary.LittleEndian.PutUint64(m.rankBytes[:], rank) }

// growMembers doubles a small list, and makes a large one eight times as long.
// With the small steps of append, millions of members would leave more garbage than their text is long.
func (e *Encoder) growMembers() {
	const large = 1 << 12
	size := max(8, 2*len(e.members))
	if size > 2*large {
		size *= 4
	}
	e.members = withRoom(e, e.members, size-len(e.members))
}

// key returns the decoded key, which is valid until more text is read.
func (e *Encoder) key(m *member) string {
	if m.size >= 0 {
		return e.text[m.offset+1:][:m.size]
	}
	entry := e.decoded[^m.size:]
	return wire.View(entry[wordSize:][:binary.LittleEndian.Uint64(entry)])
}

// decodeKey adds a key to e.decoded, after its length. It reads the key as it was
// written, where UTF-8 is already repaired.
func (e *Encoder) decodeKey(written string) (size int, rank uint64) {
	entry := len(e.decoded)
	b := binary.LittleEndian.AppendUint64(withRoom(e, e.decoded, wordSize+len(written)), 0)
	for at := strings.IndexByte(written, '\\'); at >= 0; at = strings.IndexByte(written, '\\') {
		r, next := wire.ReadEscape(written, at)
		if utf16.IsSurrogate(r) {
			r, next = parse.JoinSurrogates(r, written, next)
		}
		b, written = wire.AppendWTF8(wire.AppendText(b, written[:at]), r), written[next:]
	}
	e.decoded = wire.AppendText(b, written)
	key := e.decoded[entry+wordSize:]
	binary.LittleEndian.PutUint64(e.decoded[entry:], uint64(len(key)))
	return ^entry, wire.Prefix(wire.View(key))
}

// rankOfWord is wire.Prefix for a key of the given size that starts word.
func rankOfWord(word uint64, size int) uint64 {
	return bits.ReverseBytes64(word) &^ (^uint64(0) >> (8 * uint(min(size, wordSize))))
}

// surrogateLead is the first byte of the surrogates in WTF-8. Characters that start
// with a lower byte have the same order in UTF-8 as in UTF-16.
const surrogateLead = 0xed

// cutAtSurrogates makes all ranks equal from their first byte at or above surrogateLead,
// since from there on the order of the bytes may not be that of UTF-16.
func cutAtSurrogates(rank uint64) uint64 {
	for shift := 56; shift >= 0; shift -= 8 {
		if byte(rank>>shift) >= surrogateLead {
			return (rank>>shift&^0xff | surrogateLead) << shift
		}
	}
	return rank
}

// compare gives the order of two members, which is 0 only if their keys are the same.
func (e *Encoder) compare(a, b *member) int {
	if a.rank() != b.rank() {
		return cmp.Compare(a.rank(), b.rank())
	}
	e.compared++
	x, y := e.key(a), e.key(b)
	same := wire.CommonLength(x, y, 0)
	switch {
	case same == min(len(x), len(y)):
		return len(x) - len(y)
	case x[same]&y[same] < utf8.RuneSelf: // one of them is ASCII
		return int(x[same]) - int(y[same])
	}
	return keyorder.CompareUTF16(x, y)
}

func (e *Encoder) haveSameKey(a, b *member) bool {
	e.compared++
	return a.rank() == b.rank() && e.key(a) == e.key(b)
}
