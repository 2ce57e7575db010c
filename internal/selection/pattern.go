package selection

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A pattern is a key of a path, and says which keys of the value match it.
type pattern struct {
	text               string // without the stars, and folded if loose is set
	openStart, openEnd bool   // a star stands there, for any text or none
	loose              bool
}

func (p *pattern) hasStar() bool {
	return p.openStart || p.openEnd
}

// matches reports whether a key matches p, which has a star. folded is the key after appendFolded.
func (p *pattern) matches(key, folded string) bool {
	if p.loose {
		key = folded
	}
	switch {
	case !p.openStart:
		return strings.HasPrefix(key, p.text)
	case !p.openEnd:
		return strings.HasSuffix(key, p.text)
	}
	return strings.Contains(key, p.text)
}

// foldedSize is the longest folded key that needs no allocation.
const foldedSize = 256

// appendFolded appends the form in which keys that match loosely are equal: in small letters,
// and without _ and -.
func appendFolded(b []byte, key string) []byte {
	for at := 0; at < len(key); at++ {
		switch c := key[at]; {
		case c == '_' || c == '-':
		case c-'A' < 26:
			b = append(b, c+'a'-'A')
		case c < utf8.RuneSelf:
			b = append(b, c)
		default:
			r, size := utf8.DecodeRuneInString(key[at:])
			if size == 1 { // a part of a lone surrogate
				b = append(b, c)
				break
			}
			// Going by way of the capital joins small letters that share one, such as σ and ς.
			b, at = utf8.AppendRune(b, unicode.ToLower(unicode.ToUpper(r))), at+size-1
		}
	}
	return b
}
