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
	ASCII    bool // characters past ~ would be escaped
	Indented bool // arrays and objects would be indented
	BigInts  bool // big integers would be changed
	// Parsed means that keys and escapes must also be just what JSON.stringify would write after
	// JSON.parse, and Reprinted that numbers must.
	Parsed, Reprinted bool
}

// blockSize is the most bytes that isPlain takes, and the fewest that holdsLong does.
const blockSize = 64

// Holds reports whether text, which stands inside depth arrays and objects, can be copied
// as it is.
func (v *Verbatim) Holds(text string, depth int) bool {
	// Most outputs are one short string or number.
	switch n := len(text); {
	case v.ASCII && hasPastTilde(text):
		return false
	case n >= blockSize:
		return v.holdsLong(text, depth)
	case n < 2:
	case text[0] == '"':
		if text[n-1] == '"' && isPlain(text[1:n-1], v.HTML) {
			return true
		}
	case text[0] <= '9':
		return !v.BigInts && isDecimal(text, !v.Reprinted) || v.number(text, 0) == n
	}
	return v.holdsByRule(text, depth)
}

// isPlainWords reports whether SkipPlain would skip all of s.
func isPlainWords(s string, html bool) bool {
	if len(s) < 8 {
		return s == "" || unplainBytes(filledWord(s), html) == 0
	}
	found := unplainBytes(load64(start(s), len(s)-8), html)
	for at := 0; at < len(s)-8; at += 8 {
		found |= unplainBytes(load64(start(s), at), html)
	}
	return found == 0
}

// isDecimal reports whether s, which has at least two bytes, is a number with no exponent. It
// says no to one that has a point after more than eight digits. Unless anySpelling is set, it
// also says no to a sign or a point.
func isDecimal(s string, anySpelling bool) bool {
	if s[0] == '-' && anySpelling {
		s = s[1:]
	}
	whole := bits.TrailingZeros64(nonDigits(bits.ReverseBytes64(Prefix(s)))) / 8
	switch {
	case whole == 0 || whole > 1 && s[0] == '0':
		return false
	case whole == len(s):
		return true
	case s[whole] == '.' && anySpelling && whole+1 < len(s):
		whole++
	}
	return isDigits(s[whole:])
}

// isDigits reports whether s, which is not empty, has only digits.
func isDigits(s string) bool {
	if len(s) < 8 {
		return nonDigits(filledWord(s)) == 0
	}
	found := nonDigits(load64(start(s), len(s)-8))
	for at := 0; at < len(s)-8; at += 8 {
		found |= nonDigits(load64(start(s), at))
	}
	return found == 0
}

// filledWord fills a word with the one to seven bytes of s, some of them more than once.
func filledWord(s string) uint64 {
	if n := len(s); n < 4 {
		return uint64(s[0])*(everyByte>>16) | uint64(s[n/2])<<48 | uint64(s[n-1])<<56
	}
	return uint64(load32(start(s), 0)) | uint64(load32(start(s), len(s)-4))<<32
}

// holdsByRule is the general rule for Holds. It also serves short arrays and objects, and
// CPUs without a kernel, so it is one loop that makes few calls.
func (v *Verbatim) holdsByRule(text string, depth int) bool {
	// open has a bit for each open container, the innermost lowest, that is set for an
	// object. One more bit is set above them.
	open, isKey := uint64(1), false
	var keys [4]uint64 // a hash of each key so far, since JSON.parse would merge equal ones
	for at := 0; at < len(text); at++ {
		switch first := text[at]; {
		case first == '"':
			opening := at
			at = skipPlainWords(text, at+1, v.HTML)
			if byteAt(text, at) == '"' {
				at++
			} else {
				at = v.restOfString(text, at)
			}
			if isKey {
				isKey = false
				if byteAt(text, at) != ':' || v.Parsed && !isNewKey(&keys, text[opening:at]) {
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
			if !v.mayOpen(open, depth) {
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
		isKey = open&1 == 1
		if byteAt(text, at) != ',' {
			return false
		}
	}
	return false
}

// mayOpen reports whether one more array or object may start inside those that are open.
func (v *Verbatim) mayOpen(open uint64, depth int) bool {
	return !v.Indented && open>>63 == 0 && depth+bits.Len64(open) <= MaxDepth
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
	for at != failed {
		at = SkipPlain(s, at, v.HTML)
		if byteAt(s, at) == '"' {
			return at + 1
		}
		at = v.skipUnplain(s, at)
	}
	return failed
}

// skipUnplain skips one escape, or else a run of characters that are not ASCII.
func (v *Verbatim) skipUnplain(s string, at int) int {
	switch first := byteAt(s, at); {
	case first == '\\':
		unit, next := ReadEscape(s, at)
		if unit < 0 || v.Parsed && (s[at+1] == 'u' || s[at+1] == '/') {
			return failed
		}
		return next
	case first < utf8.RuneSelf:
		return failed
	}
	for byteAt(s, at) >= utf8.RuneSelf {
		var word uint32
		if at+4 <= len(s) {
			word = load32(start(s), at)
		} else {
			word = uint32(bits.ReverseBytes64(Prefix(s[at:])))
		}
		size := characterSize(word)
		if size == 0 || word&separatorMask == separatorWord {
			return failed
		}
		at += size
	}
	return at
}

func (v *Verbatim) number(s string, at int) int {
	next, ok := SkipNumber(s, at)
	if !ok || v.BigInts && IsBigInteger(s[at:next]) || v.Reprinted && !isAsJavaScriptPrints(s[at:next]) {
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
