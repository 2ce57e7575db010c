package ecmajson_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

// A revival is one reviver, in JavaScript and in Go, and a text to run it on.
type revival struct {
	text   string
	body   string
	revive func(holder any, key string, value any) any
}

// assertLikeNode compares each call's holder, key and source, and the result.
func (r revival) assertLikeNode(t *testing.T) {
	want := nodeSays(t, fmt.Sprintf(`
		const log = [];
		const result = JSON.parse(%q, function (key, value, {source = ""}) {
			log.push([JSON.stringify(this), key, source].join("|"));
			%s;
			return value
		});
		[...log, JSON.stringify(result)].join("\n")`, r.text, r.body))

	var log []string
	result := mustParse(t, r.text, ecmajson.Reviver(func(holder any, key string, value any, source string) (any, error) {
		log = append(log, mustStringify(t, holder)+"|"+key+"|"+source)
		return r.revive(holder, key, value), nil
	}))
	assert.Equal(t, want, strings.Join(append(log, mustStringify(t, result)), "\n"))
}

func TestReviver(t *testing.T) {
	keep := func(_ any, _ string, value any) any { return value }
	atA := func(change func(*ecmajson.Object)) func(any, string, any) any {
		return func(holder any, key string, value any) any {
			if key == "a" {
				change(holder.(*ecmajson.Object))
			}
			return value
		}
	}
	runEach(t, map[string]revival{
		"children first, in property order": {`{"b": [1, {"c": null}], "2": true, "a": {}, "1": []}`, "", keep},
		"a primitive at the root":           {` 1.50 `, "", keep},
		"a source keeps its spelling":       {`[-0, 1E2, 12345678901234567890, "\u0041\/", false]`, "", keep},
		"a repeated key":                    {`{"a": 1.0, "b": 2, "a": 3.0}`, "", keep},
		"a result replaces the value": {
			`{"a": [1, 2]}`, `if (typeof value === "number") return [value]`,
			func(_ any, _ string, value any) any {
				if _, ok := value.(float64); ok {
					return []any{value}
				}
				return value
			},
		},
		"undefined deletes": {
			`{"a": 1, "b": [1, 2], "c": 1}`, `if (value === 1) return undefined`,
			func(_ any, _ string, value any) any {
				if value == 1.0 {
					return ecmajson.Undefined
				}
				return value
			},
		},
		"a later member is deleted": {
			`{"a": 1, "b": 2, "c": 3}`, `if (key === "a") delete this.b`,
			atA(func(o *ecmajson.Object) { o.Delete("b") }),
		},
		"a later member is changed": {
			`{"a": 1, "b": 2.0, "c": 3.0, "d": [4.0]}`, `if (key === "a") { this.b = 9; this.c = 3; this.d = [4] }`,
			atA(func(o *ecmajson.Object) { o.Set("b", 9.0).Set("c", 3.0).Set("d", []any{4.0}) }),
		},
		"zero is changed to negative zero": {
			`{"a": 1, "b": 0}`, `if (key === "a") this.b = -0`,
			atA(func(o *ecmajson.Object) { o.Set("b", negativeZero) }),
		},
		"a member is added": {
			`{"a": 1, "b": {"c": 2}}`, `if (key === "a") { this.late = 3; this.b.early = 4 }`,
			atA(func(o *ecmajson.Object) { ecmajson.Get(o.Set("late", 3.0), "b").(*ecmajson.Object).Set("early", 4.0) }),
		},
	}, func(t *testing.T, r revival) { r.assertLikeNode(t) })
}

func reviving(key string, result any, err error) ecmajson.ParseOption {
	return ecmajson.Reviver(func(_ any, k string, value any, _ string) (any, error) {
		if k == key {
			return result, err
		}
		return value, nil
	})
}

func TestReviverLeavesUndefinedWhereItCannotDelete(t *testing.T) {
	assert.Equal(t, []any{ecmajson.Undefined, 2.0}, mustParse(t, `[1,2]`, reviving("0", ecmajson.Undefined, nil)))
	assert.Equal(t, ecmajson.Undefined, mustParse(t, `[1,2]`, reviving("", ecmajson.Undefined, nil)))
}

func TestReviversErrorHasAPath(t *testing.T) {
	v, err := ecmajson.Parse(`{"a/b":[0,{"bad":1}]}`, reviving("bad", nil, errHook))
	assert.Nil(t, v)
	assert.Equal(t, &ecmajson.PathError{Path: "/a~1b/1/bad", Err: errHook}, err)
}

func TestReviverWaitsForTheWholeText(t *testing.T) {
	_, err := ecmajson.Parse(`[1, ?]`, reviving("0", nil, errHook))
	assert.IsType(t, &ecmajson.ParseError{}, err)
}

func TestTheLastReviverWins(t *testing.T) {
	assert.Equal(t, "last", mustParse(t, "1", reviving("", nil, errHook), reviving("", "last", nil)))
	assert.Equal(t, 1.0, mustParse(t, "1", reviving("", nil, errHook), ecmajson.Reviver(nil)))
	assert.Equal(t, 1.0, mustParse(t, "1", nil))
}

func TestReviverThatMakesACycleIsStopped(t *testing.T) {
	_, err := ecmajson.Parse(`{"a":1,"b":2}`, ecmajson.Reviver(func(holder any, key string, value any, _ string) (any, error) {
		if key == "a" {
			holder.(*ecmajson.Object).Set("b", holder)
		}
		return value, nil
	}))
	assertTooDeep(t, err)
}
