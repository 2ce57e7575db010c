package ecmajson_test

import (
	"math"
	"testing"

	"github.com/ecmajson/ecmajson"
)

func TestSortKeysOrdersEveryObjectByUTF16Units(t *testing.T) {
	const want = `{"10":0,"9":0,"B":0,"a":0,"𐐀":0,"ｚ":0}`
	type fields struct {
		Wide   int `json:"ｚ"`
		Astral int `json:"𐐀"`
		A      int `json:"a"`
		B      int
		Nine   int `json:"9"`
		Ten    int `json:"10"`
	}
	for _, v := range []any{
		fields{}, struct{ *fields }{&fields{}}, becomes(fields{}),
		map[string]int{"ｚ": 0, "𐐀": 0, "a": 0, "B": 0, "9": 0, "10": 0},
		objectOf("ｚ", 0, "𐐀", 0, "a", 0, "B", 0, "9", 0, "10", 0),
		verbatim(`{"ｚ":0,"\ud801\udc00":0,"a":0,"B":0,"9":0,"10":0}`),
	} {
		assertBothEncode(t, timesOver(want, 5), []any{v, v, v, v, v}, ecmajson.SortKeys())
		assertBothEncode(t, `{"B":0,"a":0}`, v, ecmajson.SortKeys(), ecmajson.Allowlist("a", "B"))
	}
	assertBothEncode(t, `{"10":0,"9":0}`, map[int]int{9: 0, 10: 0}, ecmajson.SortKeys())
}

func TestSortKeysChangesNothingElse(t *testing.T) {
	assertBothEncode(t, "{\n \"a\": 9007199254740993,\n \"b\": []\n}", objectOf("b", []int{}, "a", int64(1)<<53+1), ecmajson.SortKeys(), ecmajson.Space(1))
	assertEncodes(t, `["\u003c",-0]`, ecmajson.Std, []any{"<", negativeZero}, ecmajson.SortKeys())
	assertEncodes(t, `["\ud800",null]`, ecmajson.JS, []any{"\xed\xa0\x80", math.NaN()}, ecmajson.SortKeys())
}

func TestSortKeysReencodesOnlyOutputThatItChanges(t *testing.T) {
	for output, want := range map[verbatim]string{
		`{"\u0061":1.0,"b":"\/"}`: `{"\u0061":1.0,"b":"\/"}`,
		`{"b":"\/","\u0061":1.0}`: `{"a":1.0,"b":"/"}`,
		`[{"a":1,"a":2.0}]`:       `[{"a":2.0}]`,
	} {
		assertEncodes(t, want, ecmajson.Std, output, ecmajson.SortKeys())
	}
}
