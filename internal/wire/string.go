package wire

import (
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"
)

// Escapes says how a Quoter treats what JSON leaves to the writer.
type Escapes struct {
	HTML           bool // escape <, > and &
	LineSeparators bool // escape U+2028 and U+2029
	Replacement    bool // write an invalid byte as \ufffd rather than a raw U+FFFD
	Surrogates     bool // read surrogates in WTF-8, and escape the lone ones
}

// A Quoter writes strings as JSON.
type Quoter struct {
	// byLowNibble holds, twice over, each printable character to escape at the
	// index of its low four bits. The backslash, which would collide with <, is
	// left out.
	byLowNibble [32]byte
	// ascii holds each character's escape, with its length in the top byte, or
	// else zero.
	ascii [utf8.RuneSelf]uint64
	rules Escapes
}

// NewQuoter returns a Quoter for the given escapes.
func NewQuoter(rules Escapes) *Quoter {
	q := &Quoter{rules: rules}
	for c := range rune(' ') {
		q.setEscape(byte(c), appendEscapedUnit(nil, c))
	}
	for i, c := range []byte("\"\\\b\f\n\r\t") {
		q.setEscape(c, []byte{'\\', `"\bfnrt`[i]})
	}
	printable := `"`
	if rules.HTML {
		printable = `"<>&`
		for _, c := range "<>&" {
			q.setEscape(byte(c), appendEscapedUnit(nil, c))
		}
	}
	for _, c := range []byte(printable) {
		q.byLowNibble[c&15], q.byLowNibble[16+c&15] = c, c
	}
	return q
}

func (q *Quoter) setEscape(c byte, escape []byte) {
	q.ascii[c] = uint64(len(escape)) << 56
	for i, e := range escape {
		q.ascii[c] |= uint64(e) << (8 * i)
	}
}

// Append appends s in quotes.
func (q *Quoter) Append(b []byte, s string) []byte {
	if Fits(s, cap(b)-len(b)-ContentSlack) {
		store8(end(b), 0, '"')
		if n := putContent(q, unsafe.Add(end(b), 1), s); n >= 0 {
			store8(end(b), 1+n, '"')
			return Extend(b, n+2)
		}
	}
	return append(q.AppendContent(append(b, '"'), s), '"')
}

// PutContent writes s escaped, without quotes, where it Fits. It gives up with -1
// on invalid UTF-8, and on a line separator that must be escaped.
func (q *Quoter) PutContent(out *Room, s string) int {
	return putContent(q, unsafe.Pointer(out), s)
}

// Fits reports whether PutContent may write s to a space of spare bytes, and
// ContentSlack more.
func Fits(s string, spare int) bool {
	return len(s) <= spare>>expansionBits
}

const (
	// An escape takes up to six bytes for one. Eight is cheaper to divide by.
	expansionBits = 3
	// ContentSlack covers the 96 bytes that a kernel may write past its result,
	// and the punctuation around a string.
	ContentSlack = 128
)

// PieceSize is how much of a string is escaped at a time. It bounds the room
// kept for the worst case, and the text that goes to the plain rule when a
// kernel gives up.
const PieceSize = 4096

// AppendContent appends s escaped, without quotes.
func (q *Quoter) AppendContent(b []byte, s string) []byte {
	if len(s) > PieceSize {
		b = Reserve(b, len(s)+PieceSize<<expansionBits) // most text needs no more, so the buffer grows once
	}
	for len(s) > 0 {
		piece := FirstPiece(s)
		s = s[len(piece):]
		b = Reserve(b, len(piece)<<expansionBits+ContentSlack)
		if n := putContent(q, end(b), piece); n >= 0 {
			b = Extend(b, n)
		} else {
			b = q.appendContentPlainly(b, piece)
		}
	}
	return b
}

// FirstPiece returns about PieceSize bytes from the start of s, and cuts
// neither a character nor a surrogate pair in two.
func FirstPiece(s string) string {
	if len(s) <= PieceSize+8 {
		return s
	}
	cut := PieceSize
	for cut < PieceSize+3 && !utf8.RuneStart(s[cut]) {
		cut++
	}
	if surrogateAt(s[cut:]) >= lowSurrogate {
		cut += 3
	}
	return s[:cut]
}

// appendContentPlainly is the rule that the kernels equal.
func (q *Quoter) appendContentPlainly(b []byte, s string) []byte {
	for len(s) > 0 {
		r, size := q.decode(s)
		switch {
		case r < utf8.RuneSelf && q.ascii[r] != 0:
			b = Reserve(b, 8)
			store64(end(b), 0, q.ascii[r])
			b = Extend(b, int(q.ascii[r]>>56))
		case utf16.IsSurrogate(r),
			isLineSeparator(r) && q.rules.LineSeparators,
			r == utf8.RuneError && size == 1 && q.rules.Replacement:
			b = appendEscapedUnit(b, r)
		default:
			b = utf8.AppendRune(b, r)
		}
		s = s[size:]
	}
	return b
}

func (q *Quoter) decode(s string) (r rune, size int) {
	if q.rules.Surrogates {
		return DecodeWTF8(s)
	}
	return utf8.DecodeRuneInString(s)
}

// Repair returns the text that a reader finds in the quoted s: invalid bytes
// are replaced, surrogate pairs are joined, and lone ones stay in WTF-8.
func (q *Quoter) Repair(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	var repaired []byte
	for len(s) > 0 {
		r, size := q.decode(s)
		repaired, s = AppendWTF8(repaired, r), s[size:]
	}
	return string(repaired)
}

func isLineSeparator(r rune) bool {
	return r == '\u2028' || r == '\u2029'
}

func appendEscapedUnit(b []byte, unit rune) []byte {
	const hex = "0123456789abcdef"
	return append(b, '\\', 'u', hex[unit>>12&15], hex[unit>>8&15], hex[unit>>4&15], hex[unit&15])
}
