package ecmajson

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// Raw is one JSON primitive that is written as it is, like the result of
// JavaScript's JSON.rawJSON. Make one with [RawJSON]. The zero Raw is null.
type Raw struct {
	text string
}

// RawJSON returns text as a [Raw]. It returns a [*ParseError] unless text is one
// string, number, true, false or null, with no white space around it.
func RawJSON(text string) (Raw, error) {
	p := parser{text: text}
	if strings.HasPrefix(text, "{") || strings.HasPrefix(text, "[") {
		return Raw{}, p.errorAt(0, "raw JSON must be a primitive, not an object or an array")
	}
	if _, err := p.document(0); err != nil {
		return Raw{}, err
	}
	const spaceAround = "raw JSON must have no white space around it"
	if wire.SkipSpace(text, 0) > 0 {
		return Raw{}, p.errorAt(0, spaceAround)
	}
	if end := len(strings.TrimRight(text, " \t\r\n")); end < len(text) {
		return Raw{}, p.errorAt(end, spaceAround)
	}
	if !utf8.ValidString(text) {
		text = string(appendRepaired(nil, text))
	}
	return Raw{text}, nil
}

// MarshalJSON returns the text, for the sake of other encoders.
func (r Raw) MarshalJSON() ([]byte, error) {
	return []byte(r.spelling()), nil
}

func (r Raw) spelling() string {
	return cmp.Or(r.text, "null")
}

// raw cannot meet malformed text, which RawJSON has refused.
func (e *emitter) raw(b []byte, r Raw) ([]byte, *failure) {
	if e.rules.has(asCanonical) {
		value, _ := Parse(r.spelling())
		return e.leaf(b, e.plans.values.refOf(value), 0)
	}
	compactor := e.compactor()
	b, _ = compactor.Append(b, r.spelling(), 0)
	return b, nil
}
