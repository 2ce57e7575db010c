package wire

import (
	"slices"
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

// Holds reports whether text, which stands inside depth arrays and objects, can
// be copied as it is.
func (v Verbatim) Holds(text string, depth int) bool {
	if v.Indented {
		depth = MaxDepth
	}
	return v.value(text, 0, depth) == len(text)
}

// The methods below take the position of a token and return the one after it,
// or failed.

func (v Verbatim) value(s string, at, depth int) int {
	switch c := byteAt(s, at); {
	case c == '"':
		return v.string(s, at)
	case c-'0' < 10 || c == '-':
		return v.number(s, at)
	case c == '{' && depth < MaxDepth:
		return v.object(s, at, depth+1)
	case c == '[' && depth < MaxDepth:
		return v.array(s, at, depth+1)
	}
	return skipLiteral(s, at)
}

func (v Verbatim) array(s string, at, depth int) int {
	if byteAt(s, at+1) == ']' {
		return at + 2
	}
	for {
		if at = v.value(s, at+1, depth); byteAt(s, at) != ',' {
			return skipByte(s, at, ']')
		}
	}
}

func (v Verbatim) object(s string, at, depth int) int {
	if byteAt(s, at+1) == '}' {
		return at + 2
	}
	var hashes [16]uint32 // of the keys; JSON.parse would merge equal ones
	for count := 0; byteAt(s, at+1) == '"'; count++ {
		colon := v.string(s, at+1)
		if byteAt(s, colon) != ':' {
			break
		}
		if v.JavaScript {
			quoted := s[at+1 : colon]
			hash := uint32((Prefix(quoted[1:]) + uint64(len(quoted))<<8 + uint64(quoted[len(quoted)-2])) * 0x9e3779b97f4a7c15 >> 32)
			if mayBeIndex := quoted[1]-'0' < 10; mayBeIndex || count == len(hashes) || slices.Contains(hashes[:count], hash) {
				break
			}
			hashes[count] = hash
		}
		if at = v.value(s, colon+1, depth); byteAt(s, at) != ',' {
			return skipByte(s, at, '}')
		}
	}
	return failed
}

func (v Verbatim) string(s string, at int) int {
	for at++; ; {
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

func (v Verbatim) number(s string, at int) int {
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

func skipByte(s string, at int, c byte) int {
	if byteAt(s, at) == c {
		return at + 1
	}
	return failed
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
