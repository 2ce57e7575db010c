package draw

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
)

// Document returns a valid JSON text of at most the given depth, with odd
// spacing and escapes, lone surrogates, invalid UTF-8 and now and then a repeated key.
func (s *Source) Document(depth int) string {
	return s.space() + s.bareDocument(depth) + s.space()
}

func (s *Source) bareDocument(depth int) string {
	kinds := 7
	if depth == 0 {
		kinds = 3
	}
	switch s.Below(kinds) {
	case 0:
		return Pick(s, "null", "true", "false")
	case 1:
		return s.Number()
	case 2:
		return `"` + s.stringBody() + `"`
	case 3, 4:
		elements := make([]string, s.Below(5))
		for i := range elements {
			elements[i] = s.Document(depth - 1)
		}
		return "[" + s.space() + strings.Join(elements, ",") + "]"
	default:
		return "{" + s.space() + strings.Join(s.members(depth-1), ",") + "}"
	}
}

func (s *Source) members(depth int) []string {
	var keys, members []string
	for range s.Below(6) {
		key := s.Key()
		if slices.Contains(keys, key) && !s.OneIn(8) {
			continue
		}
		keys = append(keys, key)
		members = append(members, s.space()+`"`+s.escape(key)+`"`+s.space()+":"+s.Document(depth))
	}
	return members
}

func (s *Source) space() string {
	if s.OneIn(5) {
		return Pick(s, " ", "\t", "\n", "\r\n  ")
	}
	return ""
}

func (s *Source) stringBody() string {
	body := s.escape(s.ValidString())
	for s.OneIn(3) {
		if s.OneIn(4) {
			body += Pick(s, slices.Concat(invalidPieces, surrogatePieces)...)
		} else {
			body += Pick(s, `\/`, `\"`, `\\`, `\b`, `\f`, `\n`, `\r`, `\t`, `\ud83d`, `\uDE00`, `\udbff`, "z")
		}
	}
	return body
}

// escape escapes what must be, and some characters that need not be.
func (s *Source) escape(text string) string {
	var body []byte
	for _, r := range text {
		if r == 'x' || r >= ' ' && r != '"' && r != '\\' && !s.OneIn(6) {
			body = append(body, string(r)...)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			body = fmt.Appendf(body, Pick(s, `\u%04x`, `\u%04X`), unit)
		}
	}
	return string(body)
}

// Damage returns text with one small change, which mostly makes JSON invalid.
func (s *Source) Damage(text string) string {
	at := s.Below(len(text) + 1)
	before, after := text[:at], text[at:]
	switch s.Below(3) {
	case 0:
		return before
	case 1:
		return before + after[min(1, len(after)):]
	default:
		return before + Pick(s, ",", ":", `"`, "'", `\`, `\u`, "[", "]", "{", "}", "0", "-", "+", ".", "e",
			"\n", "\x00", "\f", "\xff", "\u00a0", "\ufeff", "/**/", "NaN") + after
	}
}
