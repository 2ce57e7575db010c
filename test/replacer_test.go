package ecmajson_test

import (
	"encoding/json"
	"maps"
	"math"
	"strconv"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// seenByReplacer returns the value that a replacer gets for a field holding v.
func seenByReplacer(t *testing.T, rules ruleSet, v any, opts ...ecmajson.Option) any {
	t.Helper()
	return replacerCalls(t, rules, tagged("", v), opts...)[1].Value
}

func TestReplacerGetsTheValueAsDeclared(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, v := range []any{
			int8(1), uint64(math.MaxUint64), float32(0.1), namedInt(1), namedString("s"), time.Second,
			[]byte("b"), []int(nil), map[string]int(nil), [1]int{1}, leaf{1},
		} {
			assert.Equal(t, v, seenByReplacer(t, rules, v))
		}
		pointer := &leaf{1}
		assert.Same(t, pointer, seenByReplacer(t, rules, pointer))
		assert.Equal(t, time.Second, seenByReplacer(t, rules, time.Second, ecmajson.Durations(time.Millisecond)))
		assert.Equal(t, 7, replacerCalls(t, rules, quotedBox[int]{7})[1].Value)
	})
}

func TestReplacerGetsOptionalScalarsPlain(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, v := range []any{true, 1, 1.5, "s", namedString("s")} {
			assert.Equal(t, v, seenByReplacer(t, rules, pointerTo(v)))
			assert.Equal(t, v, seenByReplacer(t, rules, pointerTo(pointerTo(v))))
		}
		for _, v := range []any{(*string)(nil), (*leaf)(nil), (*time.Time)(nil), (*verbatim)(nil)} {
			assert.True(t, seenByReplacer(t, rules, v) == nil, "a nil %T must arrive as plain nil", v)
		}
	})
}

func TestReplacerGetsConvertedValues(t *testing.T) {
	const output = `[1.50, 9007199254740993, "s", null, true]`
	assert.Equal(t, []any{1.5, json.Number("9007199254740993"), "s", nil, true}, seenByReplacer(t, ecmajson.JS, verbatim(output)))
	assert.Equal(t, []any{json.Number("1.50"), json.Number("9007199254740993"), "s", nil, true},
		seenByReplacer(t, ecmajson.Std, verbatim(output)))

	assert.Equal(t, "2013-08-27T22:00:00.000Z", seenByReplacer(t, ecmajson.JS, augustMidnight))
	assert.Equal(t, augustMidnight.Format(time.RFC3339Nano), seenByReplacer(t, ecmajson.Std, augustMidnight))

	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assert.Equal(t, "L3", seenByReplacer(t, rules, logLevel(3)))
		assert.Equal(t, "2013-08-28", seenByReplacer(t, rules, &augustMidnight, ecmajson.Dates(ecmajson.DateOnly)))
		assert.IsType(t, &ecmajson.Object{}, seenByReplacer(t, rules, json.RawMessage(`{"a":1}`)))
	})
}

func TestReplacerGetsTheHolder(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		inner := map[string]int{"k": 1}
		elements := []any{inner}
		root := &box[any]{elements}
		calls := replacerCalls(t, rules, root)

		wrapper := requireType[*ecmajson.Object](t, calls[0].Holder)
		assert.Equal(t, map[string]any{"": root}, maps.Collect(wrapper.All()))
		assert.Same(t, root, calls[1].Holder)
		assert.Empty(t, cmp.Diff([]replacerCall{{root, "V", elements}, {elements, "0", inner}, {inner, "k", 1}}, calls[1:]))
	})
}

func TestHolderIsWhatTheReplacerReturned(t *testing.T) {
	substitute := &leaf{2}
	var holders []any
	text := mustStringify(t, leaf{1}, ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
		if key == "" {
			return substitute, nil
		}
		holders = append(holders, holder)
		return value, nil
	}))
	assert.Equal(t, `{"K":2}`, text)
	assert.Equal(t, []any{substitute}, holders)
}

func TestHolderStillHasTheUnconvertedValue(t *testing.T) {
	asUnixTime := ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
		if moment, ok := ecmajson.Get(holder, key).(time.Time); ok {
			return moment.Unix(), nil
		}
		return value, nil
	})
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		moment := time.Unix(5, 0)
		assertEncodes(t, `5`, rules, moment, asUnixTime)
		assertEncodes(t, `[5,{"V":5},{"1":5}]`, rules, []any{moment, box[time.Time]{moment}, map[int]any{1: moment}}, asUnixTime)
	})
}

func TestDroppedFieldsDoNotExistForTheReplacer(t *testing.T) {
	v := struct {
		Skipped int `json:"-"`
		Empty   int `json:",omitempty"`
		Zero    int `json:",omitzero"`
		Kept    int `json:"kept,omitempty"`
		*Base
	}{Skipped: 1, Kept: 1}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assert.Equal(t, []string{"", "kept"}, replacerKeys(t, rules, v))
		assertEncodes(t, `{"kept":0}`, rules, v, replacing("kept", 0))
		assertEncodes(t, `{}`, rules, v, ecmajson.Allowlist("Skipped", "Empty", "Zero", "ID"))
	})
}

func TestReplacerDoesNotLookInsideBytes(t *testing.T) {
	assert.Equal(t, []string{"", "V"}, replacerKeys(t, ecmajson.JS, box[[]byte]{[]byte("abc")}))
}

func TestReplacerRescuesWhatCannotBeEncoded(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, v := range []any{1i, math.NaN(), make(chan int), map[leaf]int{{}: 1}} {
			assertEncodes(t, `{"V":"rescued"}`, rules, tagged("", v), replacing("V", "rescued"))
		}
	})
}

func TestOnlyAResultOfTheSameTypeInherits(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"V":"2"}`, rules, quotedBox[int]{1}, replacing("V", 2))
		assertEncodes(t, `{"V":"2"}`, rules, quotedBox[*int]{new(1)}, replacing("V", 2))
		assertEncodes(t, `{"V":2}`, rules, quotedBox[int]{1}, replacing("V", int64(2)))
		assertEncodes(t, `{"V":"x"}`, rules, quotedBox[int]{1}, replacing("V", "x"))

		// Only an addressable jsonByPointer has its method called.
		type holder = box[jsonByPointer]
		assertEncodes(t, `[{"V":"json 2"}]`, rules, []holder{{1}}, replacing("0", holder{2}))
		assertEncodes(t, `{"a":{"V":2}}`, rules, map[string]holder{"a": {1}}, replacing("a", holder{2}))
		assertEncodes(t, `[{"V":2}]`, rules, []leaf{{1}}, replacing("0", holder{2}))
	})
}

func TestReplacerLeavesTheValueAlone(t *testing.T) {
	v := &box[leaf]{leaf{1}}
	assertEncodes(t, `{"V":{"K":2}}`, ecmajson.JS, v, replacing("V", leaf{2}))
	assert.Equal(t, leaf{1}, v.V)
}

func TestHooksReachInsideMarshalerOutput(t *testing.T) {
	v := box[json.RawMessage]{json.RawMessage(`{"user": [{"secret": "hunter2", "id": 12345678901234567890}]}`)}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"V":{"user":[{"secret":"***","id":12345678901234567890}]}}`, rules, v, replacing("secret", "***"))
		assertEncodes(t, `{"V":{"user":[{"id":12345678901234567890}]}}`, rules, v, replacing("secret", ecmajson.Undefined))
		assertEncodes(t, `{"V":{"user":[{"id":12345678901234567890}]}}`, rules, v, ecmajson.Allowlist("V", "user", "id"))
		assertEncodes(t, `{"secret":0}`, rules, verbatim(`{"\u0073ecret":"hunter2"}`), replacing("secret", 0))
		assertEncodes(t, `{"b":2}`, rules, becomes(verbatim(`{"a":1,"b":2}`)), ecmajson.Allowlist("b"))
		assertEncodes(t, `{"b":2}`, rules, 0, replacing("", verbatim(`{"a":1,"b":2}`)), ecmajson.Allowlist("b"))
	})
}

func TestAChangeInPlaceToMarshalerOutputIsWritten(t *testing.T) {
	scrub := ecmajson.Replacer(func(_ any, _ string, value any) (any, error) {
		if object, ok := value.(*ecmajson.Object); ok {
			object.Delete("secret")
		}
		return value, nil
	})
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `[{"a":1}]`, rules, verbatim(`[{"secret":"hunter2","a":1}]`), scrub)
	})
}

func TestAShadowedMemberDoesNotSlipPastAMask(t *testing.T) {
	maskStrings := ecmajson.Replacer(func(_ any, _ string, value any) (any, error) {
		if _, ok := value.(string); ok {
			return "***", nil
		}
		return value, nil
	})
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `[{"secret":null}]`, rules, verbatim(`[{"secret":"hunter2","secret":null}]`), maskStrings)
	})
}

func TestAllowlistSelectsBeforeTheReplacer(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		list := ecmajson.Allowlist("C", "absent", "A")
		for _, v := range []any{
			struct{ A, B, C int }{1, 2, 3}, map[string]int{"A": 1, "B": 2, "C": 3},
			objectOf("A", 1, "B", 2, "C", 3), verbatim(`{"A":1,"B":2,"C":3}`),
		} {
			assert.Equal(t, []string{"", "C", "A"}, replacerKeys(t, rules, v, list), "%T", v)
			assertEncodes(t, `{"C":3,"A":1}`, rules, v, list)
			assertEncodes(t, `{}`, rules, v, ecmajson.Allowlist())
		}
	})
}

func TestAllowlistMatchesJSONNames(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"2":2,"1":1}`, rules, map[int]int{1: 1, 2: 2, 3: 3}, ecmajson.Allowlist("2", "03", "1"))
		assertEncodes(t, `{"L1":1}`, rules, map[logLevel]int{1: 1, 2: 2}, ecmajson.Allowlist("L1", "2"))
		assertEncodes(t, `{}`, rules, tagged("renamed", 1), ecmajson.Allowlist("V", "RENAMED"))
		assertEncodes(t, `{"ID":1}`, rules, ViaPointer{&Base{1, 2}}, ecmajson.Allowlist("ID"))
		assertEncodes(t, `{}`, rules, box[complex128]{}, ecmajson.Allowlist("other"))
	})
}

func TestAllowlistKeepsItsOwnCopyOfTheKeys(t *testing.T) {
	keys := []string{"a"}
	config := ecmajson.JS(ecmajson.Allowlist(keys...))
	keys[0] = "b"
	got, err := config.Marshal(map[string]int{"a": 1, "b": 2})
	require.NoError(t, err)
	assert.Equal(t, `{"a":1}`, string(got))
}

func TestGet(t *testing.T) {
	type account struct {
		Name     string `json:"name"`
		Nickname *string
		Manager  *leaf
		Hidden   int `json:"-"`
		Empty    int `json:",omitempty"`
		Opened   time.Time
		*Base
		leaf
	}
	holder := account{Name: "a", Nickname: new("n"), Hidden: 1, Opened: augustMidnight, leaf: leaf{7}}
	absent := ecmajson.Undefined

	type lookup struct {
		holder any
		key    string
		want   any
	}
	runEach(t, map[string]lookup{
		"a field by its JSON name":      {holder, "name", "a"},
		"not by its Go name":            {holder, "Name", absent},
		"through pointers":              {new(&holder), "name", "a"},
		"an optional scalar":            {holder, "Nickname", "n"},
		"a nil pointer":                 {holder, "Manager", nil},
		"a skipped field":               {holder, "Hidden", absent},
		"an omitted field":              {holder, "Empty", absent},
		"a time, unconverted":           {holder, "Opened", augustMidnight},
		"a promoted field":              {holder, "K", 7},
		"behind a nil embedded pointer": {holder, "ID", absent},
		"a map's member":                {map[string]int{"a": 1}, "a", 1},
		"a map's nil member":            {map[string]any{"a": nil}, "a", nil},
		"not in the map":                {map[string]int{"a": 1}, "b", absent},
		"a named key":                   {map[namedString]int{"a": 1}, "a", 1},
		"an integer key":                {map[int]string{-1: "a"}, "-1", "a"},
		"a misspelt integer key":        {map[int]string{1: "a"}, "01", absent},
		"an integer key out of range":   {map[uint8]string{0: "a"}, "256", absent},
		"a text key":                    {map[logLevel]string{3: "a"}, "L3", "a"},
		"an element":                    {[]string{"a", "b"}, "1", "b"},
		"an array's element":            {&[1]string{"a"}, "0", "a"},
		"past the end":                  {[]any{1}, "1", absent},
		"a negative index":              {[]any{1}, "-1", absent},
		"a misspelt index":              {[]any{1}, "00", absent},
		"a signed index":                {[]any{1}, "+0", absent},
		"a huge index":                  {[]any{1}, "4294967294", absent},
		"length":                        {[]any{1}, "length", absent},
		"an Object's member":            {objectOf("a", 1), "a", 1},
		"an Object by value":            {*objectOf("a", 1), "a", 1},
		"not in the Object":             {objectOf(), "a", absent},
		"in nil":                        {nil, "a", absent},
		"in a nil pointer":              {(*leaf)(nil), "K", absent},
		"in a nil Object":               {(*ecmajson.Object)(nil), "a", absent},
		"in a number":                   {1, "a", absent},
		"in a circle of pointers":       {circleOfPointers(), "a", absent},
	}, func(t *testing.T, c lookup) {
		assert.Equal(t, c.want, ecmajson.Get(c.holder, c.key))
	})
}

// The omitted members are noted in words of 64 bits.
func TestAReplacerOnWideStructs(t *testing.T) {
	for _, width := range []int{63, 64, 65, 128, 200, 256, 257} {
		members := make([]member, width)
		for i := range members {
			members[i] = member{"F" + strconv.Itoa(i), "", int32(i % 3)}
			switch {
			case i/64 == 1: // a word with nothing to omit
			case i%2 == 0:
				members[i] = member{"F" + strconv.Itoa(i), ",omitempty", i % 3}
			case i%5 != 0:
				members[i] = member{"F" + strconv.Itoa(i), ",omitempty", float32(i % 3)}
			}
		}
		v := structOf(members...)
		want, err := json.Marshal(v)
		require.NoError(t, err)
		assertEncodes(t, string(want), ecmajson.Std, v, ecmajson.Replacer(identity))
	}
}
