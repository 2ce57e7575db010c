package wire

import (
	"math/bits"
	"strings"
	"unicode/utf8"
)

// Verbatim recognizes the output of a marshaler that is valid and needs no
// change, as most does, so that it can be copied whole. In doubt it says no.
type Verbatim struct {
	HTML     bool // <, > and & would be escaped
	Indented bool // arrays and objects would be indented
	BigInts  bool // big integers would be changed
	// JavaScript means that the text must also be just what JSON.stringify would
	// write after JSON.parse.
	JavaScript bool
}

// Holds reports whether text, which stands inside depth arrays and objects, can be copied
// as it is. Such texts are mostly short, so this is one loop that makes few calls.
func (v *Verbatim) Holds(text string, depth int) bool {
	// open has a bit for each open container, the innermost lowest, that is set for an
	// object. One more bit is set above them.
	open, isKey := uint64(1), false
	var keys [4]uint64 // a hash of each key so far, since JSON.parse would merge equal ones
	for at := 0; at < len(text); at++ {
		switch first := text[at]; {
		case first == '"':
			opening := at
			if at = skipPlainWords(text, at+1, v.HTML); byteAt(text, at) == '"' {
				at++
			} else {
				at = v.restOfString(text, at)
			}
			if isKey {
				if isKey = false; byteAt(text, at) != ':' || v.JavaScript && !isNewKey(&keys, text[opening:at]) {
					return false
				}
				continue
			}
		case isKey:
			return false
		case first-'1' < 9 && !v.BigInts:
			// Most numbers are integers, which every set of rules copies.
			digits, _ := skipDigits(text, at+1)
			if next := byteAt(text, digits); next == '.' || next|0x20 == 'e' {
				digits = v.number(text, at)
			}
			at = digits
		case first|0x20 == '{':
			if v.Indented || open>>63 != 0 || depth+bits.Len64(open) > MaxDepth {
				return false
			}
			if byteAt(text, at+1) != first+2 { // in ASCII each closer is two past its opener
				open, isKey = open<<1|uint64(first>>5&1), first == '{'
				continue
			}
			at += 2
		case first <= '9':
			at = v.number(text, at)
		default:
			at = skipLiteral(text, at)
		}

		// A value has ended, or at is failed.
		for ; open > 1 && byteAt(text, at) == ']'|byte(open&1)<<5; at++ {
			open >>= 1
		}
		if open == 1 {
			return at == len(text)
		}
		if isKey = open&1 == 1; byteAt(text, at) != ',' {
			return false
		}
	}
	return false
}

// skipPlainWords is SkipPlain that may stop early in a text of fewer than eight bytes.
func skipPlainWords(s string, at int, html bool) int {
	for len(s) >= 8 {
		// Near the end, the last word is shifted. The zeros that come in are not plain.
		from := min(at, len(s)-8)
		if found := unplainBytes(load64(start(s), from)>>(8*uint(at-from)), html); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
		at += 8
	}
	return at
}

// isNewKey adds a key in quotes to a set of hashes. It reports false if the key may be
// there already, or may be an array index, which JavaScript would move.
func isNewKey(hashes *[4]uint64, quoted string) bool {
	hash := (Prefix(quoted) + uint64(len(quoted))<<8 + uint64(quoted[len(quoted)-2])) * 0x9e3779b97f4a7c15 >> 56
	before := hashes[hash>>6]
	hashes[hash>>6] |= 1 << (hash & 63)
	return hashes[hash>>6] != before && quoted[1]-'0' > 9
}

// The methods below take a position and return the one after its token, or failed.

func (v *Verbatim) restOfString(s string, at int) int {
	for {
		switch at = SkipPlain(s, at, v.HTML); {
		case byteAt(s, at) == '"':
			return at + 1
		case byteAt(s, at) == '\\':
			unit, next := ReadEscape(s, at)
			if unit < 0 || v.JavaScript && (s[at+1] == 'u' || s[at+1] == '/') {
				return failed
			}
			at = next
		default:
			r, size := utf8.DecodeRuneInString(s[at:])
			if size <= 1 || isLineSeparator(r) {
				return failed
			}
			at += size
		}
	}
}

func (v *Verbatim) number(s string, at int) int {
	next, ok := SkipNumber(s, at)
	if !ok || v.BigInts && IsBigInteger(s[at:next]) || v.JavaScript && !isAsJavaScriptPrints(s[at:next]) {
		return failed
	}
	return next
}

// isAsJavaScriptPrints relies on every decimal of up to 15 digits being the
// shortest form of its float. One below 1e-6 would get an exponent.
func isAsJavaScriptPrints(number string) bool {
	end, _ := skipDigits(number, 1)
	if end == len(number) { // an integer is either exact or big, and then kept
		return number != "-0"
	}
	end, _ = skipDigits(number, end+1)
	return end == len(number) && end <= 15 && strings.Contains(number, ".") &&
		number[end-1] != '0' && !strings.Contains(number, "0.000000")
}

func skipLiteral(s string, at int) int {
	if uint(at) < uint(len(s)) {
		switch rest := s[at:]; {
		case strings.HasPrefix(rest, "true"), strings.HasPrefix(rest, "null"):
			return at + 4
		case strings.HasPrefix(rest, "false"):
			return at + 5
		}
	}
	return failed
}
