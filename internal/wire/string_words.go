package wire

import (
	"math/bits"
	"unicode/utf8"
	"unsafe"
)

// putContentWords is PutContent in portable Go, eight bytes at a time. The kernels
// in assembly give the same results.
func putContentWords(q *Quoter, out unsafe.Pointer, s string) int {
	if q.escapes.ASCII && hasPastTilde(s) {
		return -1
	}
	from, n, html := start(s), len(s), q.escapes.HTML
	switch {
	case n >= 8:
		at := 0
		for ; at < n-8; at += 8 {
			word := load64(from, at)
			if unplainBytes(word, html) != 0 {
				return q.escapeWords(out, s, at)
			}
			store64(out, at, word)
		}
		word := load64(from, n-8)
		if unplainBytes(word, html) != 0 {
			return q.escapeWords(out, s, at)
		}
		store64(out, n-8, word)
	case n >= 4:
		head, tail := load32(from, 0), load32(from, n-4)
		if unplainBytes(uint64(head)|uint64(tail)<<32, html) != 0 {
			return q.escapeWords(out, s, 0)
		}
		store32(out, 0, head)
		store32(out, n-4, tail)
	default:
		for at, c := range []byte(s) {
			if c >= utf8.RuneSelf || q.ascii[c] != 0 {
				return q.escapeWords(out, s, at)
			}
			store8(out, at, c)
		}
	}
	return n
}

// escapeWords writes the rest of s, after the plain bytes that putContentWords has
// copied. It returns the whole length written, or -1 on invalid UTF-8.
func (q *Quoter) escapeWords(out unsafe.Pointer, s string, plain int) int {
	written, html := plain, q.escapes.HTML
	for at := plain; at < len(s); {
		var word uint64
		if at+8 <= len(s) {
			word = load64(start(s), at)
		} else {
			word = bits.ReverseBytes64(Prefix(s[at:])) // The zeros that pad it end a run of plain bytes.
		}
		store64(out, written, word)
		size := 0
		switch c := byte(word); {
		case c >= utf8.RuneSelf:
			if word&separatorMask == separatorWord && q.escapes.LineSeparators {
				store64(out, written, escapedSeparator|(word>>16&1)<<40)
				at, written = at+len("\u2028"), written+len(`\u2028`)
				continue
			}
			size = characterSize(uint32(word))
			if size == 0 {
				return -1
			}
		case q.ascii[c] != 0:
			store64(out, written, q.ascii[c])
			at, written = at+1, written+int(q.ascii[c]>>56)
		default:
			// Whole words are skipped by a branch, so that the next load need not wait.
			found := unplainBytes(word, html)
			for found == 0 && at+16 <= len(s) {
				at, written = at+8, written+8
				word = load64(start(s), at)
				store64(out, written, word)
				found = unplainBytes(word, html)
			}
			size = bits.TrailingZeros64(found) / 8
		}
		at, written = at+size, written+size
	}
	return written
}

// U+2028 and U+2029 differ only in the lowest bit of their last byte, and so do
// their escapes.
const (
	separatorWord, separatorMask = 0xa880e2, 0xfeffff // either one, as the start of a word
	escapedSeparator             = '\\' | 'u'<<8 | '2'<<16 | '0'<<24 | '2'<<32 | '8'<<40
)

// characterSize returns the length of the UTF-8 character of two to four bytes that
// word starts with, or 0 if it is not valid.
func characterSize(word uint32) int {
	switch {
	case word&0xc0c0f0 == 0x8080e0 && word&0x200f != 0 && word&0x200f != 0x200d: // not overlong, nor a surrogate
		return 3
	case word&0xc0e0 == 0x80c0 && word&0x1e != 0:
		return 2
	case word&0xc0c0c0f8 == 0x808080f0 && (word&7<<2|word>>12&3)-1 < 16: // in planes 1 to 16
		return 4
	}
	return 0
}

// unplainBytes finds the first byte of word that needs an escape or is not ASCII. In
// the result, that byte has its high bit set and no earlier byte does. Later bytes mean
// nothing. The result is 0 if there is no such byte.
//
// Subtracting from a byte sets its high bit if the byte was too small. That finds the
// bytes below the space, and also a given character once an XOR has turned it into
// zero.
func unplainBytes(word uint64, html bool) uint64 {
	const (
		spaces, quotes, backslashes = ' ' * everyByte, '"' * everyByte, '\\' * everyByte
		ampersands, greaters        = '&' * everyByte, '>' * everyByte
		lessToGreater               = ('<' ^ '>') * everyByte // the one bit in which they differ
	)
	found := word | (word - spaces) | ((word ^ quotes) - everyByte) | ((word ^ backslashes) - everyByte)
	if html {
		found |= ((word ^ ampersands) - everyByte) | (((word | lessToGreater) ^ greaters) - everyByte)
	}
	return found & highBits
}
