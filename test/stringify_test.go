package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// The law: Stringify(v) is JSON.stringify(JSON.parse(Marshal(v))).
func TestStringifyObeysTheLaw(t *testing.T) {
	node := oracle.Node(t)
	rounded := ecmajson.BigInts(ecmajson.BigIntRound) // JSON.parse rounds
	runEach(t, map[string]map[string]any{
		"scalars": scalarValues, "containers": containerValues, "keys": mapKeyValues,
		"embedding": embeddingValues, "marshalers": marshalerValues,
	}, func(t *testing.T, values map[string]any) {
		runEach(t, values, func(t *testing.T, v any) {
			positions := placements(v)
			v = positions[:scaled(len(positions), 2)]
			marshaled, err := json.Marshal(v)
			require.NoError(t, err)

			want, err := node.Call(`text => JSON.stringify(JSON.parse(text))`, marshaled)
			require.NoError(t, err)
			assertEncodes(t, string(want), ecmajson.JS, v, rounded)

			want, err = node.Call(`text => JSON.stringify(JSON.parse(text), null, 2)`, marshaled)
			require.NoError(t, err)
			assertEncodes(t, string(want), ecmajson.JS, v, rounded, ecmajson.Space(2))
		})
	})
}

func TestStringifyReencodesWhatGoWouldCopy(t *testing.T) {
	const text = `{"b": 1.0, "1": "\u003c\/", "z": [-0, 1E2, 1e999, 0.10000000000000000001], "b": "\ud800"}`
	script := fmt.Sprintf("JSON.stringify(JSON.parse(%q), null, 1)", text)
	indented := options{ecmajson.Space(1)}
	assertTwins(t, map[string]twin{
		"MarshalJSON": {script, verbatim(text), indented},
		"RawMessage":  {script, json.RawMessage(text), indented},
		"Number":      {`JSON.stringify([1.50, -0, 1E2, 1e999, 0])`, []json.Number{"1.50", "-0", "1E2", "1e999", ""}, nil},
		"output is read as Parse reads it": {
			`JSON.stringify(JSON.parse(Buffer.from("22eda080e28222", "hex")))`, verbatim("\"\xed\xa0\x80\xe2\x82\""), nil,
		},
	})
}

func TestStringifyKeepsGosMapping(t *testing.T) {
	v := struct {
		Bytes   []byte
		Nil     []int
		Float   float32 `json:"f"`
		Omitted int     `json:",omitempty"`
		leaf
	}{Bytes: []byte("hi"), Float: 0.1}
	assertEncodes(t, `{"Bytes":"aGk=","Nil":null,"f":0.1,"K":0}`, ecmajson.JS, v)
}

func TestStringifyTreatsWhatHasNoJSONAsUndefined(t *testing.T) {
	runEach(t, map[string]any{
		"func": func() {}, "nil func": (func())(nil), "chan": make(chan int), "pointer to chan": new(make(chan int)),
		"unsafe.Pointer": unsafe.Pointer(new(1)), "Undefined": ecmajson.Undefined,
	}, func(t *testing.T, v any) {
		assertEncodes(t, `{}`, ecmajson.JS, tagged("", v))
		assertEncodes(t, `{"B":1}`, ecmajson.JS, structOf(member{"A", "", v}, member{"B", "", 1}, member{"C", "", v}))
		assertEncodes(t, `{"b":1}`, ecmajson.JS, map[string]any{"a": v, "b": 1, "c": v})
		assertEncodes(t, `[null,null]`, ecmajson.JS, []any{v, v})
		assertRefusedFor(t, ecmajson.ErrUndefined, ecmajson.JS, v)
	})
	assertEncodes(t, `{}`, ecmajson.JS, map[string]func(){"a": nil})
}

func TestStringifyRefuses(t *testing.T) {
	assertRefusedAs[*json.UnsupportedTypeError](t, ecmajson.JS, 1i)
	assertRefusedAs[*json.UnsupportedTypeError](t, ecmajson.JS, box[complex64]{})
	assertRefusedAs[*json.MarshalerError](t, ecmajson.JS, verbatim("[1,"))
	assertRefusedAs[*json.MarshalerError](t, ecmajson.JS, verbatim(""))
	assertRefusedAt(t, "/0", ecmajson.JS, []json.Number{"0x10"})
	assertRefusedAt(t, "/0", ecmajson.JS, []map[leaf]int{{{}: 1}})

	text, err := ecmajson.Stringify([]any{1, 1i})
	require.Error(t, err)
	assert.Empty(t, text)
}

func TestStringifyWritesTimesAsDates(t *testing.T) {
	const lastDate = 8.64e15
	for _, milliseconds := range []int64{
		0, -1, 1, 951782400000, -62167219200000, -62167219200001, 253402300799999, 253402300800000,
		lastDate, lastDate + 1, -lastDate, -lastDate - 1,
	} {
		want := nodeSays(t, fmt.Sprintf("JSON.stringify(new Date(%d))", milliseconds))
		moment := time.UnixMilli(milliseconds).In(augustMidnight.Location())
		assertEncodes(t, want, ecmajson.JS, moment)
		assertEncodes(t, "["+want+"]", ecmajson.JS, []any{&moment})
		assertEncodes(t, `{"V":`+want+"}", ecmajson.JS, box[json.Marshaler]{moment})
	}
	assertEncodes(t, `"1969-12-31T23:59:59.999Z"`, ecmajson.JS, time.Unix(0, -1))
	assertEncodes(t, `"1970-01-01T00:00:00.999Z"`, ecmajson.JS, time.Unix(0, 999_999_999))
	assertEncodes(t, `"0001-01-01T00:00:00.000Z"`, ecmajson.JS, time.Time{})
	assertEncodes(t, `null`, ecmajson.JS, time.Unix(1<<62, 0)) // its milliseconds overflow an int64
	assertEncodes(t, `null`, ecmajson.JS, (*time.Time)(nil))
}

func TestOnlyTimeItselfIsADate(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, v := range []any{map[time.Time]int{augustMidnight: 1}, embeddedTime{augustMidnight}, renamedTime(augustMidnight)} {
			want, err := json.Marshal(v)
			require.NoError(t, err)
			assertEncodes(t, string(want), rules, v)
			assertEncodes(t, string(want), rules, v, ecmajson.Dates(ecmajson.DateOnly))
		}
	})
}

func TestStringifyRoundsNoIntegerUnasked(t *testing.T) {
	const digits = "123456789012345678901234567890"
	huge, _ := new(big.Int).SetString(digits, 10)
	assertEncodes(t, "-9223372036854775808", ecmajson.JS, int64(math.MinInt64))
	assertEncodes(t, "18446744073709551615", ecmajson.JS, uint64(math.MaxUint64))
	assertEncodes(t, digits, ecmajson.JS, huge)
	assertEncodes(t, "-"+digits, ecmajson.JS, json.Number("-"+digits))
	assertEncodes(t, "["+digits+"]", ecmajson.JS, json.RawMessage("[ "+digits+" ]"))

	// With a fraction or an exponent it is no integer token.
	assertEncodes(t, nodeSays(t, "JSON.stringify(["+digits+".0, 9007199254740993e0])"),
		ecmajson.JS, verbatim("["+digits+".0, 9007199254740993e0]"))
}

func TestStringifyReplacesEachInvalidByte(t *testing.T) {
	for text, replaced := range map[string]int{"\xff": 1, "\xe2\x82": 2, "\xf0\x9f\x98": 3, "\xc0\x80": 2, "\xed\xa0": 2} {
		want := `"a` + strings.Repeat("\ufffd", replaced) + `"`
		assertEncodes(t, want, ecmajson.JS, "a"+text)
		assertEncodes(t, want, ecmajson.JS, textual{"a" + text})
		assertEncodes(t, "{"+want+":1}", ecmajson.JS, map[string]int{"a" + text: 1})
	}
}

// A constantKey gives every key of a map the same name.
type constantKey int

func (constantKey) MarshalText() ([]byte, error) { return []byte("same"), nil }

var collidingMaps = map[string]any{
	"MarshalText":       map[constantKey]int{1: 1, 2: 2},
	"invalid UTF-8":     map[string]int{"\xfe": 1, "\xff": 2},
	"in a map of any":   map[string]any{"\xff": 1, "\ufffd": 2, "😀": 3},
	"a pair and a rune": map[string]int{"\xed\xa0\xbd\xed\xb8\x80": 1, "\uffff": 2, "😀": 3},
}

func TestStringifyRefusesCollidingKeys(t *testing.T) {
	runEach(t, collidingMaps, func(t *testing.T, v any) {
		assertRefusedAt(t, "/0", ecmajson.JS, []any{v})
	})
}

func TestStringifyQuotesItsOwnTextForTheStringOption(t *testing.T) {
	const script = `JSON.stringify({V: JSON.stringify(%s)})`
	assertTwins(t, map[string]twin{
		"string":        {fmt.Sprintf(script, `"<\u2028\n\ud800"`), quotedBox[string]{"<\u2028\n\xed\xa0\x80"}, nil},
		"bool":          {fmt.Sprintf(script, "true"), quotedBox[bool]{true}, nil},
		"pointer":       {fmt.Sprintf(script, "7"), quotedBox[*int]{new(7)}, nil},
		"negative zero": {fmt.Sprintf(script, "-0"), quotedBox[float64]{negativeZero}, nil},
		"NaN":           {fmt.Sprintf(script, "NaN"), quotedBox[float64]{math.NaN()}, nil},
		"Number":        {fmt.Sprintf(script, "1.50"), quotedBox[json.Number]{"1.50"}, nil},
	})
	assertEncodes(t, `{"V":null}`, ecmajson.JS, quotedBox[*int]{})
}
