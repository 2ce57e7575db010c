package wire

import (
	"unicode/utf16"
	"unicode/utf8"
)

// appendContentByRule escapes one character at a time. It is the general rule for
// PutContent. It also handles what PutContent refuses.
func (q *Quoter) appendContentByRule(b []byte, s string) []byte {
	for len(s) > 0 {
		r, size := q.decode(s)
		switch {
		case r < utf8.RuneSelf && q.ascii[r] != 0:
			b = Reserve(b, 8)
			store64(end(b), 0, q.ascii[r])
			b = Extend(b, int(q.ascii[r]>>56))
		case utf16.IsSurrogate(r),
			r >= del && q.escapes.ASCII,
			isLineSeparator(r) && q.escapes.LineSeparators,
			r == utf8.RuneError && size == 1 && q.escapes.Replacement:
			b = appendEscapedRune(b, r)
		default:
			b = utf8.AppendRune(b, r)
		}
		s = s[size:]
	}
	return b
}

// decode reads the first character of s, in WTF-8 if the rules allow it.
func (q *Quoter) decode(s string) (r rune, size int) {
	if q.escapes.Surrogates {
		return DecodeWTF8(s)
	}
	return utf8.DecodeRuneInString(s)
}

// Repair returns the string that a JSON parser would read back if q wrote s. Invalid
// bytes become U+FFFD. If q reads surrogates, a pair becomes one character, and a lone
// one stays in WTF-8.
func (q *Quoter) Repair(s string) string {
	if IsASCII(s) || utf8.ValidString(s) {
		return s
	}
	repaired := make([]byte, 0, len(s)+2*utf8.UTFMax)
	for len(s) > 0 {
		r, size := q.decode(s)
		repaired, s = AppendWTF8(Reserve(repaired, utf8.UTFMax), r), s[size:]
	}
	return View(repaired)
}

func isLineSeparator(r rune) bool {
	return r == '\u2028' || r == '\u2029'
}

// appendEscapedUnit appends a UTF-16 code unit as \u and four digits.
func appendEscapedUnit(b []byte, unit rune) []byte {
	const hex = "0123456789abcdef"
	return append(b, '\\', 'u', hex[unit>>12&15], hex[unit>>8&15], hex[unit>>4&15], hex[unit&15])
}
