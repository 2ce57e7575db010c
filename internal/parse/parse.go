// Package parse turns JSON text into values, as JavaScript's JSON.parse does. It also
// runs a reviver, words the errors for malformed text, and resolves the references that
// the option Decycle writes. It knows nothing about plans or about how values are
// encoded.
package parse

import (
	"strings"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Options says how a text is read. Types must be set.
type Options struct {
	Types   *ordered.Types
	Numbers Numbers
	// Depth is the number of arrays and objects around the text. They count toward
	// the limit on nesting.
	Depth int
	// KeepOrder leaves keys that are array indices where the text has them.
	KeepOrder bool
	// KeepInvalid replaces invalid UTF-8 in a string with the byte 0xFF instead of
	// U+FFFD. The string then stays invalid, so a later check can still refuse it.
	KeepInvalid bool
}

// Numbers says which numbers do not become a float64.
type Numbers uint8

// The ways to read numbers.
const (
	AllAsFloats       Numbers = iota
	BigIntegersAsText         // an integer past ±(2^53-1) becomes a json.Number
	AllAsText                 // every number becomes a json.Number
	InexactAsRaw              // a number whose value a float64 would change becomes a Raw
)

// Repeats holds each object whose text repeated a key, with the first such key.
type Repeats map[*ordered.Object]string

// Text reads a whole text. The strings in the result share their memory with it.
func Text(text string, options Options) (any, Repeats, *Error) {
	if end := len(text) - 1; end > 0 && text[0] == '"' && text[end] == '"' && wire.SkipPlain(text, 1, false) == end {
		return text[1:end], nil, nil // most marshalers return such a string, which needs no parser
	}
	var p parser // A composite literal would cost a copy of the whole struct.
	p.Options, p.text = options, text
	value, err := p.document()
	return value, p.repeats, err
}

// Primitive checks that text is one string, number, bool or null, as JavaScript's
// JSON.rawJSON does, and returns it as a Raw.
func Primitive(text string, types *ordered.Types) (ordered.Raw, *Error) {
	p := parser{Options: Options{Types: types}, text: text}
	if strings.HasPrefix(text, "{") || strings.HasPrefix(text, "[") {
		return ordered.Raw{}, p.errorAt(0, "raw JSON must be a primitive, not an object or an array")
	}
	if _, err := p.document(); err != nil {
		return ordered.Raw{}, err
	}
	const spaceAround = "raw JSON must have no white space around it"
	if wire.SkipSpace(text, 0) > 0 {
		return ordered.Raw{}, p.errorAt(0, spaceAround)
	}
	if end := len(strings.TrimRight(text, " \t\r\n")); end < len(text) {
		return ordered.Raw{}, p.errorAt(end, spaceAround)
	}
	if !utf8.ValidString(text) {
		text = string(AppendRepaired(nil, text))
	}
	return ordered.RawOf(text, false), nil
}

// A Member is one member of an object's text.
type Member struct {
	Key       string // without quotes and escapes
	KeyText   string // as the text spells it
	ValueText string
}

// Members splits the text of an object into its members, repeated ones included.
// It returns false if the text is JSON but not an object.
func Members(text string, options Options) (members []Member, isObject bool, err *Error) {
	p := parser{Options: options, text: text}
	value, err := p.document()
	if err != nil || options.Types.AsObject(value) == nil {
		return nil, false, err
	}
	// The text is now known to be well-formed, so its punctuation is skipped unchecked.
	p.at = 0
	for p.peek() != '}' {
		p.at++
		if p.peek() == '}' {
			break
		}
		start := p.at
		m := Member{Key: p.string()}
		m.KeyText = text[start:p.at]
		p.peek()
		p.at++
		start = p.at
		p.value(0)
		m.ValueText = text[start:p.at]
		members = append(members, m)
	}
	return members, true, nil
}
