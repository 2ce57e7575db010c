package ecmajson

import (
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/parse"
)

// Parse reads text as JavaScript's JSON.parse does. The result consists of nil, bool,
// float64, string, []any and [*Object]. A malformed text gives a [*ParseError].
//
// If an object repeats a key, the key keeps its first position and gets its last value.
// Invalid UTF-8 in a string reads as U+FFFD.
//
// JavaScript stores a character above U+FFFF as two UTF-16 code units, called surrogates.
// A text may have an escape for just one of them, such as \ud800, which UTF-8 cannot express.
// Parse keeps such a lone surrogate as the three bytes that UTF-8 would give to its number
// (a convention known as WTF-8), and [Stringify] writes it back as the same escape.
//
// If text is a []byte, you may reuse it afterwards. The strings in the result share the
// memory of one copy of the text, so use [strings.Clone] on a small string that you keep
// for longer than a large document.
func Parse[T ~string | ~[]byte](text T, opts ...ParseOption) (any, error) {
	return parseText(string(text), opts)
}

func parseText(text string, opts []ParseOption) (any, error) {
	options, s := parse.Options{Types: ownTypes}, parseSettingsOf(opts)
	if s.exactNumbers {
		options.Numbers = parse.InexactAsRaw
	}
	if s.reviver == nil {
		value, _, err := parse.Text(text, options)
		if err != nil {
			return nil, (*ParseError)(err)
		}
		return value, nil
	}
	switch value, err, f := parse.Revive(text, options, s.reviver); {
	case err != nil:
		return nil, (*ParseError)(err)
	case f != nil:
		return nil, &PathError{Path: f.Finish(), Err: f.Cause}
	default:
		return value, nil
	}
}

// A ParseOption changes what [Parse] returns. If one is given twice, the last wins. A nil
// ParseOption does nothing.
type ParseOption func(*parseSettings)

type parseSettings struct {
	reviver      parse.Reviver
	exactNumbers bool
}

func parseSettingsOf(opts []ParseOption) parseSettings {
	if len(opts) == 0 { // which spares an allocation
		return parseSettings{}
	}
	var s parseSettings
	for _, option := range opts {
		if option != nil {
			option(&s)
		}
	}
	return s
}

// Reviver has fn choose what [Parse] keeps for each value, like a function that is given
// to JSON.parse. It runs after the whole text is parsed. Children come before their parent,
// and the root comes last, with the key "". If fn returns [Undefined] for a member, the
// member is deleted; in an array and at the root, Undefined stays as the value. An error of
// fn comes back in a [*PathError]. A nil fn means that there is no reviver.
//
// holder is the [*Object] or []any that holds value. If value is a string, number, bool or
// null that no earlier call has replaced, source is its text. Otherwise source is "".
func Reviver(fn func(holder any, key string, value any, source string) (any, error)) ParseOption {
	return func(s *parseSettings) { s.reviver = fn }
}

// ExactNumbers has [Parse] keep each number that a float64 would change as a [Raw] with its
// text, so that it is written back with the same value. Such numbers are 9007199254740993,
// 0.12345678901234567890123, 1e-400 and 1e999. Every other number is still a float64, so
// 1.50 is written back as 1.5.
//
// [Canonical] would have to round such a number, so it returns an error for it, unless
// [BigInts] is given [BigIntRound].
func ExactNumbers() ParseOption {
	return func(s *parseSettings) { s.exactNumbers = true }
}

// Raw is one JSON string, number, bool or null that is written just as it is spelled, like
// the result of JavaScript's JSON.rawJSON. Make one with [RawJSON]. The zero Raw is null.
type Raw ordered.Raw

// RawJSON returns text as a [Raw]. It returns a [*ParseError] unless text is one string,
// number, true, false or null, with no white space around it.
func RawJSON(text string) (Raw, error) {
	raw, err := parse.Primitive(text, ownTypes)
	if err != nil {
		return Raw{}, (*ParseError)(err)
	}
	return Raw(raw), nil
}

// MarshalJSON returns the text of r, so that other encoders can write a Raw too.
func (r Raw) MarshalJSON() ([]byte, error) {
	return []byte(ordered.Raw(r).Text()), nil
}

// Retrocycle undoes [Decycle] on a result of [Parse]. It replaces each reference, such as
// {"$ref":"$[0]"}, with the value that it refers to. It changes v itself, and returns it.
// An object that has other members too, or whose $ref has another form, as in JSON Schema,
// is left alone. A reference that leads nowhere gives a [*PathError], and v may then be
// partly changed.
//
// A few references can stand for a huge text. If v comes from a text that you do not trust,
// set [MaxBytes] when you encode the result.
func Retrocycle(v any) (any, error) {
	if f := parse.Retrocycle(v, ownTypes); f != nil {
		return nil, &PathError{Path: f.Finish(), Err: f.Cause}
	}
	return v, nil
}
