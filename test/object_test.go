package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

func keysOf(object *ecmajson.Object) []string {
	var keys []string
	for key := range object.All() {
		keys = append(keys, key)
	}
	return keys
}

func TestZeroObjectIsEmptyAndReady(t *testing.T) {
	var object ecmajson.Object
	object.Delete("a")
	_, ok := object.Get("a")
	assert.False(t, ok)
	assert.Zero(t, object.Len())
	assert.Empty(t, keysOf(&object))
	assertEncodes(t, `{}`, ecmajson.JS, object)

	assert.Same(t, &object, object.Set("a", nil))
	value, ok := object.Get("a")
	assert.True(t, ok)
	assert.Nil(t, value)
	assert.Equal(t, 1, object.Len())
}

func TestObjectKeepsJavaScriptsOrder(t *testing.T) {
	// The larger sizes outgrow any form that is kept for small objects.
	for _, size := range []int{3, 11, 60} {
		want := nodeSays(t, fmt.Sprintf(`
			const o = {};
			for (let step = 0, n = %d; step < 10 * n; step++) {
				const key = (step %% 4 < 2 ? "" : "k") + step * step %% 101 %% n;
				if (step %% 3 === 2) delete o[key]; else o[key] = step;
			}
			JSON.stringify(o)`, size))

		var object ecmajson.Object
		for step := range 10 * size {
			key := strconv.Itoa(step * step % 101 % size)
			if step%4 >= 2 {
				key = "k" + key
			}
			if step%3 == 2 {
				object.Delete(key)
			} else {
				object.Set(key, step)
			}
		}

		var members []string
		for key, value := range object.All() {
			members = append(members, fmt.Sprintf("%q:%d", key, value))
			assert.Equal(t, value, ecmajson.Get(&object, key))
		}
		assert.Equal(t, want, "{"+strings.Join(members, ",")+"}")
		assert.Equal(t, len(members), object.Len())
		underBothRules(t, func(t *testing.T, rules ruleSet) { assertEncodes(t, want, rules, &object) })
	}
}

func TestObjectAllFixesTheKeysOnEntry(t *testing.T) {
	object := objectOf("a", 1, "b", 2, "c", 3, "d", 4)
	var seen []any
	for key, value := range object.All() {
		seen = append(seen, key, value)
		object.Delete("a")
		object.Delete("b")
		object.Set("c", "changed").Set("added", 5).Set("0", 6)
	}
	assert.Equal(t, []any{"a", 1, "c", "changed", "d", 4}, seen)
	assert.Equal(t, []string{"0", "c", "d", "added"}, keysOf(object))
}

func TestObjectAllStopsOnBreak(t *testing.T) {
	yields := 0
	objectOf("1", 1, "a", 2).All()(func(string, any) bool {
		yields++
		return false
	})
	assert.Equal(t, 1, yields)
}

func TestObjectInEveryPosition(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		object := objectOf("b", 1, "0", 2)
		const want = `{"0":2,"b":1}`
		assertEncodes(t, want, rules, *object)
		assertEncodes(t, `{"V":`+want+`}`, rules, box[ecmajson.Object]{*object})
		assertEncodes(t, `{"V":`+want+`}`, rules, box[json.Marshaler]{object})
		assertEncodes(t, `{"k":`+want+`}`, rules, map[string]ecmajson.Object{"k": *object})
		assertEncodes(t, `[`+want+`,null]`, rules, []*ecmajson.Object{object, nil})
	})
}

func TestObjectFollowsTheRulesOfTheCall(t *testing.T) {
	object := objectOf("<", negativeZero)
	assertEncodes(t, `{"<":0}`, ecmajson.JS, object)
	assertEncodes(t, `{"\u003c":-0}`, ecmajson.Std, object)
	assertEncodes(t, `{"V":{"a":null}}`, ecmajson.JS, box[json.Marshaler]{objectOf("a", math.NaN())})
}

func TestEncodingJSONWritesOurTypes(t *testing.T) {
	object := objectOf("z", "<", "1", negativeZero, "gone", ecmajson.Undefined)
	v := []any{object, *object, mustRaw(t, "1.0"), ecmajson.Raw{}, ecmajson.Undefined}
	want := `[{"1":-0,"z":"<"},{"1":-0,"z":"<"},1.0,null,null]` + "\n"
	assert.Equal(t, result{text: want}, encodeUnescaped(json.NewEncoder, v))

	_, err := json.Marshal(objectOf("a", math.NaN()))
	assert.ErrorAs(t, err, new(*json.UnsupportedValueError))
}

func TestEncodingJSONReadsAnObject(t *testing.T) {
	var target box[ecmajson.Object]
	require.NoError(t, json.Unmarshal([]byte(`{"V": {"z": {"y": 1, "x": [2]}, "7": null}}`), &target))
	assert.Equal(t, `{"7":null,"z":{"y":1,"x":[2]}}`, mustStringify(t, target.V))

	assert.NoError(t, json.Unmarshal([]byte(`{"V": null}`), &target))
	assert.Error(t, json.Unmarshal([]byte(`{"V": [1]}`), &target))
}

func TestRawJSONAcceptsWhatNodeDoes(t *testing.T) {
	for _, text := range []string{
		"1.0", "-0", "1e999", "12345678901234567890", `""`, `" a "`, `"\ud800\/"`, "true", "false", "null",
		"", " 1", "1 ", "\t1", "1\n", "{}", "[]", "[1]", "01", "1,2", "NaN", `"a`, `"a"b"`, "'a'", "\"\n\"", "undefined",
	} {
		got := "throws SyntaxError"
		if raw, err := ecmajson.RawJSON(text); err == nil {
			got = mustStringify(t, raw)
		}
		assert.Equal(t, nodeSays(t, fmt.Sprintf("JSON.stringify(JSON.rawJSON(%q))", text)), got, "RawJSON(%q)", text)
	}
}

func TestRawIsWrittenAsItIs(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		raw := mustRaw(t, "1.50")
		assertEncodes(t, `[1.50,1.50,{"V":1.50},1.50]`, rules, []any{raw, &raw, box[ecmajson.Raw]{raw}, becomes(raw)})
		assertEncodes(t, `[null,null]`, rules, []any{ecmajson.Raw{}, (*ecmajson.Raw)(nil)})
		assert.Equal(t, raw, seenByReplacer(t, rules, raw))
	})
}
