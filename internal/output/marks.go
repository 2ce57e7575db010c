package output

import (
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/wire"
)

const ellipsis = "…"

// A Mark is the JSON string that stands for a value or for elements that were cut.
type Mark string

// MarkFor returns the Mark for output that is all ASCII, or for any other.
func MarkFor(ascii bool) Mark {
	if ascii {
		return `"\u2026"`
	}
	return `"` + ellipsis + `"`
}

// cutString returns the whole characters within the first limit bytes of s, and an ellipsis.
// s is longer than limit. With surrogates, s is read as WTF-8.
func cutString(s string, limit int, surrogates bool) string {
	decode := utf8.DecodeRuneInString
	if surrogates {
		decode = wire.DecodeWTF8
	}
	for kept := 0; ; {
		_, size := decode(s[kept:])
		if kept+size > limit {
			return s[:kept] + ellipsis
		}
		kept += size
	}
}

// appendItem appends what stands for the rest of an array or an object whose
// items are at the given depth. isFirst is true if the container has no item yet.
func (m Mark) appendItem(b []byte, indent *wire.Indenter, inObject, isFirst bool, depth int) []byte {
	if !isFirst {
		b = append(b, ',')
	}
	b = indent.AppendLine(b, depth)
	if inObject {
		b = indent.AppendColon(append(b, m...))
	}
	return append(b, m...)
}

// lastBoundary returns the last position up to limit at which the content of a JSON
// string, which starts at the given position, can be cut between two characters.
func lastBoundary(text string, at, limit int) int {
	for {
		_, size := utf8.DecodeRuneInString(text[at:])
		next := at + size
		if text[at] == '\\' {
			unit, end := wire.ReadEscape(text, at)
			_, next = parse.JoinSurrogates(unit, text, end)
		}
		if next > limit {
			return at
		}
		at = next
	}
}
