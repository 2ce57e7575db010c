package ecmajson_test

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

const (
	maxDepth       = 10_000
	longestMessage = 500
)

func assertTooDeep(t *testing.T, err error) {
	t.Helper()
	if assert.ErrorIs(t, err, ecmajson.ErrTooDeep) {
		assert.Less(t, len(err.Error()), longestMessage)
	}
}

// assertTooDeepEverywhere expects an E from Marshal and ErrTooDeep from a Config.
func assertTooDeepEverywhere[E error](t *testing.T, v any) {
	t.Helper()
	_, err := ecmajson.Marshal(v)
	assert.Less(t, len(requireType[E](t, err).Error()), longestMessage)
	// No subtests: each would have to grow a deep stack of its own.
	for _, opts := range walks() {
		assertTooDeep(t, ecmajson.JS(opts...).Write(io.Discard, v))
		assertTooDeep(t, ecmajson.Std(opts...).Write(io.Discard, v))
	}
}

// wrapped returns core inside the given number of calls of wrap.
func wrapped[T any](core T, times int, wrap func(T) T) T {
	for range times {
		core = wrap(core)
	}
	return core
}

func inArray(v any) any       { return []any{v} }
func behindPointer(v any) any { return &v }

func brackets(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }

// A nesting makes a value that is depth arrays or objects deep.
type nesting func(depth int) any

func nestingOf[T any](core T, wrap func(T) T) nesting {
	return func(depth int) any { return wrapped(core, depth, wrap) }
}

func TestNestingIsLimitedToExactly10000(t *testing.T) {
	nestings := map[string]nesting{
		"slices of any": nestingOf(nil, inArray),
		"structs":       nestingOf(nil, func(next *link) *link { return &link{next} }),
	}
	if !testing.Short() {
		nestings["maps of any"] = nestingOf(nil, func(v any) any { return map[string]any{"k": v} })
		nestings["typed maps"] = nestingOf(nil, func(v tree) tree { return tree{"k": v} })
		nestings["typed slices"] = nestingOf(nil, func(v nestedList) nestedList { return nestedList{v} })
		nestings["arrays"] = nestingOf(nil, func(v any) any { return [1]any{v} })
		nestings["an empty slice last"] = func(depth int) any { return wrapped[any]([]int{}, depth-1, inArray) }
		nestings["an empty map last"] = func(depth int) any { return wrapped[any](map[string]any{}, depth-1, inArray) }
		nestings["inner structs last"] = func(depth int) any { return wrapped[any](box[box[leaf]]{}, depth-3, inArray) }
	}
	runEach(t, nestings, func(t *testing.T, nested nesting) {
		deepest := nested(maxDepth)
		want, err := json.Marshal(deepest)
		require.NoError(t, err)
		assertEncodes(t, string(want), ecmajson.Std, deepest)
		assertTooDeepEverywhere[*json.SyntaxError](t, nested(maxDepth+1))
	})
}

func TestTooDeepAValueGetsTheErrorOfUnmarshal(t *testing.T) {
	_, err := ecmajson.Marshal(wrapped(nil, maxDepth+1, inArray))
	assert.Equal(t, json.Unmarshal([]byte(brackets(maxDepth+1)), new(any)), err)
}

func TestObjectsAreLimitedToo(t *testing.T) {
	nested := nestingOf(nil, func(v any) any { return objectOf("k", v) })
	want := strings.Repeat(`{"k":`, maxDepth) + "null" + strings.Repeat("}", maxDepth)
	assert.Equal(t, want, mustStringify(t, nested(maxDepth)))
	assertTooDeepEverywhere[*json.SyntaxError](t, nested(maxDepth+1))
}

func TestMarshalerOutputCountsTowardsTheLimit(t *testing.T) {
	const outside = 10
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, brackets(maxDepth), rules, wrapped[any](verbatim(brackets(maxDepth-outside)), outside, inArray))
	})
	assertTooDeepEverywhere[*json.MarshalerError](t, wrapped[any](verbatim(brackets(maxDepth-outside+1)), outside, inArray))
	assertTooDeepEverywhere[*json.MarshalerError](t, verbatim(brackets(scaled(5_000_000, 2*maxDepth))))
}

func TestAMillionLevelsAreRefused(t *testing.T) {
	v := wrapped(nil, scaled(1_000_000, 2*maxDepth), inArray)
	assertTooDeepEverywhere[*json.SyntaxError](t, v)

	_, err := ecmajson.Stringify(v, ecmajson.Decycle())
	assertTooDeep(t, err)
	_, err = ecmajson.Retrocycle(v)
	assertTooDeep(t, err)
}

func TestFiveMillionPointersAreRefused(t *testing.T) {
	chain := make([]any, scaled(5_000_000, 2*maxDepth))
	for i := range len(chain) - 1 {
		chain[i] = &chain[i+1]
	}
	assertTooDeepEverywhere[*json.UnsupportedValueError](t, chain[0])
}

func TestOnlyPointersInARowAreCounted(t *testing.T) {
	v := wrapped(nil, 5, func(v any) any { return inArray(wrapped(v, maxDepth/3, behindPointer)) })
	underBothRules(t, func(t *testing.T, rules ruleSet) { assertEncodes(t, "[[[[[null]]]]]", rules, v) })
}

func TestBothLimitsTogetherDoNotOverflowTheStack(t *testing.T) {
	// Recursing once per pointer would take ten million frames here.
	const run = 1000
	chain := make([]any, scaled(maxDepth, 100)*run)
	for i := range len(chain) - 1 {
		chain[i] = &chain[i+1]
		if i%run == 0 {
			chain[i] = chain[i+1 : i+2]
		}
	}
	depth := len(chain) / run
	for walk, opts := range walks() {
		assert.Equal(t, strings.Repeat("[", depth)+"null"+strings.Repeat("]", depth), mustStringify(t, chain[0], opts...), walk)
	}
}

func TestHooksThatNeverEndAreStopped(t *testing.T) {
	calls := 0
	var endless toJSONHook
	endless.run = func(string) (any, error) { calls++; return []any{endless}, nil }
	_, err := ecmajson.Stringify(endless)
	assertTooDeep(t, err)
	assert.LessOrEqual(t, calls, maxDepth+1)
	assertTooDeepEverywhere[*json.SyntaxError](t, endless)

	_, err = ecmajson.Stringify(0, ecmajson.Replacer(func(any, string, any) (any, error) { return leaf{}, nil }))
	assertTooDeep(t, err)
}

func TestParseIsLimitedToExactly10000(t *testing.T) {
	objects := func(depth int) string { return strings.Repeat(`{"k":`, depth) + "0" + strings.Repeat("}", depth) }
	for _, nested := range []func(int) string{brackets, objects} {
		assert.Equal(t, nested(maxDepth), mustStringify(t, mustParse(t, nested(maxDepth))))
		assert.Equal(t, nested(maxDepth), mustStringify(t, mustParse(t, nested(maxDepth), reviving("absent", nil, nil))))
		assertTooDeep(t, parseError(t, nested(maxDepth+1)))
	}
}

func TestFiveMillionBracketsAreRefusedAtTheLimit(t *testing.T) {
	err := parseError(t, strings.Repeat("[", 5_000_000))
	assertTooDeep(t, err)
	assert.Equal(t, maxDepth, err.Offset)
}

func TestTooDeepHasOnePath(t *testing.T) {
	type row struct{ A struct{ B []int } }
	full := row{}
	full.A.B = []int{1}
	cases := []struct {
		value any
		room  int
		path  string
	}{
		{row{}, 1, "/A"}, {&full, 2, "/A/B"}, {[]row{full}, 1, "/0"}, {[]row{full}, 2, "/0/A"},
		{[1][1]row{}, 2, "/0/0"}, {map[string]row{"k": full}, 3, "/k/A/B"},
	}
	for _, c := range cases[scaled(0, 4):] {
		v, outer := c.value, 10_000-c.room
		for range outer {
			v = []any{v}
		}
		for _, option := range []ecmajson.Option{nil, ecmajson.Mask("**.x"), ecmajson.MaxBytes(1 << 30), ecmajson.Fallback(decline)} {
			for _, err := range refusals(t, ecmajson.Std, v, option) {
				assert.ErrorIs(t, err, ecmajson.ErrTooDeep)
				assert.Equal(t, c.path, strings.TrimPrefix(err.Path, strings.Repeat("/0", outer)))
			}
		}
	}
}
