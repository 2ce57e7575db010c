package ecmajson

import (
	"fmt"
	"reflect"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// An Option changes how values are encoded. Every Option works under both sets of
// rules. If one is given twice, the last wins, except that every [ToJSONFor], [Pick],
// [Omit] and [Mask] applies. A nil Option does nothing. An Option with a meaningless
// argument makes every call fail, with an error that names it.
type Option func(*settings)

// settings collects what the options say.
type settings struct {
	engine    emit.Config // what is read while a value is written
	selection selection.Options
	hookTypes []reflect.Type // the T of each ToJSONFor[T]

	// These are compiled into plans; see settings.rules.
	js, canonical, sortKeys     bool
	indented, hasUnit, hasDates bool
	html, lineSeparators        bool
	lineSeparatorsChosen        bool

	bareErrors bool // errors are those of encoding/json, with no PathError around them
}

// check refuses meaningless arguments.
func (s *settings) check() error {
	switch mode, format := BigIntMode(s.engine.BigInts), DateFormat(s.engine.Dates); {
	case mode < BigIntExact || mode > BigIntError:
		return fmt.Errorf("unknown mode in BigInts(%d)", mode)
	case format < DateISO || format > DateOnly:
		return fmt.Errorf("unknown format in Dates(%d)", format)
	case s.hasUnit && s.engine.Unit <= 0:
		return fmt.Errorf("the unit in Durations(%v) is not positive", s.engine.Unit)
	}
	return s.checkLimits()
}

// Replacer has fn choose what is written for each value, like a function that is given
// to JSON.stringify. It is called for the root, with the key "", and then for each member
// and element of what it returned. If it returns [Undefined], the member is left out. If
// it returns the value that it was given, no byte changes.
//
// holder is what fn returned for the parent; use [Get] to read from it. value is the Go
// value as it is declared, after any ToJSON, with three exceptions. A nil pointer arrives
// as nil. A pointer to a bool, number or string is followed, so fn does not see the
// methods of that pointer type. And a time or a marshaler arrives converted, as a string
// or as [Parse] reads its output.
//
// A second Replacer cancels the first, and a nil fn means that there is none. To hide
// secrets or to format a type, [Mask] and [ToJSONFor] are faster and safer.
func Replacer(fn func(holder any, key string, value any) (any, error)) Option {
	return func(s *settings) { s.engine.Replacer = fn }
}

// Allowlist keeps only the given keys, in the given order, like an array that is given
// to JSON.stringify. It applies to objects at every depth; to choose members by where
// they are, use [Pick]. With no keys, every object is {}. If there is also a [Replacer],
// that sees only the listed keys.
func Allowlist(keys ...string) Option {
	positions := make(map[string]int, len(keys))
	for _, key := range keys {
		if _, repeated := positions[key]; !repeated {
			positions[key] = len(positions)
		}
	}
	return func(s *settings) { s.selection.Allowlist = positions }
}

// maxGap is the limit of ECMA-262 on one level of indentation.
const maxGap = 10

// Space indents by n spaces a level. n is held to 0..10, and 0 is compact.
func Space(n int) Option {
	return indentation("", strings.Repeat(" ", min(max(n, 0), maxGap)))
}

// Gap indents by s a level. s is cut to 10 UTF-16 units, and "" is compact.
// Gap and [Space] are one kind of option.
func Gap(s string) Option {
	var gap []byte
	for units := 0; s != "" && units < maxGap; units++ {
		r, size := wire.DecodeWTF8(s)
		if utf16.RuneLen(r) == 2 {
			if units++; units == maxGap {
				r = utf8.RuneError // half a pair
			}
		}
		gap, s = utf8.AppendRune(gap, r), s[size:]
	}
	return indentation("", string(gap))
}

func indentation(prefix, gap string) Option {
	return func(s *settings) { s.engine.Prefix, s.engine.Gap, s.indented = prefix, gap, prefix != "" || gap != "" }
}

// EscapeHTML sets whether <, > and & are escaped, in keys, marshaler output and
// [Raw] too. It is on under Go's rules and off under JavaScript's.
func EscapeHTML(on bool) Option {
	return func(s *settings) { s.html = on }
}

// EscapeLineSeparators sets whether U+2028 and U+2029, which end a line in an
// old script, are escaped, in keys, marshaler output and [Raw] too. It is on
// under Go's rules and off under JavaScript's.
func EscapeLineSeparators(on bool) Option {
	return func(s *settings) { s.lineSeparators, s.lineSeparatorsChosen = on, true }
}

// NilAsEmpty writes a nil slice as [], a nil map as {} and a nil []byte as "",
// rather than as null.
func NilAsEmpty() Option {
	return func(s *settings) { s.engine.NilAsEmpty = true }
}

// A BigIntMode says what becomes of an integer past ±(2^53-1), which
// JavaScript would round when it reads it.
type BigIntMode int

// The modes of [BigInts].
const (
	BigIntExact  BigIntMode = iota // its exact digits; the default
	BigIntRound                    // as JavaScript's Number prints it
	BigIntString                   // its exact digits in quotes
	BigIntError                    // an [*UnsupportedValueError]
)

// BigInts sets how big integers are written: values of integer kinds, and
// tokens with no fraction or exponent in marshaler output or a [Number]. Floats,
// [Raw], map keys and fields tagged string are left alone. With an unknown mode,
// every call fails.
func BigInts(mode BigIntMode) Option {
	return func(s *settings) { s.engine.BigInts = emit.BigIntMode(mode) }
}

// A DateFormat is a way to write a [time.Time].
type DateFormat int

// The formats of [Dates], shown for midnight of 28 August 2013 at +02:00.
const (
	DateISO       DateFormat = iota // "2013-08-27T22:00:00.000Z"; JavaScript's default
	DateWallClock                   // "2013-08-28T00:00:00.000Z"
	DateOnly                        // "2013-08-28"
)

// Dates sets how values of exactly the type [time.Time] are written. Map keys,
// and types that embed or rename it, are left alone. With an unknown format,
// every call fails.
func Dates(format DateFormat) Option {
	return func(s *settings) { s.engine.Dates, s.hasDates = emit.DateFormat(format), true }
}

// Durations writes values of exactly the type [time.Duration] as a number of
// the given unit, rather than of nanoseconds: an integer where the unit divides
// the duration, and else a float. If unit is not positive, every call fails.
func Durations(unit time.Duration) Option {
	return func(s *settings) { s.engine.Unit, s.hasUnit = unit, true }
}

// Decycle writes a pointer, map or slice that was already written as an array
// or object as {"$ref":"$[\"a\"][0]"}, the form of Douglas Crockford's cycle.js.
// It acts after the hooks. [Retrocycle] undoes it.
func Decycle() Option {
	return func(s *settings) { s.engine.Decycle = true }
}

// Canonical writes the canonical form of RFC 8785, in which equal data always has
// equal bytes, so that it can be signed. It sorts all keys, overrides indentation and
// both escape options, and re-encodes -0, [Raw] and the output of marshalers.
//
// These are errors: NaN and ±Inf; lone surrogates and invalid UTF-8; a key that an
// object has twice, wherever it comes from; and a big integer, unless [BigInts] rounds
// or quotes it. A big integer in a [Number] or in a marshaler's output is accepted if
// JavaScript would print it just so. Thus canonical text always comes back unchanged.
func Canonical() Option {
	return func(s *settings) { s.canonical = true }
}

// SortKeys writes the keys of every object in the order of their UTF-16 units, as
// [Canonical] does. That includes structs and the output of marshalers, and it
// overrides the order of an [Allowlist]. Nothing else changes, so the output can be
// indented. Under JavaScript's rules, compact output equals that of the npm package
// fast-json-stable-stringify.
func SortKeys() Option {
	return func(s *settings) { s.sortKeys = true }
}
