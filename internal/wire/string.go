package wire

import (
	"unicode/utf8"
	"unsafe"
)

// Escapes holds the choices that the JSON standard leaves to the writer of a string.
type Escapes struct {
	HTML           bool // escape <, > and &
	LineSeparators bool // escape U+2028 and U+2029
	Replacement    bool // write an invalid byte as \ufffd rather than a raw U+FFFD
	Surrogates     bool // read surrogates in WTF-8, and escape the lone ones
	ASCII          bool // escape every character past ~
}

// A Quoter writes strings as JSON.
type Quoter struct {
	// PlainAbove lets a kernel classify a byte with one lookup and one comparison.
	// A byte c is plain, which means ASCII that needs no escape, exactly when
	// int8(c) > PlainAbove[c%64]. This works because, of two characters that share
	// an entry, the higher is escaped only if the lower is too. Where DEL is escaped,
	// that is made true by giving ? an escape, which is ? itself.
	PlainAbove [64]int8
	// ByLowNibble is for CPUs whose vector lookups have only 16 entries. Each printable
	// character that needs an escape is stored at the index of its low four bits. The
	// backslash is left out, because it has the same index as <. The 16 entries are
	// repeated, once for each half of a register.
	ByLowNibble [32]byte
	// ascii holds the text of each character's escape, with its length in the top byte.
	// The entry is zero if the character needs no escape.
	ascii   [utf8.RuneSelf]uint64
	escapes Escapes
	// unicode has the same escapes but for ASCII.
	unicode *Quoter
	// twice escapes each escape again, for the tag option string. Only escapeShort can use it.
	twice *Quoter
}

// QuoterTwiceOffset is for the assembly loop.
const QuoterTwiceOffset = unsafe.Offsetof(Quoter{}.twice)

// NewQuoter returns a Quoter for the given escapes.
func NewQuoter(escapes Escapes) *Quoter {
	q := &Quoter{escapes: escapes}
	for i := range q.PlainAbove {
		q.PlainAbove[i] = -1
	}
	for c := range rune(' ') {
		q.setEscape(byte(c), appendEscapedUnit(nil, c))
	}
	for i, c := range []byte("\"\\\b\f\n\r\t") {
		q.setEscape(c, []byte{'\\', `"\bfnrt`[i]})
	}
	printable := `"`
	if escapes.HTML {
		printable = `"<>&`
		for _, c := range "<>&" {
			q.setEscape(byte(c), appendEscapedUnit(nil, c))
		}
	}
	q.unicode = q
	if escapes.ASCII {
		printable += string(rune(del))
		q.setEscape(del, appendEscapedUnit(nil, del))
		q.setEscape(del%64, []byte{del % 64})
		escapes.ASCII = false
		q.unicode = NewQuoter(escapes)
	}
	for _, c := range []byte(printable) {
		q.ByLowNibble[c&15], q.ByLowNibble[16+c&15] = c, c
	}
	q.twice = new(*q)
	for c, escape := range q.ascii {
		if escape != 0 {
			q.twice.setEscape(byte(c), q.appendContentByRule(nil, View(q.appendContentByRule(nil, string(rune(c))))))
		}
	}
	return q
}

// WithoutASCII returns a Quoter like q that has no need to escape a character for being past ~.
func (q *Quoter) WithoutASCII() *Quoter {
	return q.unicode
}

// setEscape records the escape of an ASCII character.
func (q *Quoter) setEscape(c byte, escape []byte) {
	q.PlainAbove[c%64] = max(q.PlainAbove[c%64], int8(c))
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
	b = q.AppendContent(append(Reserve(b, RoomSize), '"'), s)
	return append(Reserve(b, 1), '"')
}

// PutContent writes s escaped, without quotes. The caller must have checked with Fits
// that there is enough space at out. It returns the length written, or -1 if s is not
// valid UTF-8. Under Escapes.ASCII it also refuses whatever is not ASCII, and may refuse DEL.
func (q *Quoter) PutContent(out *Room, s string) int {
	return putContent(q, unsafe.Pointer(out), s)
}

// Fits reports whether s is sure to fit in spare bytes once it is escaped. The buffer
// must have ContentSlack more bytes after those.
func Fits(s string, spare int) bool {
	return len(s) <= spare>>expansionBits
}

const (
	// Escaping makes a string up to six times as long. Fits allows for eight times, so
	// that it can shift instead of dividing.
	expansionBits = 3
	// ContentSlack covers the 96 bytes that a kernel may write past its result,
	// and the punctuation around a string.
	ContentSlack = 128
)

// PieceSize is how much of a long string is escaped at a time. Working in pieces limits
// the space that is reserved for the worst case. It also means that an invalid byte
// sends only its own piece to the slow appendContentByRule.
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
		} else if q.escapes.ASCII {
			b = q.appendInRuns(b, piece)
		} else {
			b = q.appendContentByRule(b, piece)
		}
		AllowPreemption()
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
