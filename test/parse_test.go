package ecmajson_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// rewritten is Stringify(Parse(text)), in the words of nodeSays.
func rewritten(text []byte) string {
	v, err := ecmajson.Parse(text)
	if _, ok := errors.AsType[*ecmajson.ParseError](err); ok {
		return "throws SyntaxError"
	}
	if err != nil {
		return asNodeWouldSay("", err)
	}
	return asNodeWouldSay(ecmajson.Stringify(v))
}

func TestParseGivesPlainGoValues(t *testing.T) {
	for text, want := range map[string]any{
		"null": nil, "true": true, " false ": false, "1": 1.0, "-1.5e1": -15.0, "1e999": math.Inf(1), "-1e999": math.Inf(-1),
		`"a\n\u00e9"`: "a\né", `"\ud83d\ude00"`: "😀", `"\ud800"`: "\xed\xa0\x80", `"\udfffa"`: "\xed\xbf\xbfa",
		"[]": []any{}, `[1,[null]]`: []any{1.0, []any{nil}},
	} {
		assert.Equal(t, want, mustParse(t, text), text)
	}
	assert.True(t, math.Signbit(requireType[float64](t, mustParse(t, "-0"))))

	object := requireType[*ecmajson.Object](t, mustParse(t, `{"z":1,"a":2,"z":3}`))
	assert.Equal(t, []string{"z", "a"}, keysOf(object))
	assert.Equal(t, 3.0, ecmajson.Get(object, "z"))
}

func TestParseThenStringifyIsNodes(t *testing.T) {
	for _, text := range []string{
		" \t\r\n[ 1 , { \"a\" : [ ] } ] ",
		`{"b":1,"2":2,"a":3,"1":4,"b":5,"2":6,"4294967295":7,"__proto__":8,"toJSON":9,"":10}`,
		`{"a":1,"\u0061":2,"\u0031":3}`,
		`[0.1e1,1E+2,1e-400,9007199254740993,123456789012345678901234567890,2.2250738585072011e-308,4.9e-324,0e99999999999]`,
		"[1." + strings.Repeat("0", 40) + "1,0." + strings.Repeat("9", 40) + "]",
		`["\b\f\n\r\t\"\\\/","\u0000\u001F\u007f","\uD83D\uDE00","\ud83d\u0041","\ud83d\ud83d\ude00","\ude00\ud83d"]`,
		"", " ", "[", "[1,]", "[,1]", "{,}", `{"a"}`, `{"a":1,}`, `{a:1}`, `{1:1}`, "[1}", "1 2", "nul", "True", "NaN",
		"01", "-", "+1", "1.", ".1", "1e", "0x1", `"\x41"`, `"\u12"`, `"\u12g4"`, "\"\t\"", "\v1", "\u00a01", "1\x00", "\ufeff1",
	} {
		want := nodeSays(t, fmt.Sprintf("JSON.stringify(JSON.parse(%q))", text))
		assert.Equal(t, want, rewritten([]byte(text)), text)
	}
}

func TestParseReadsInvalidUTF8AsNodeReadsABuffer(t *testing.T) {
	for _, inside := range []string{
		"\xff", "\x80\x80", "\xc0\x80", "\xc3", "\xe2\x82", "\xe2\x82a", "\xe0\x80\x80", "\xf0\x9f\x98", "\xf0\x9f\\n",
		"\xf4\x90\x80\x80", "\xed\xa0\x80", "\xed\xa0\xbd\xed\xb8\x80", `\ud83d` + "\xed\xb8\x80",
	} {
		text := fmt.Appendf(nil, `{"%s":"%[1]s"}`, inside)
		want := nodeSays(t, fmt.Sprintf(`JSON.stringify(JSON.parse(Buffer.from("%x", "hex")))`, text))
		assert.Equal(t, want, rewritten(text), "%q", text)
	}
}

func TestParseTakesNamedTextTypes(t *testing.T) {
	fromString, err := ecmajson.Parse(namedString("[1]"))
	require.NoError(t, err)
	fromBytes, err := ecmajson.Parse(json.RawMessage("[1]"))
	require.NoError(t, err)
	assert.Equal(t, []any{1.0}, fromString)
	assert.Equal(t, []any{1.0}, fromBytes)
}

func TestParseNeverAliasesItsInput(t *testing.T) {
	const text = `{"key":["value",1.50]}`
	var sources []string
	keepSources := ecmajson.Reviver(func(_ any, _ string, value any, source string) (any, error) {
		sources = append(sources, source)
		return value, nil
	})
	for _, opts := range [][]ecmajson.ParseOption{nil, {keepSources}} {
		input := []byte(text)
		v, err := ecmajson.Parse(input, opts...)
		require.NoError(t, err)
		clear(input)
		assert.Equal(t, `{"key":["value",1.5]}`, mustStringify(t, v))
	}
	assert.Equal(t, []string{`"value"`, "1.50", "", ""}, sources)
}

func TestParsedArraysShareNoRoom(t *testing.T) {
	arrays := requireType[[]any](t, mustParse(t, `[[1],[2],[3]]`))
	for _, array := range arrays {
		_ = append(array.([]any), "overwrites a neighbour")
	}
	assert.Equal(t, `[[1],[2],[3]]`, mustStringify(t, arrays))
}

func parseError(t *testing.T, text string) *ecmajson.ParseError {
	t.Helper()
	v, err := ecmajson.Parse(text)
	assert.Nil(t, v)
	return requireType[*ecmajson.ParseError](t, err)
}

func TestParseErrorNamesTheCause(t *testing.T) {
	for cause, texts := range map[string][]string{
		"byte.order mark":            {"\ufeff{}"},
		"UTF-16":                     {"\xff\xfe{\x00}\x00", "\xfe\xff\x00{\x00}", "{\x00}\x00", "\x00{\x00}"},
		"comment":                    {"// a\n1", "[1, /* a */ 2]", `{"a":1 // b` + "\n}", "1 // a"},
		"Markdown":                   {"```json\n{}\n```", "{}\n```"},
		"RFC 7464":                   {"\x1e{}\n"},
		"trailing comma":             {"[1,]", `{"a":1, }`},
		"single quot":                {"'a'", "{'a':1}", `{"a":'b'}`},
		"empty":                      {"", " \n"},
		"cut short|end":              {"[1,", `{"a"`, `"abc`, "tru", "-", `"\u12`},
		"second|more than one|after": {"1 2", "{}\n{}"},
	} {
		for _, text := range texts {
			err := parseError(t, text)
			assert.Regexp(t, cause, err.Msg, "%q", text)
			assert.Contains(t, err.Error(), err.Msg)
			assert.NotErrorIs(t, err, ecmajson.ErrTooDeep)
		}
	}
}

func TestParseErrorGivesThePlace(t *testing.T) {
	type place struct{ offset, line, column int }
	for text, want := range map[string]place{
		"":                    {0, 1, 1},
		"?":                   {0, 1, 1},
		"[1, ?]":              {4, 1, 5},
		"[1,":                 {3, 1, 4},
		"[\n  1,\n  ?\n]":     {9, 3, 3},
		"[\r\n  1,\r\n  ?]":   {11, 3, 3},
		`["é€😀", ?]`:          {14, 1, 9},
		"{}\n{}":              {3, 2, 1},
		"[\"a\nb\"]":          {3, 1, 4},
		"[\"\\n\", // note\n": {7, 1, 8},
	} {
		err := parseError(t, text)
		assert.Equal(t, want, place{err.Offset, err.Line, err.Column}, "%q", text)
		assert.Regexp(t, fmt.Sprintf(`\b%d\D+%d\b`, want.line, want.column), err.Error())
	}
}
