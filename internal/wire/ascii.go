package wire

import (
	"math/bits"
	"unicode/utf16"
)

// This file serves output that is all ASCII. Such output escapes each character past the tilde,
// and so DEL too, which is the only one that has a single byte.

const del = '~' + 1

// pastTilde marks the first byte of word that is past ~, in the form that unplainBytes returns.
func pastTilde(word uint64) uint64 {
	return (word | (word + everyByte)) & highBits
}

// skipThroughTilde returns the position of the first byte from at on that is past ~, or len(s).
func skipThroughTilde(s string, at int) int {
	for from := start(s); at+32 <= len(s); at += 32 {
		if pastTilde(load64(from, at))|pastTilde(load64(from, at+8))|pastTilde(load64(from, at+16))|pastTilde(load64(from, at+24)) != 0 {
			break
		}
	}
	for ; at+8 <= len(s); at += 8 {
		if found := pastTilde(load64(start(s), at)); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	for at < len(s) && s[at] < del {
		at++
	}
	return at
}

func hasPastTilde(s string) bool {
	return skipThroughTilde(s, 0) < len(s)
}

// appendInRuns equals appendContentByRule, but gives the kernel all that lies between the
// characters past ~. There must be room for s, as for PutContent.
func (q *Quoter) appendInRuns(b []byte, s string) []byte {
	for s != "" {
		from := skipThroughTilde(s, 0)
		to := from
		for byteAt(s, to) >= del {
			to++
		}
		b = Extend(b, putContent(q, end(b), s[:from]))
		b, s = q.appendContentByRule(b, s[from:to]), s[to:]
	}
	return b
}

// appendEscapedRune appends r as one escape, or as those of a surrogate pair.
func appendEscapedRune(b []byte, r rune) []byte {
	if utf16.RuneLen(r) == 2 {
		high, low := utf16.EncodeRune(r)
		return appendEscapedUnit(appendEscapedUnit(b, high), low)
	}
	return appendEscapedUnit(b, r)
}
