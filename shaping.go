package ecmajson

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// Pick keeps only the values that the paths name, each of them whole, and the objects
// and arrays on the way to them. Members stay in their own order. A string, number,
// bool or null that a path reaches with keys left over is treated as [Undefined], unless it
// is the root. With no paths, an object is {}.
// If Pick is given twice, only what both keep is written, so a server's own list can
// bound the one that a client sends.
//
// A path is a list of JSON keys, from the root, joined by dots: "owner.token". It names
// the JSON that would be written, so it reaches into maps, the results of hooks and the
// output of marshalers, where it matches every copy of a key, however that is escaped.
// Case matters, but see [MatchLoosely].
//
//   - A path passes through arrays, so "items.id" is the id of each item. "items.0" names the key "0".
//   - "*" stands for any one key or array index.
//   - A key may begin or end with "*", which stands for any text: "*token" is token and access_token.
//   - "**" stands for any number of keys, even none: "**.id" is every id.
//   - A backslash makes the next character plain, as in `example\.com`.
//
// A path that is probably a mistake makes every call fail: one that is empty,
// has an empty key, has a "[" or a "*" in the middle of a key, or ends in "**" or a backslash. So
// does a path of more than 1,024 bytes, and so do paths that have more than 8,192 keys
// together. Within those limits it is safe to take paths from a request: no cache grows with
// their number, and their time grows only in step with the size of the value.
func Pick(paths ...string) Option {
	paths = slices.Clone(paths)
	return rearranging(func(s *settings) { s.selection.Picks = appendToCopy(s.selection.Picks, paths) })
}

// Omit leaves out the members that the paths name. See [Pick] for the form of a path.
// A path whose last "*" matches the elements of an array leaves that array empty. Omit
// wins over [Mask], and hides a value in the same way.
func Omit(paths ...string) Option {
	paths = slices.Clone(paths)
	return rearranging(func(s *settings) { s.selection.Omits = appendToCopy(s.selection.Omits, paths...) })
}

// Mask writes "***" in place of the values that the paths name. See [Pick] for the
// form of a path.
//
// A masked value is not read: no hook or marshaler is called for it, so it is written even if
// it would have been undefined. But tags are tested first, which may call an IsZero method, and a
// member that its tags omit stays absent. A [Replacer] sees its holder and its value unmasked,
// and the paths apply to what it returns. So if it moves a secret to another key, that secret
// is not hidden.
//
// No error shows a hidden value: when there is a path or a [ToJSONFor], this package's errors quote
// nothing of a marshaler's output, and their Value field is zero. The hidden parts of that output are
// checked only for syntax, for depth and, under [Canonical], for repeated keys.
func Mask(paths ...string) Option {
	paths = slices.Clone(paths)
	return rearranging(func(s *settings) { s.selection.Masks = appendToCopy(s.selection.Masks, paths...) })
}

// MatchLoosely makes the paths of every [Omit] and [Mask] match a key in any letter case, and
// ignore _ and - in both. So "**.apikey" hides apiKey, api_key and API-Key, and "*_id" hides
// valid too. The paths of [Pick] stay exact, since matching more keys would show more.
func MatchLoosely() Option {
	return func(s *settings) { s.selection.Loose = true }
}

// appendToCopy never writes to the memory of list, which another Config may share.
func appendToCopy[T any](list []T, items ...T) []T {
	return append(slices.Clip(list), items...)
}

// Fallback asks fn what to write for a value that cannot be written, so that one bad
// field does not fail the whole call. Such values are a cycle where it first closes,
// nesting that is too deep, NaN where that is an error, an unsupported type, a root that is
// undefined, and a value whose ToJSON, marshaler or iterator fails. If a key is bad, fn is
// asked about the whole map. If part of a marshaler's output is bad, it is asked about the
// whole output. Nothing of either has been sent by then, even by [Config.Write].
//
// fn gets the error that the call would have returned. Its result is written in the
// value's place, and [Undefined] leaves the value out. Paths and limits apply to that
// result. If fn returns an error, or if its result cannot be written either, the call
// fails.
//
// fn is not asked about a bad option, about an error of the writer or of a [Replacer], or
// about [ErrTooLarge], and it catches no panic. A nil fn means that there is no fallback.
func Fallback(fn func(err *PathError) (any, error)) Option {
	if fn == nil {
		return func(s *settings) { s.setup.Fallback = nil }
	}
	ask := func(path string, cause error) (any, error) {
		asked := &PathError{Path: path, Err: cause}
		result, err := fn(asked)
		returned, ok := err.(*PathError)
		if ok && returned == asked { // do not wrap it a second time
			return nil, setup.ErrDeclined
		}
		return result, err
	}
	return func(s *settings) { s.setup.Fallback = ask }
}

// MaxBytes makes a call fail with [ErrTooLarge] if the text of its value is longer than
// n bytes. It stops as soon as that is clear, which matters because shared values can
// make a small graph a huge text. [Config.Write] sends no more than n bytes. The limit
// applies to the text after [Abridge], without the newline of [Encoder.Encode]. An n of 0
// means no limit. What [Abridge] says of time and memory holds here too.
func MaxBytes(n int) Option {
	return func(s *settings) { s.setup.MaxBytes = n }
}

// Limits says how much of a value [Abridge] keeps. A field that is 0 sets no limit.
type Limits struct {
	// Bytes limits the whole text, with its marks, indentation and closing brackets. As
	// much of the start is kept as fits. It must be at least 5, the length of "…", or 8
	// with [EscapeNonASCII], which writes that as "\u2026".
	Bytes int
	// Depth makes an array or object that is inside that many others "…".
	Depth int
	// Items limits each array and object. A longer one keeps its first items, and then has
	// the element "…" or the member "…":"…", which comes last even if the keys are sorted.
	Items int
	// StringBytes limits each string value, including base64, dates and the "***" of [Mask].
	// A longer one keeps the whole characters within that many bytes, counted before escaping,
	// and then has … at its end. Keys are not cut.
	StringBytes int
}

// Abridge shortens a value for a log. Each cut is marked with … (U+2026), and a number is
// never split. The result is always valid JSON and valid UTF-8. A value within the limits
// is unchanged, except that invalid UTF-8 in a marshaler's output is repaired. A cycle is
// still an error, unless a path hides it or a limit cuts it off before the value repeats.
//
// Time and memory follow the limits and not the size of the value, apart from sorting the
// keys of a map and reading what a marshaler returns. Together with [Canonical], or with
// indentation that is not white space, Abridge makes every call fail.
func Abridge(limits Limits) Option {
	return func(s *settings) { s.setup.Abridge = (*setup.Limits)(&limits) }
}

func (s *settings) checkLimits() error {
	limits, mark := s.setup.Abridge, output.MarkFor(s.rules.Has(rules.EscapeNonASCII))
	switch {
	case s.setup.MaxBytes < 0:
		return fmt.Errorf("the limit in MaxBytes(%d) is negative", s.setup.MaxBytes)
	case limits == nil:
		return nil
	case min(limits.Bytes, limits.Depth, limits.Items, limits.StringBytes) < 0:
		return fmt.Errorf("a limit in Abridge(%+v) is negative", *limits)
	case limits.Bytes != 0 && limits.Bytes < len(mark):
		return fmt.Errorf("the limit on Bytes in Abridge(%+v) is less than the %d that %s takes", *limits, len(mark), mark)
	case s.canonical:
		return errors.New("the options Abridge and Canonical exclude each other, because a shortened text must not be signed")
	case strings.Trim(s.setup.Prefix+s.setup.Gap, " \t\r\n") != "":
		return fmt.Errorf("the option Abridge writes valid JSON, so it cannot indent with %q, which is not white space", s.setup.Prefix+s.setup.Gap)
	}
	return nil
}
