package ecmajson

import (
	"cmp"
	"fmt"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/fields"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// An Option changes how values are encoded. Pass it to [Stringify], [JS] or [Std]. Every
// Option works under both Go's rules and JavaScript's, which the package's overview explains.
//
// If an Option is given twice, the last wins, except that every [ToJSONFor], [Pick],
// [Omit], [Mask], [View] and [MaskTag] applies. A nil Option does nothing. An Option with a meaningless
// argument makes every call fail, with an error that names it and that [Config.Err] returns too.
type Option func(*settings)

// settings collects what the options say.
type settings struct {
	setup     setup.Options // what is read while a value is written
	selection selection.Options
	replacer  func(holder any, key string, value any) (any, error)

	// These are compiled into plans; see settings.planKey.
	rules                rules.Set
	hooked               plan.TypeList // the T of each ToJSONFor[T]
	reading              fields.Reading
	canonical            bool
	lineSeparatorsChosen bool

	badTags, badHider error // of the last Tags, and of the first bad View or MaskTag

	bareErrors bool // errors are those of encoding/json, with no PathError around them
}

// turn returns an option that turns behaviours on or off.
func turn(some rules.Set, on bool) Option {
	return func(s *settings) { s.rules = s.rules.With(some, on) }
}

// rearranging returns an option that may drop or move members.
func rearranging(set Option) Option {
	return func(s *settings) {
		s.setup.AllowRearranging()
		set(s)
	}
}

// check refuses meaningless arguments.
func (s *settings) check() error {
	mode, format := BigIntMode(s.setup.BigInts), DateFormat(s.setup.Dates)
	switch {
	case mode < BigIntExact || mode > BigIntError:
		return fmt.Errorf("unknown mode in BigInts(%d)", mode)
	case format < DateISO || format > DateOnly:
		return fmt.Errorf("unknown format in Dates(%d)", format)
	case s.rules.Has(rules.Durations) && s.setup.Unit <= 0:
		return fmt.Errorf("the unit in Durations(%v) is not positive", s.setup.Unit)
	}
	return cmp.Or(s.checkLimits(), s.checkNames())
}

// Replacer has fn choose what is written for each value, like a function that is given
// to JSON.stringify. It is called for the root, with the key "", and then for each member
// and element of what it returned. If it returns [Undefined], the member is left out.
//
// holder is the object or array that contains value, as fn returned it; use [Get] to read
// from it. value is the Go value as it is declared, after any ToJSON, with three exceptions.
// A nil pointer arrives as nil. A pointer to a bool, number or string is followed, so fn
// does not see the methods of that pointer type. And a time or a marshaler arrives
// converted, as a string or as [Parse] reads its output. An integer beyond ±(2^53-1) in that
// output is a [Number], and under Go's rules so is every number.
//
// At the root, holder is an [*Object] whose only key is "". fn is not called for a field that its
// tag drops. An object's keys and an array's length are fixed when its writing starts, but each value
// is read in its turn. So fn can change a later member but not add one, and gets a deleted one as Undefined.
//
// If fn returns the value that it was given, no byte changes. The exception is a marshaler's output
// that repeats a key. Only the last copy is written, since fn never sees a secret under the first.
//
// A second Replacer cancels the first, and a nil fn means that there is none. A Replacer
// makes encoding several times slower. To hide secrets or to format a type, [Mask] and
// [ToJSONFor] are faster and safer.
func Replacer(fn func(holder any, key string, value any) (any, error)) Option {
	return func(s *settings) { s.replacer = fn }
}

// Allowlist keeps only the given keys, in the given order, like an array that is given
// to JSON.stringify. It applies to objects at every depth, and not to arrays; to choose members
// by where they are, use [Pick]. With no keys, every object is {}. If there is also a [Replacer],
// it sees only the listed keys. Unlike in JavaScript, "__proto__" is an ordinary key.
func Allowlist(keys ...string) Option {
	ranks := make(map[string]int, len(keys))
	for _, key := range keys {
		_, repeated := ranks[key]
		if !repeated {
			ranks[key] = len(ranks)
		}
	}
	return rearranging(func(s *settings) { s.selection.Allowlist = ranks })
}

// maxGap is the limit of ECMA-262 on one level of indentation.
const maxGap = 10

// Space puts each member and element on its own line, indented by n spaces for each level
// of nesting. An n above 10 counts as 10, and an n of 0 or less gives compact output.
func Space(n int) Option {
	return indentation("", strings.Repeat(" ", min(max(n, 0), maxGap)))
}

// Gap is like [Space], but indents by s for each level. As in JavaScript, only the first
// 10 UTF-16 code units of s are used, and "" gives compact output. If both Gap and Space
// are given, the last wins.
func Gap(s string) Option {
	var gap []byte
	for units := 0; s != "" && units < maxGap; units++ {
		r, size := wire.DecodeWTF8(s)
		if utf16.RuneLen(r) == 2 {
			units++
			if units == maxGap {
				r = utf8.RuneError // half a pair
			}
		}
		gap, s = utf8.AppendRune(gap, r), s[size:]
	}
	return indentation("", string(gap))
}

func indentation(prefix, gap string) Option {
	return func(s *settings) {
		s.setup.Prefix, s.setup.Gap, s.rules = prefix, gap, s.rules.With(rules.Indent, prefix != "" || gap != "")
	}
}

// EscapeHTML sets whether <, > and & are escaped, so that the text is safe inside an HTML
// script element. It also applies to keys, to the output of marshalers and to a [Raw]. By
// default it is on under Go's rules and off under JavaScript's.
func EscapeHTML(on bool) Option {
	return turn(rules.EscapeHTML, on)
}

// EscapeLineSeparators sets whether U+2028 and U+2029 are escaped, which older JavaScript
// takes for line ends. It also applies to keys, to the output of marshalers and to a [Raw].
// By default it is on under Go's rules and off under JavaScript's.
func EscapeLineSeparators(on bool) Option {
	return func(s *settings) { s.rules, s.lineSeparatorsChosen = s.rules.With(rules.EscapeSeparators, on), true }
}

// EscapeNonASCII sets whether each character past ~ is written as an escape such as \u00e9, as
// Python's json.dumps does. A character above U+FFFF takes two escapes, and invalid UTF-8
// becomes \ufffd. It also applies to keys, to the output of marshalers, to a [Raw] and
// to the marks of [Abridge], but not to the indentation of [Gap]. Limits on the length of the text
// count the escapes. It is off by default.
func EscapeNonASCII(on bool) Option {
	return turn(rules.EscapeNonASCII, on)
}

// NilAsEmpty writes a nil slice as [], a nil map as {} and a nil []byte as "",
// rather than as null.
func NilAsEmpty() Option {
	return turn(rules.EmptyNilSlices|rules.EmptyNilMaps, true)
}

// A BigIntMode says how to write a big integer, which is one beyond ±(2^53-1).
// JavaScript may round such an integer when it reads it.
type BigIntMode int

// The modes of [BigInts].
const (
	BigIntExact  BigIntMode = iota // write its exact digits; the default
	BigIntRound                    // round it to a float64, as JavaScript does
	BigIntString                   // write its exact digits in quotes
	BigIntError                    // fail with an [*UnsupportedValueError]
)

// BigInts sets how integers beyond ±(2^53-1) are written. It applies to values of Go's
// integer types, and to numbers with no fraction or exponent in a [Number] or in a
// marshaler's output. It does not apply to floats, to a [Raw], to map keys or to fields
// with the tag option string. With an unknown mode, every call fails.
func BigInts(mode BigIntMode) Option {
	return func(s *settings) {
		s.setup.BigInts, s.rules = setup.BigIntMode(mode), s.rules.With(rules.BigInts, mode != BigIntExact)
	}
}

// A DateFormat is a way to write a [time.Time].
type DateFormat int

// The formats of [Dates], shown for midnight of 28 August 2013 at +02:00.
const (
	DateISO       DateFormat = iota // "2013-08-27T22:00:00.000Z": in UTC, as JavaScript writes it
	DateWallClock                   // "2013-08-28T00:00:00.000Z": the clock in the time's own zone
	DateOnly                        // "2013-08-28": the date in the time's own zone
)

// Dates sets how a [time.Time] is written. Without it, Go's rules write RFC 3339 and
// JavaScript's rules write [DateISO]. It does not apply to map keys, or to types that embed
// time.Time or are defined from it. With an unknown format, every call fails.
func Dates(format DateFormat) Option {
	return func(s *settings) { s.setup.Dates, s.rules = setup.DateFormat(format), s.rules|rules.Dates }
}

// Durations writes a [time.Duration] as a number of the given unit, rather than of
// nanoseconds. A whole number of units is an exact integer, to which [BigInts] applies, and any
// other is float64(d)/float64(unit). It does not apply to map keys, or to types that embed
// time.Duration or are defined from it. If unit is not positive, every call fails.
func Durations(unit time.Duration) Option {
	return func(s *settings) { s.setup.Unit, s.rules = unit, s.rules|rules.Durations }
}

// Decycle lets a value with cycles be written. When a pointer, map or slice has already
// been written as an array or object, a reference to that first copy takes its place, such
// as {"$ref":"$[\"a\"][0]"}. This is the format of Douglas Crockford's JavaScript library
// cycle.js, and [Retrocycle] undoes it.
//
// References are made after the hooks have run, so a hook never sees one. Decycle makes
// encoding several times slower.
func Decycle() Option {
	return func(s *settings) { s.setup.Decycle = true }
}

// Canonical writes the canonical form of RFC 8785, in which equal data always has
// equal bytes, so that it can be signed. It sorts all keys as [SortKeys] does, overrides
// indentation and the escape options, and gives the standard spelling to -0, to a [Number], to a
// [Raw] and to the output of marshalers.
//
// These are errors:
//   - NaN and ±Inf.
//   - Invalid UTF-8, and a lone surrogate, which is half of a UTF-16 pair (see [Parse]).
//   - A key that an object has twice, wherever it comes from.
//   - An integer beyond ±(2^53-1), unless [BigInts] rounds or quotes it.
//
// But such an integer is accepted in a [Number] or in a marshaler's output if it is spelled
// just as JavaScript prints it. So canonical text comes back unchanged, unless [BigIntString]
// quotes that integer or [BigIntError] refuses it. The number in a Raw from [RawJSON] is read as
// a float64, and so may be rounded with no error; use a Number to get the error.
func Canonical() Option {
	return rearranging(func(s *settings) { s.canonical = true })
}

// SortKeys sorts the keys of every object by their UTF-16 code units, as JavaScript compares
// strings. That includes structs and the output of marshalers, and it overrides the order of an
// [Allowlist]. Nothing else changes, so the output can be indented. Under JavaScript's rules, compact
// output equals that of the npm package fast-json-stable-stringify: "10" comes before "9", unlike
// in a JavaScript object into which sorted keys were copied.
func SortKeys() Option {
	return rearranging(turn(rules.SortKeys, true))
}
