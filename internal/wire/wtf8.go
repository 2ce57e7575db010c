package wire

import (
	"unicode/utf16"
	"unicode/utf8"
)

// JavaScript stores a character above U+FFFF as two UTF-16 code units, a high
// surrogate and a low one. A string may also hold one without the other, which UTF-8
// cannot express. WTF-8 extends UTF-8 with three bytes for each surrogate, and so
// lets a Go string hold any JavaScript string.

const lowSurrogate = 0xdc00

// DecodeWTF8 is utf8.DecodeRuneInString that also reads surrogates. A high one
// followed by a low one is one character.
func DecodeWTF8(s string) (r rune, size int) {
	first := surrogateAt(s)
	if first == 0 {
		return utf8.DecodeRuneInString(s)
	}
	if pair := utf16.DecodeRune(first, surrogateAt(s[3:])); pair != utf8.RuneError {
		return pair, 6
	}
	return first, 3
}

// AppendWTF8 is utf8.AppendRune that also writes surrogates.
func AppendWTF8(b []byte, r rune) []byte {
	if utf16.IsSurrogate(r) {
		return append(b, 0xed, 0x80|byte(r>>6&0x3f), 0x80|byte(r&0x3f))
	}
	return utf8.AppendRune(b, r)
}

// surrogateAt returns the surrogate that s starts with, or 0.
func surrogateAt(s string) rune {
	if len(s) < 3 || s[0] != 0xed || s[1]&0xe0 != 0xa0 || s[2]&0xc0 != 0x80 {
		return 0
	}
	return 0xd000 | rune(s[1]&0x3f)<<6 | rune(s[2]&0x3f)
}
