package wire

import (
	"math/bits"
	"unicode/utf8"
)

// These functions read the tokens of the JSON standard, ECMA-404. Most take the
// position where a token starts, and return the position after it.

// SkipSpace skips white space.
func SkipSpace(s string, at int) int {
	for at < len(s) && s[at] <= ' ' && (s[at] == ' ' || s[at] == '\n' || s[at] == '\t' || s[at] == '\r') {
		at++
	}
	return at
}

// SkipPlain skips plain bytes inside a string, which are the ASCII characters that need
// no escape. With html it also stops at <, > and &.
func SkipPlain(s string, at int, html bool) int {
	for ; at+8 <= len(s); at += 8 {
		if found := unplainBytes(load64(start(s), at), html); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	for at < len(s) && unplainBytes(uint64(s[at]), html)&0x80 == 0 {
		at++
	}
	return at
}

// SkipUnescaped skips to the next quote, backslash or control character. Unlike
// SkipPlain, it passes over bytes that are not ASCII.
func SkipUnescaped(s string, at int) int {
	for ; at+8 <= len(s); at += 8 {
		// Each byte that is not ASCII is treated as 0x7f, which needs no escape.
		word := load64(start(s), at)
		high := word & highBits
		if found := unplainBytes(word&^high|(high-high>>7), false); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	for at < len(s) && s[at] >= ' ' && s[at] != '"' && s[at] != '\\' {
		at++
	}
	return at
}

// EndOfString skips a string that is known to be well-formed.
func EndOfString(s string, at int) int {
	for at = SkipUnescaped(s, at+1); byteAt(s, at) == '\\'; {
		at = SkipUnescaped(s, at+2)
	}
	return at + 1
}

// SkipNumber skips a number. If it is malformed, it returns the position of the
// fault and false.
func SkipNumber(s string, at int) (next int, ok bool) {
	if byteAt(s, at) == '-' {
		at++
	}
	if byteAt(s, at) == '0' {
		at, ok = at+1, true
	} else {
		at, ok = skipDigits(s, at)
	}
	if ok && byteAt(s, at) == '.' {
		at, ok = skipManyDigits(s, at+1)
	}
	if ok && byteAt(s, at)|0x20 == 'e' {
		at++
		if byteAt(s, at) == '+' || byteAt(s, at) == '-' {
			at++
		}
		at, ok = skipDigits(s, at)
	}
	return at, ok
}

// IsNumber reports whether s is one number and nothing else.
func IsNumber(s string) bool {
	next, ok := SkipNumber(s, 0)
	return ok && next == len(s)
}

// IsBigInteger reports whether a well-formed number has neither fraction nor
// exponent, and is past ±MaxSafeInteger.
func IsBigInteger(number string) bool {
	const maxSafe = "9007199254740991"
	if number[0] == '-' {
		number = number[1:]
	}
	if len(number) < len(maxSafe) || len(number) == len(maxSafe) && number <= maxSafe {
		return false
	}
	next, _ := skipDigits(number, 0)
	return next == len(number)
}

// ReadEscape reads the escape whose backslash is at the given position. It
// returns the UTF-16 unit, or -1 if the escape is malformed.
func ReadEscape(s string, at int) (unit rune, next int) {
	switch c := byteAt(s, at+1); c {
	case '"', '\\', '/':
		return rune(c), at + 2
	case 'b':
		return '\b', at + 2
	case 'f':
		return '\f', at + 2
	case 'n':
		return '\n', at + 2
	case 'r':
		return '\r', at + 2
	case 't':
		return '\t', at + 2
	case 'u':
		return readHexUnit(s, at+2)
	}
	return -1, at + 1
}

func readHexUnit(s string, at int) (unit rune, next int) {
	for next = at; next < at+4; next++ {
		switch c := byteAt(s, next); {
		case c-'0' < 10:
			unit = unit<<4 | rune(c-'0')
		case (c|0x20)-'a' < 6:
			unit = unit<<4 | rune((c|0x20)-'a'+10)
		default:
			return -1, next
		}
	}
	return unit, next
}

// ReadCharacter is utf8.DecodeRuneInString, except that it takes all the bytes of a character
// that is cut short for one U+FFFD, as JavaScript does.
func ReadCharacter(s string) (r rune, size int) {
	r, size = utf8.DecodeRuneInString(s)
	for r == utf8.RuneError && size < len(s) && !utf8.FullRuneInString(s[:size+1]) {
		size++
	}
	return r, size
}

// skipManyDigits equals skipDigits, and takes eight at a time, since a fraction is often long.
func skipManyDigits(s string, at int) (next int, found bool) {
	for next = at; next+8 <= len(s); next += 8 {
		if others := nonDigits(load64(start(s), next)); others != 0 {
			next += bits.TrailingZeros64(others) / 8
			return next, next > at
		}
	}
	next, _ = skipDigits(s, next)
	return next, next > at
}

// nonDigits marks the first byte of word that is not a digit, in the form that unplainBytes returns.
func nonDigits(word uint64) uint64 {
	// The subtraction sets the high bit of a byte below '0', and the addition that of one above '9'.
	return ((word - asciiZeros) | (word + (0x7f-'9')*everyByte)) & highBits
}

func skipDigits(s string, at int) (next int, found bool) {
	for next = at; byteAt(s, next)-'0' < 10; {
		next++
	}
	return next, next > at
}

// byteAt returns 0, which starts no token, past the end of s.
func byteAt(s string, at int) byte {
	if uint(at) < uint(len(s)) {
		return s[at]
	}
	return 0
}
