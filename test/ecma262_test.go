package ecmajson_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

// Each test here is one algorithm of ECMA-262, section 25.5.2, and each case
// begins with the number of its step in the 2024 edition.

func TestJSONStringify(t *testing.T) {
	const script = `JSON.stringify({a: [1]}, null, `
	nested := objectOf("a", []int{1})
	assertTwins(t, map[string]twin{
		"5 a list sets the order": {
			`JSON.stringify({a: 1, b: 2, c: 3, 7: 4}, ["c", "7", "a"])`,
			objectOf("a", 1, "b", 2, "c", 3, "7", 4), options{ecmajson.Allowlist("c", "7", "a")},
		},
		"5 a list drops duplicates": {
			`JSON.stringify({a: 1, b: 2}, ["b", "a", "b"])`,
			objectOf("a", 1, "b", 2), options{ecmajson.Allowlist("b", "a", "b")},
		},
		"5 an empty list":          {`JSON.stringify([{a: 1}], [])`, []any{objectOf("a", 1)}, options{ecmajson.Allowlist()}},
		"7 spaces":                 {script + `3)`, nested, options{ecmajson.Space(3)}},
		"7 at most ten spaces":     {script + `11)`, nested, options{ecmajson.Space(11)}},
		"7 a huge number":          {script + `2 ** 31 - 1)`, nested, options{ecmajson.Space(math.MaxInt32)}},
		"7 no spaces":              {script + `0)`, nested, options{ecmajson.Space(0)}},
		"7 a negative number":      {script + `-1)`, nested, options{ecmajson.Space(-1)}},
		"8 a string":               {script + `"\t")`, nested, options{ecmajson.Gap("\t")}},
		"8 an empty string":        {script + `"")`, nested, options{ecmajson.Gap("")}},
		"8 a gap is not escaped":   {script + `'<"\n')`, nested, options{ecmajson.Gap("<\"\n")}},
		"8 at most ten units":      {script + `"0123456789ab")`, nested, options{ecmajson.Gap("0123456789ab")}},
		"8 units are not bytes":    {script + `"€".repeat(11))`, nested, options{ecmajson.Gap(strings.Repeat("€", 11))}},
		"8 a pair is two units":    {script + `"😀".repeat(6))`, nested, options{ecmajson.Gap(strings.Repeat("😀", 6))}},
		"8 the cut splits a pair":  {script + `"012345678😀")`, nested, options{ecmajson.Gap("012345678😀")}},
		"12 the root's key":        {`JSON.stringify({toJSON: key => key})`, ownKey, nil},
		"12 a gap and a primitive": {`JSON.stringify(1, null, 2)`, 1, options{ecmajson.Space(2)}},
		"11 the root's holder": {
			`JSON.stringify(7, function (key, value) { return value === 7 ? JSON.stringify(this) : value })`,
			7, options{ecmajson.Replacer(func(holder any, _ string, _ any) (any, error) {
				return ecmajson.Stringify(holder)
			})},
		},
	})
}

func TestGapKeepsANUL(t *testing.T) {
	// V8 ends the gap at a NUL. Step 8 of JSON.stringify does not.
	assertEncodes(t, "[\na\x00b1\n]", ecmajson.JS, []int{1}, ecmajson.Gap("a\x00b"))
}

func TestSerializeJSONProperty(t *testing.T) {
	exclaim := ecmajson.Replacer(func(_ any, _ string, value any) (any, error) {
		if text, ok := value.(string); ok {
			return text + "!", nil
		}
		return value, nil
	})
	fail := ecmajson.Replacer(func(any, string, any) (any, error) { return nil, errHook })

	assertTwins(t, map[string]twin{
		"2 toJSON gets the key": {
			`const k = {toJSON: key => key}; JSON.stringify({a: k, b: [k, k], c: {V: k}})`,
			map[string]any{"a": ownKey, "b": []toJSONHook{ownKey, ownKey}, "c": box[toJSONHook]{ownKey}}, nil,
		},
		"2 toJSON gets the key unescaped": {`JSON.stringify({'"\n': {toJSON: key => key}})`, map[string]any{"\"\n": ownKey}, nil},
		"2 toJSON runs once":              {`JSON.stringify({toJSON: () => ({toJSON: () => 1})})`, becomes(becomes(1)), nil},
		"2 the result's children have their turn": {
			`JSON.stringify({toJSON: () => [{toJSON: () => 1}]})`, becomes([]any{becomes(1)}), nil,
		},
		"2 toJSON gives null":      {`JSON.stringify({a: {toJSON: () => null}})`, objectOf("a", becomes(nil)), nil},
		"2 toJSON gives undefined": {`JSON.stringify({toJSON() {}})`, becomes(ecmajson.Undefined), nil},
		"2 toJSON throws":          {`JSON.stringify([{toJSON() { throw Error() }}])`, []any{failingToJSON}, nil},
		"3 the replacer sees the result of toJSON": {
			`JSON.stringify({toJSON: () => "a"}, (key, value) => value + "!")`, becomes("a"), options{exclaim},
		},
		"3 the replacer sees a date's string": {
			`JSON.stringify(new Date("2013-08-28T00:00+02:00"), (key, value) => value + "!")`, augustMidnight, options{exclaim},
		},
		"3 the replacer's result has no toJSON called": {
			`JSON.stringify(0, (key, value) => key === "" ? {toJSON: () => 1} : value)`, 0, options{replacing("", becomes(1))},
		},
		"3 the replacer's result is walked": {
			`JSON.stringify(0, (key, value) => key === "" ? [{toJSON: () => 1}] : value)`, 0, options{replacing("", []any{becomes(1)})},
		},
		"3 the replacer rescues a function": {
			`JSON.stringify({f() {}}, (key, value) => key === "f" ? 1 : value)`, objectOf("f", func() {}), options{replacing("f", 1)},
		},
		"3 the replacer rescues undefined": {
			`JSON.stringify(undefined, () => 1)`, ecmajson.Undefined, options{replacing("", 1)},
		},
		"3 the replacer drops the root": {`JSON.stringify(1, () => {})`, 1, options{replacing("", ecmajson.Undefined)}},
		"3 the replacer throws":         {`JSON.stringify(1, () => { throw Error() })`, 1, options{fail}},
		"4 boxes are opened": {
			`JSON.stringify([Object(1.5), Object("s"), Object(true)])`, []any{new(1.5), new("s"), new(true)}, nil,
		},
		"4 raw JSON": {
			`JSON.stringify({n: JSON.rawJSON("1.0e1"), s: JSON.rawJSON('"\\u0041"')}, null, 1)`,
			objectOf("n", mustRaw(t, "1.0e1"), "s", mustRaw(t, `"\u0041"`)), options{ecmajson.Space(1)},
		},
		"4 raw JSON from the replacer": {
			`JSON.stringify(0, () => JSON.rawJSON("-0"))`, 0, options{replacing("", mustRaw(t, "-0"))},
		},
		"5 null":   {`JSON.stringify(null)`, nil, nil},
		"6 true":   {`JSON.stringify(true)`, true, nil},
		"7 false":  {`JSON.stringify(false)`, false, nil},
		"8 string": {`JSON.stringify("text")`, "text", nil},
		"9 finite numbers": {
			`JSON.stringify([0, -0, -1, 0.1, 1 / 3, 1e-6, 1e-7, 1.5e-9, 1e20, 1e21, 2 ** 53, 2 ** 63, 5e-324, Number.MAX_VALUE])`,
			[]float64{0, negativeZero, -1, 0.1, 1.0 / 3, 1e-6, 1e-7, 1.5e-9, 1e20, 1e21, 1 << 53, 1 << 63, 5e-324, math.MaxFloat64}, nil,
		},
		"9 other numbers": {
			`JSON.stringify({a: NaN, b: [Infinity, -Infinity], c: [NaN]})`,
			objectOf("a", math.NaN(), "b", []float64{math.Inf(1), math.Inf(-1)}, "c", []float32{float32(math.NaN())}), nil,
		},
		"11 array":     {`JSON.stringify([1])`, []int{1}, nil},
		"11 object":    {`JSON.stringify({K: 1})`, leaf{1}, nil},
		"12 undefined": {`JSON.stringify(undefined)`, ecmajson.Undefined, nil},
		"12 function":  {`JSON.stringify(() => {})`, func() {}, nil},
		"12 symbol":    {`JSON.stringify(Symbol())`, make(chan int), nil},
	})

	t.Run("1 a value is read when its turn comes", func(t *testing.T) {
		want := nodeSays(t, `
			const o = {A: {toJSON() { o.B = 2; return 0 }}, B: 1};
			JSON.stringify(o)`)
		for walk, opts := range walks() {
			var fields struct{ A, B any }
			members, object := map[string]any{"B": 1}, objectOf("A", nil, "B", 1)
			change := toJSONHook{func(string) (any, error) {
				fields.B, members["B"] = 2, 2
				object.Set("B", 2)
				return 0, nil
			}}
			members["A"] = change
			assert.Equal(t, want, mustStringify(t, members, opts...), "a map on the %s", walk)
			object.Set("A", change).Set("B", 1)
			assert.Equal(t, want, mustStringify(t, object, opts...), "an Object on the %s", walk)
			fields.A, fields.B = change, 1
			assert.Equal(t, want, mustStringify(t, &fields, opts...), "a struct on the %s", walk)
		}
	})

	t.Run("10 a BigInt is refused", func(t *testing.T) {
		_, err := ecmajson.Stringify(int64(1)<<60, ecmajson.BigInts(ecmajson.BigIntError))
		assert.Equal(t, nodeSays(t, `JSON.stringify(1n << 60n)`) == "throws TypeError", err != nil)
	})
}

func TestQuoteJSONString(t *testing.T) {
	const high, low = "\xed\xa0\xbd", "\xed\xb8\x80" // U+D83D and U+DE00 in WTF-8
	assertTwins(t, map[string]twin{
		"1 the quotes":           {`JSON.stringify("")`, "", nil},
		"2a the short escapes":   {`JSON.stringify("\b\t\n\f\r\"\\")`, "\b\t\n\f\r\"\\", nil},
		"2b the other controls":  {`JSON.stringify(String.fromCharCode(...Array(128).keys()))`, everyASCII(), nil},
		"2b a lone high":         {`JSON.stringify("a\ud83db")`, "a" + high + "b", nil},
		"2b a lone high last":    {`JSON.stringify("a\ud83d")`, "a" + high, nil},
		"2b a lone low":          {`JSON.stringify("\ude00")`, low, nil},
		"2b a pair out of order": {`JSON.stringify("\ude00\ud83d")`, low + high, nil},
		"2b the first and last":  {`JSON.stringify("\udfff\ud800")`, "\xed\xbf\xbf\xed\xa0\x80", nil},
		"2b in a key":            {`JSON.stringify({"\ud83d\x01": 1})`, map[string]int{high + "\x01": 1}, nil},
		"2b from MarshalText":    {`JSON.stringify("\ud83d")`, textual{high}, nil},
		"2c a pair":              {`JSON.stringify("\ud83d\ud83d\ude00\ude00")`, high + high + low + low, nil},
		"2c all else is raw": {
			`JSON.stringify("/<>&'\x7f\x80é\u2028\u2029\ud7ff\ue000\ufeff\uffff\u{10ffff}")`,
			"/<>&'\x7f\u0080é\u2028\u2029\ud7ff\ue000\ufeff\uffff\U0010ffff", nil,
		},
	})
}

func TestSerializeJSONObject(t *testing.T) {
	circle, shared := new(ecmajson.Object), &leaf{1}
	circle.Set("self", circle)
	undefined := ecmajson.Undefined

	assertTwins(t, map[string]twin{
		"1 a cycle": {`const o = {}; o.self = o; JSON.stringify(o)`, circle, nil},
		"1 a cycle that the replacer cuts": {
			`const o = {}; o.self = o; JSON.stringify(o, (key, value) => key === "self" ? 0 : value)`,
			circle, options{replacing("self", 0)},
		},
		"1 a cycle that the list cuts": {`const o = {}; o.self = o; JSON.stringify(o, ["a"])`, circle, options{ecmajson.Allowlist("a")}},
		"1 a cycle that toJSON makes":  {`const o = {a: {toJSON: () => o}}; JSON.stringify(o)`, cycleThroughToJSON(), nil},
		"4 the indent grows": {
			`JSON.stringify({V: {V: {K: 1}}}, null, 2)`, box[box[leaf]]{box[leaf]{leaf{1}}}, options{ecmajson.Space(2)},
		},
		"5 the list applies at every depth": {
			`JSON.stringify({x: 1, V: [{K: 1}, {y: 2}]}, ["K", "V"])`,
			map[string]any{"x": 1, "V": []any{leaf{1}, objectOf("y", 2)}}, options{ecmajson.Allowlist("K", "V")},
		},
		"6 indices, then the order of creation": {
			`JSON.stringify({b: 1, 10: 2, a: 3, 9: 4, "-1": 5, "01": 6, 4294967295: 7, 4294967294: 8, 0: 9, 1.5: 10})`,
			objectOf("b", 1, "10", 2, "a", 3, "9", 4, "-1", 5, "01", 6, "4294967295", 7, "4294967294", 8, "0", 9, "1.5", 10), nil,
		},
		"6 indices first in a struct": {
			`JSON.stringify({b: 1, 10: 2, 9: 3})`, structOf(member{"A", "b", 1}, member{"B", "10", 2}, member{"C", "9", 3}), nil,
		},
		"8b undefined members are left out": {
			`JSON.stringify({a: undefined, b: 1, c() {}, d: 2, e: Symbol()}, null, 1)`,
			objectOf("a", undefined, "b", 1, "c", func() {}, "d", 2, "e", make(chan int)), options{ecmajson.Space(1)},
		},
		"8b undefined fields are left out": {
			`JSON.stringify({A: undefined, B: 1, C: {toJSON() {}}, D: 2, E() {}})`,
			struct{ A, B, C, D, E any }{undefined, 1, becomes(undefined), 2, func() {}}, nil,
		},
		"8b the key is quoted": {`JSON.stringify({'"\n<': 1, "": 2})`, objectOf("\"\n<", 1, "", 2), nil},
		"9 no members": {
			`JSON.stringify([{}, {}, {}], null, 2)`, []any{struct{}{}, map[int]int{}, objectOf()}, options{ecmajson.Space(2)},
		},
		"9 no member is left": {
			`JSON.stringify([{V: undefined}, {a: undefined}, {V() {}}], null, 2)`,
			[]any{box[any]{undefined}, map[string]any{"a": undefined}, box[func()]{}}, options{ecmajson.Space(2)},
		},
		"10a without a gap": {`JSON.stringify({a: 1, b: 2})`, map[string]int{"a": 1, "b": 2}, nil},
		"10b with a gap":    {`JSON.stringify({a: 1, b: 2}, null, "--")`, map[string]int{"a": 1, "b": 2}, options{ecmajson.Gap("--")}},
		"11 sharing is no cycle": {
			`const s = {K: 1}; JSON.stringify({a: s, b: s})`, objectOf("a", shared, "b", shared), nil,
		},
		"12 the indent steps back": {
			`JSON.stringify({a: {K: 1}, b: 2}, null, 2)`, objectOf("a", leaf{1}, "b", 2), options{ecmajson.Space(2)},
		},
	})

	t.Run("6 the keys are fixed on entry", func(t *testing.T) {
		want := nodeSays(t, `
			const o = {a: {toJSON() { delete o.b; o.d = 4; return 1 }}, b: 2, c: 3};
			JSON.stringify(o)`)
		for walk, opts := range walks() {
			object := objectOf("a", nil, "b", 2, "c", 3)
			object.Set("a", toJSONHook{func(string) (any, error) {
				object.Delete("b")
				object.Set("d", 4)
				return 1, nil
			}})
			assert.Equal(t, want, mustStringify(t, object, opts...), "an Object on the %s", walk)

			members := map[string]any{"b": 2, "c": 3}
			members["a"] = toJSONHook{func(string) (any, error) {
				delete(members, "b")
				members["d"] = 4
				return 1, nil
			}}
			assert.Equal(t, want, mustStringify(t, members, opts...), "a map on the %s", walk)
		}
	})
}

func cycleThroughToJSON() *ecmajson.Object {
	object := new(ecmajson.Object)
	return object.Set("a", becomes(object))
}

func TestSerializeJSONArray(t *testing.T) {
	circle, shared := make([]any, 1), []int{1}
	circle[0] = circle

	assertTwins(t, map[string]twin{
		"1 a cycle":          {`const a = []; a[0] = a; JSON.stringify(a)`, circle, nil},
		"4 the indent grows": {`JSON.stringify([[[1]]], null, 2)`, [][][1]int{{{1}}}, options{ecmajson.Space(2)}},
		"8a the key is the index": {
			`JSON.stringify(Array(11).fill({toJSON: key => key}))`,
			[]any{ownKey, ownKey, ownKey, ownKey, ownKey, ownKey, ownKey, ownKey, ownKey, ownKey, ownKey}, nil,
		},
		"8a the list does not apply": {`JSON.stringify([1, 2], ["1"])`, []int{1, 2}, options{ecmajson.Allowlist("1")}},
		"8b undefined is null": {
			`JSON.stringify([undefined, () => {}, Symbol(), {toJSON() {}}, [() => {}]])`,
			[]any{ecmajson.Undefined, func() {}, make(chan int), becomes(ecmajson.Undefined), []func(){nil}}, nil,
		},
		"8b the replacer leaves a hole": {
			`JSON.stringify([1, 2], (key, value) => key === "0" ? undefined : value)`,
			[]int{1, 2}, options{replacing("0", ecmajson.Undefined)},
		},
		"9 no elements":            {`JSON.stringify([[], []], null, 2)`, []any{[]int{}, [0]int{}}, options{ecmajson.Space(2)}},
		"10a without a gap":        {`JSON.stringify([1, 2])`, []int{1, 2}, nil},
		"10b with a gap":           {`JSON.stringify([1, 2], null, "--")`, []int{1, 2}, options{ecmajson.Gap("--")}},
		"11 sharing is no cycle":   {`const s = [1]; JSON.stringify([s, s])`, [][]int{shared, shared}, nil},
		"12 the indent steps back": {`JSON.stringify([[1], 2], null, 2)`, []any{[]int{1}, 2}, options{ecmajson.Space(2)}},
	})

	t.Run("6 the length is fixed on entry", func(t *testing.T) {
		want := nodeSays(t, `
			const a = [{toJSON() { a[1] = "changed"; a.push("added"); return 0 }}, "old"];
			JSON.stringify(a)`)
		for walk, opts := range walks() {
			elements := append(make([]any, 0, 3), nil, "old")
			elements[0] = toJSONHook{func(string) (any, error) {
				elements[1] = "changed"
				elements = append(elements, "added")
				return 0, nil
			}}
			assert.Equal(t, want, mustStringify(t, &elements, opts...), walk)
		}
	})
}

func TestOrderOfHookCalls(t *testing.T) {
	const document = `
		const log = [];
		const logged = result => ({toJSON(key) { log.push("toJSON " + key); return result }});
		const spy = (key, value) => { log.push("replacer " + key); return value };
		const v = logged({b: [logged(1), {V: logged(2)}], 1: logged({K: 3}), a: logged(undefined), f() {}});`

	var log []string
	logged := func(result any) toJSONHook {
		return toJSONHook{func(key string) (any, error) {
			log = append(log, "toJSON "+key)
			return result, nil
		}}
	}
	spy := ecmajson.Replacer(func(_ any, key string, value any) (any, error) {
		log = append(log, "replacer "+key)
		return value, nil
	})
	v := logged(objectOf(
		"b", []any{logged(1), box[toJSONHook]{logged(2)}}, "1", logged(leaf{3}), "a", logged(ecmajson.Undefined), "f", func() {},
	))

	runEach(t, map[string]twin{
		"toJSON alone":    {`JSON.stringify(v)`, v, nil},
		"with a replacer": {`JSON.stringify(v, spy)`, v, options{spy}},
		"with a list":     {`JSON.stringify(v, ["a", "b"])`, v, options{ecmajson.Allowlist("a", "b")}},
	}, func(t *testing.T, c twin) {
		log = nil
		mustStringify(t, c.value, c.opts...)
		assert.Equal(t, nodeSays(t, document+c.script+`; log.join()`), strings.Join(log, ","))
	})
}

func TestReplacerSeesADeletedKeyAsUndefined(t *testing.T) {
	want := nodeSays(t, `
		JSON.stringify({a: 1, b: 2}, function (key, value) {
			if (key === "a") delete this.b;
			return value === undefined ? "gone" : value
		})`)
	deleteB := ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
		if key == "a" {
			switch holder := holder.(type) {
			case *ecmajson.Object:
				holder.Delete("b")
			case map[string]int:
				delete(holder, "b")
			}
		}
		if value == ecmajson.Undefined {
			return "gone", nil
		}
		return value, nil
	})
	assert.Equal(t, want, mustStringify(t, objectOf("a", 1, "b", 2), deleteB))
	assert.Equal(t, want, mustStringify(t, map[string]int{"a": 1, "b": 2}, deleteB))
}
