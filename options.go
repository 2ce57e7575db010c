package ecmajson

import (
	"fmt"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// An Option changes how values are encoded. Every Option works under both sets
// of rules, and the last of a kind wins. A nil Option does nothing.
type Option func(*settings)

type settings struct {
	replacer func(holder any, key string, value any) (any, error)
	allowed  map[string]int // each key's place in the allowlist; nil without one

	prefix, gap string
	unit        time.Duration
	bigInts     BigIntMode
	dates       DateFormat

	js, bareErrors                 bool
	indented, hasUnit, hasDates    bool
	html, lineSeparators           bool
	lineSeparatorsChosen           bool
	nilAsEmpty, decycle, canonical bool
}

// hooked reports whether the user gets to see or select every member.
func (s *settings) hooked() bool {
	return s.replacer != nil || s.allowed != nil
}

func (s *settings) check() error {
	switch {
	case s.bigInts < BigIntExact || s.bigInts > BigIntError:
		return fmt.Errorf("unknown mode in BigInts(%d)", s.bigInts)
	case s.dates < DateISO || s.dates > DateOnly:
		return fmt.Errorf("unknown format in Dates(%d)", s.dates)
	case s.hasUnit && s.unit <= 0:
		return fmt.Errorf("the unit in Durations(%v) is not positive", s.unit)
	}
	return nil
}

// Replacer has fn choose what is written for each value, as a function given to
// JSON.stringify does. It is called for the root, with the key "", and then for
// each member and element of what it returned. Returning [Undefined] leaves a
// member out. Returning value changes no byte. A nil fn means no replacer.
//
// holder is what fn returned for the parent; [Get] reads from it. value is the
// Go value as declared, after ToJSON, but for three things: a nil pointer is
// nil; a pointer to a bool, number or string is followed; and a time or a
// marshaler arrives converted, as a string or as [Parse] reads its output.
func Replacer(fn func(holder any, key string, value any) (any, error)) Option {
	return func(s *settings) { s.replacer = fn }
}

// Allowlist keeps only the given keys, in the given order, in objects at every
// depth, as an array given to JSON.stringify does. With no keys, every object
// is {}. With a [Replacer] too, the list selects first.
func Allowlist(keys ...string) Option {
	places := make(map[string]int, len(keys))
	for _, key := range keys {
		if _, repeated := places[key]; !repeated {
			places[key] = len(places)
		}
	}
	return func(s *settings) { s.allowed = places }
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
	return func(s *settings) { s.prefix, s.gap, s.indented = prefix, gap, prefix != "" || gap != "" }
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
	return func(s *settings) { s.nilAsEmpty = true }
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
	return func(s *settings) { s.bigInts = mode }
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
	return func(s *settings) { s.dates, s.hasDates = format, true }
}

// Durations writes values of exactly the type [time.Duration] as a number of
// the given unit, rather than of nanoseconds: an integer where the unit divides
// the duration, and else a float. If unit is not positive, every call fails.
func Durations(unit time.Duration) Option {
	return func(s *settings) { s.unit, s.hasUnit = unit, true }
}

// Decycle writes a pointer, map or slice that was already written as an array
// or object as {"$ref":"$[\"a\"][0]"}, the form of Douglas Crockford's cycle.js.
// It acts after the hooks. [Retrocycle] undoes it.
func Decycle() Option {
	return func(s *settings) { s.decycle = true }
}

// Canonical writes the canonical form of RFC 8785, for signing. It sorts all
// keys, overrides indentation and both escapes, and re-encodes -0, [Raw] and
// marshaler output. NaN, ±Inf, lone surrogates, invalid UTF-8 and colliding keys
// are errors, and so is a big integer unless [BigInts] rounds or quotes it.
func Canonical() Option {
	return func(s *settings) { s.canonical = true }
}
