package wire

import (
	"math/bits"
	"unicode/utf8"
	"unsafe"
)

// These are the string kernels in portable Go, eight bytes at a time. Each has
// a twin in assembly.

// copyPlainWords copies s to out, and returns the length of a prefix that is
// ASCII with nothing to escape: len(s) if all of it is.
func (q *Quoter) copyPlainWords(out unsafe.Pointer, s string) int {
	from, n, html := start(s), len(s), q.rules.HTML
	switch {
	case n >= 8:
		at := 0
		for ; at < n-8; at += 8 {
			word := load64(from, at)
			if unplainBytes(word, html) != 0 {
				return at
			}
			store64(out, at, word)
		}
		word := load64(from, n-8)
		if unplainBytes(word, html) != 0 {
			return at
		}
		store64(out, n-8, word)
	case n >= 4:
		head, tail := load32(from, 0), load32(from, n-4)
		if unplainBytes(uint64(head)|uint64(tail)<<32, html) != 0 {
			return 0
		}
		store32(out, 0, head)
		store32(out, n-4, tail)
	default:
		for at, c := range []byte(s) {
			if c >= utf8.RuneSelf || q.ascii[c] != 0 {
				return at
			}
			store8(out, at, c)
		}
	}
	return n
}

// escapeValidWords writes s escaped to out and returns the length. It gives up
// with -1 on invalid UTF-8 and on a line separator that must be escaped.
func (q *Quoter) escapeValidWords(out unsafe.Pointer, s string) int {
	written, html := 0, q.rules.HTML
	for at := 0; at < len(s); {
		c := s[at]
		switch {
		case c >= utf8.RuneSelf:
			r, size := utf8.DecodeRuneInString(s[at:])
			if size == 1 || isLineSeparator(r) && q.rules.LineSeparators {
				return -1
			}
			if at+4 <= len(s) {
				store32(out, written, load32(start(s), at))
			} else {
				copy((*[4]byte)(unsafe.Add(out, written))[:], s[at:])
			}
			at, written = at+size, written+size
		case q.ascii[c] != 0:
			store64(out, written, q.ascii[c])
			at, written = at+1, written+int(q.ascii[c]>>56)
		case at+8 <= len(s):
			word := load64(start(s), at)
			store64(out, written, word)
			plain := bits.TrailingZeros64(unplainBytes(word, html)) / 8
			at, written = at+plain, written+plain
		default:
			store8(out, written, c)
			at, written = at+1, written+1
		}
	}
	return written
}

// unplainBytes sets the high bit of the first byte that needs an escape or is
// not ASCII, and of none before it. A subtraction sets that bit where it
// borrows: in a byte below the space, or one that an XOR has made zero.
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
