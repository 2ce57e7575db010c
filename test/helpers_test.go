package ecmajson_test

import (
	"errors"
	"iter"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// A ruleSet is ecmajson.JS or ecmajson.Std.
type ruleSet func(...ecmajson.Option) *ecmajson.Config

// options is short for the many tables that list some.
type options = []ecmajson.Option

func identity(_ any, _ string, value any) (any, error) { return value, nil }

func decline(err *ecmajson.PathError) (any, error) { return nil, err }

// walks yields opts for each way of writing a value: as they are, for the compiled path; behind a
// replacer that changes nothing, for the loops that serve a replacer; and behind a fallback that
// changes nothing too, for the walk. These share little code, so each is held to every
// expectation. A replacer or a fallback in opts still wins.
func walks(opts ...ecmajson.Option) iter.Seq2[string, options] {
	return func(yield func(string, options) bool) {
		_ = yield("compiled path", opts) &&
			yield("replacer's path", append(options{ecmajson.Replacer(identity)}, opts...)) &&
			yield("walk", append(options{ecmajson.Replacer(identity), ecmajson.Fallback(decline)}, opts...))
	}
}

// underBothRules runs test once for each set of rules.
func underBothRules(t *testing.T, test func(t *testing.T, rules ruleSet)) {
	t.Helper()
	t.Run("JS", func(t *testing.T) { test(t, ecmajson.JS) })
	t.Run("Std", func(t *testing.T) { test(t, ecmajson.Std) })
}

// underEveryConfig runs test for each set of rules on each path.
func underEveryConfig(t *testing.T, test func(t *testing.T, config *ecmajson.Config)) {
	t.Helper()
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for walk, opts := range walks() {
			t.Run(walk, func(t *testing.T) { test(t, rules(opts...)) })
		}
	})
}

// runEach runs test on each case, in the order of their names.
func runEach[Case any](t *testing.T, cases map[string]Case, test func(*testing.T, Case)) {
	t.Helper()
	for _, name := range slices.Sorted(maps.Keys(cases)) {
		t.Run(name, func(t *testing.T) { test(t, cases[name]) })
	}
}

// assertEncodes checks that Marshal and Write give want, on each path.
func assertEncodes(t *testing.T, want string, rules ruleSet, v any, opts ...ecmajson.Option) {
	t.Helper()
	for walk, opts := range walks(opts...) {
		config := rules(opts...)
		marshaled, err := config.Marshal(v)
		if assert.NoError(t, err, "Marshal on the %s", walk) {
			assert.Equal(t, want, string(marshaled), "Marshal on the %s", walk)
		}
		var written strings.Builder
		if assert.NoError(t, config.Write(&written, v), "Write on the %s", walk) {
			assert.Equal(t, want, written.String(), "Write on the %s", walk)
		}
	}
}

// refusals requires that all paths refuse v, and returns their errors.
func refusals(t *testing.T, rules ruleSet, v any, opts ...ecmajson.Option) []*ecmajson.PathError {
	t.Helper()
	var errs []*ecmajson.PathError
	for walk, opts := range walks(opts...) {
		got, err := rules(opts...).Marshal(v)
		require.Error(t, err, "the %s gave %.200s", walk, got)
		assert.Nil(t, got, "the %s left a partial result", walk)
		errs = append(errs, requireType[*ecmajson.PathError](t, err))
	}
	return errs
}

// assertRefusedAt checks that all paths refuse v at path.
func assertRefusedAt(t *testing.T, path string, rules ruleSet, v any, opts ...ecmajson.Option) {
	t.Helper()
	for _, err := range refusals(t, rules, v, opts...) {
		assert.Equal(t, path, err.Path, err)
	}
}

// assertRefusedFor checks that all paths refuse v because of cause.
func assertRefusedFor(t *testing.T, cause error, rules ruleSet, v any, opts ...ecmajson.Option) {
	t.Helper()
	for _, err := range refusals(t, rules, v, opts...) {
		assert.ErrorIs(t, err, cause)
	}
}

// assertRefusedAs checks that all paths refuse v with a cause of type E.
func assertRefusedAs[E error](t *testing.T, rules ruleSet, v any, opts ...ecmajson.Option) {
	t.Helper()
	for _, err := range refusals(t, rules, v, opts...) {
		_, ok := errors.AsType[E](err)
		assert.True(t, ok, "no %T in: %v", *new(E), err)
	}
}

// requireType is a type assertion: unlike errors.As, it accepts no wrapping.
func requireType[T any](t testing.TB, v any) T {
	t.Helper()
	typed, ok := v.(T)
	require.True(t, ok, "want a %T, got a %T", typed, v)
	return typed
}

func mustStringify(t testing.TB, v any, opts ...ecmajson.Option) string {
	t.Helper()
	text, err := ecmajson.Stringify(v, opts...)
	require.NoError(t, err)
	return text
}

func mustParse(t testing.TB, text string, opts ...ecmajson.ParseOption) any {
	t.Helper()
	v, err := ecmajson.Parse(text, opts...)
	require.NoError(t, err)
	return v
}

func mustRaw(t testing.TB, text string) ecmajson.Raw {
	t.Helper()
	raw, err := ecmajson.RawJSON(text)
	require.NoError(t, err)
	return raw
}

// objectOf builds an Object from keys and values in turn.
func objectOf(keysAndValues ...any) *ecmajson.Object {
	object := new(ecmajson.Object)
	for member := range slices.Chunk(keysAndValues, 2) {
		object.Set(member[0].(string), member[1])
	}
	return object
}

// replacing gives a replacer that puts replacement wherever the key is key.
func replacing(key string, replacement any) ecmajson.Option {
	return ecmajson.Replacer(func(_ any, k string, value any) (any, error) {
		if k == key {
			return replacement, nil
		}
		return value, nil
	})
}

// A replacerCall is what a replacer was given.
type replacerCall struct {
	Holder any
	Key    string
	Value  any
}

// replacerCalls encodes v and returns what its replacer was given, in order.
func replacerCalls(t *testing.T, rules ruleSet, v any, opts ...ecmajson.Option) []replacerCall {
	t.Helper()
	var calls []replacerCall
	spy := ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
		calls = append(calls, replacerCall{holder, key, value})
		return value, nil
	})
	_, err := rules(append(options{spy}, opts...)...).Marshal(v)
	require.NoError(t, err)
	return calls
}

// replacerKeys encodes v and returns the keys that its replacer was given.
func replacerKeys(t *testing.T, rules ruleSet, v any, opts ...ecmajson.Option) []string {
	t.Helper()
	var keys []string
	for _, call := range replacerCalls(t, rules, v, opts...) {
		keys = append(keys, call.Key)
	}
	return keys
}

// scaled returns full, or a smaller size for -short runs, which are emulated.
func scaled(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}
