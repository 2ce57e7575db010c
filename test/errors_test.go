package ecmajson_test

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

func TestPathErrorPointsAtTheValue(t *testing.T) {
	const bad = 1i
	type place struct {
		value any
		path  string
	}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		runEach(t, map[string]place{
			"the root":            {bad, ""},
			"a field's JSON name": {tagged("<name>", bad), "/<name>"},
			"nested structs":      {box[box[complex128]]{}, "/V/V"},
			"a promoted field":    {struct{ *box[any] }{&box[any]{bad}}, "/V"},
			"a later field":       {struct{ A, B, C any }{leaf{}, bad, 1}, "/B"},
			"pointers":            {box[**any]{new(new(any(bad)))}, "/V"},
			"an element":          {[]any{1, []int{2}, [2]any{3, bad}}, "/2/1"},
			"a typed element":     {[]box[any]{{1}, {bad}}, "/1/V"},
			"a map's member":      {map[string]any{"a": 1, "b": map[int]any{-7: bad}}, "/b/-7"},
			"a text key":          {map[logLevel]complex64{3: bad}, "/L3"},
			"an Object's member":  {objectOf("a", 1, "b", bad), "/b"},
			"RFC 6901 escapes":    {map[string]any{"a/b": map[string]any{"~1": objectOf("", bad)}}, "/a~1b/~01/"},
			"no JSON escapes":     {map[string]any{"\"\n": bad}, "/\"\n"},
			"a result of ToJSON":  {box[any]{becomes([]any{bad})}, "/V/0"},
			"a failing ToJSON":    {[]any{1, failingToJSON}, "/1"},
			"a failing marshaler": {box[failingJSON]{}, "/V"},
			"broken output":       {[]verbatim{"1", "["}, "/1"},
		}, func(t *testing.T, c place) {
			assertRefusedAt(t, c.path, rules, c.value)
			assertRefusedAt(t, c.path, rules, c.value, ecmajson.Space(2))
		})
	})
}

func TestPathErrorWrapsAHooksOwnError(t *testing.T) {
	failAtB := ecmajson.Replacer(func(_ any, key string, value any) (any, error) {
		if key == "b" {
			return nil, errHook
		}
		return value, nil
	})
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, v := range []any{failingToJSON, failingJSON{}, failingText{}, map[failingText]int{{}: 1}} {
			assertRefusedFor(t, errHook, rules, v)
		}
		assertRefusedFor(t, errHook, rules, objectOf("b", 1), failAtB)
		assertRefusedAt(t, "/V/a/0/b", rules, box[verbatim]{`{"a":[{"b":1}]}`}, failAtB)
		assertRefusedFor(t, ecmajson.ErrUndefined, rules, ecmajson.Undefined)
	})
}

func TestAHooksErrorIsNotAltered(t *testing.T) {
	inner := &ecmajson.PathError{Path: "/inner", Err: errHook}
	v := box[any]{toJSONHook{func(string) (any, error) { return nil, inner }}}
	assertRefusedAt(t, "/V", ecmajson.JS, v)
	assertRefusedFor(t, inner, ecmajson.JS, v)
	assert.Equal(t, "/inner", inner.Path)
}

func TestNoHookRunsAfterAnError(t *testing.T) {
	calls := 0
	counted := toJSONHook{func(string) (any, error) { calls++; return nil, nil }}
	assertRefusedFor(t, errHook, ecmajson.JS, []any{failingToJSON, counted})
	assert.Zero(t, calls)
}

func TestEveryMethodOfConfigGivesAPathError(t *testing.T) {
	underEveryConfig(t, func(t *testing.T, config *ecmajson.Config) {
		v := []any{1i}
		_, appendErr := config.Append(nil, v)
		for _, err := range []error{appendErr, config.Write(io.Discard, v), config.NewEncoder(io.Discard).Encode(v)} {
			assert.Equal(t, "/0", requireType[*ecmajson.PathError](t, err).Path)
			assert.IsType(t, &json.UnsupportedTypeError{}, errors.Unwrap(err))
		}
	})
}

func TestPathErrorsMessage(t *testing.T) {
	short := &ecmajson.PathError{Path: "/users/3/name", Err: errHook}
	assert.ErrorContains(t, short, "/users/3/name")
	assert.ErrorContains(t, short, errHook.Error())

	long := &ecmajson.PathError{Path: "/first" + strings.Repeat("/é", 10_000) + "/last", Err: errHook}
	assert.Less(t, len(long.Error()), longestMessage)
	assert.ErrorContains(t, long, errHook.Error())
	assert.Equal(t, strings.ToValidUTF8(long.Error(), ""), long.Error(), "the cut must not split a character")
}
