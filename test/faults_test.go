package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/ecmajson/ecmajson"
)

// Users of other encoders have reported a wrong answer for each value here.
// Their reports of cycles are in cycles_test.go, and of races and leaks in load_test.go.

type fault struct {
	value any
	want  string
}

func TestFaultsAgainstJavaScript(t *testing.T) {
	viaEncodingJSON := jsonHook{func() ([]byte, error) { return json.Marshal("a&b<c>") }}
	runEach(t, map[string]fault{
		"HTML":                  {"a&b<c>", `"a&b<c>"`},
		"HTML in a key":         {map[string]int{"a&b<c>": 0}, `{"a&b<c>":0}`},
		"HTML in a RawMessage":  {json.RawMessage(`"a&b\u003cc>"`), `"a&b<c>"`},
		"HTML from a marshaler": {viaEncodingJSON, `"a&b<c>"`},
		"invisible characters":  {"\u2028\u00a0\u200d\x7f", "\"\u2028\u00a0\u200d\x7f\""},
		"control characters":    {"\b\f\v\x00\x1f", `"\b\f\u000b\u0000\u001f"`},
		"integer keys":          {map[int]int{9: 0, 10: 0, -1: 0}, `{"9":0,"10":0,"-1":0}`},
		"parsed keys":           {mustParse(t, `{"z":1,"7":0,"a":2,"z":3}`), `{"7":0,"z":3,"a":2}`},
		"a parsed surrogate":    {mustParse(t, `"\udc01"`), `"\udc01"`},
		"floats": {
			[]float64{2e-6, 3e-7, 1e20, 1e21, negativeZero, math.NaN()},
			`[0.000002,3e-7,100000000000000000000,1e+21,0,null]`,
		},
		"a time":        {time.Date(2030, 1, 2, 3, 4, 5, 5e8, time.UTC), `"2030-01-02T03:04:05.500Z"`},
		"a big integer": {int64(1<<53 + 1), `9007199254740993`},
		"invalid UTF-8": {"a\xffb", "\"a\ufffdb\""},
	}, func(t *testing.T, c fault) {
		assertEncodes(t, c.want, ecmajson.JS, c.value)
	})
}

func TestFaultsAgainstEncodingJSON(t *testing.T) {
	type (
		Leaf struct{ K int }
		Mid  struct {
			Leaf
			Opt *Leaf `json:",omitempty"`
		}
		Old struct {
			N int
			V []int
		}
		Self struct {
			*Self
			N int
		}
	)
	runEach(t, map[string]fault{
		"an omitted field in an embedded struct": {struct{ Mid }{}, `{"K":0}`},
		"a nil embedded pointer": {struct {
			A int
			*Leaf
			Z int
		}{}, `{"A":0,"Z":0}`},
		"a shadowed field": {struct {
			Old
			V bool
		}{}, `{"N":0,"V":false}`},
		"a struct that embeds itself": {Self{&Self{N: 2}, 1}, `{"N":1}`},
		"a recursive map":             {tree{"a": tree{}}, `{"a":{}}`},
		"a struct of one pointer":     {struct{ P *Leaf }{}, `{"P":null}`},
		"an array of one pointer":     {[1]*int{new(1)}, `[1]`},
		"an interface with methods":   {struct{ S fmt.Stringer }{time.Second}, `{"S":1000000000}`},
		"an empty marshaler": {&struct {
			C jsonByPointer `json:",omitempty"`
		}{}, `{}`},
		"omitzero": {struct {
			T time.Time `json:",omitzero"`
			L []int     `json:",omitzero"`
		}{L: []int{}}, `{"L":[]}`},
		"a string in a string": {struct {
			S string `json:",string"`
		}{"a&b"}, `{"S":"\"a\\u0026b\""}`},
		"an integer key with a text": {map[logLevel]int{3: 1}, `{"L3":1}`},
	}, func(t *testing.T, c fault) {
		assertEncodes(t, c.want, ecmajson.Std, c.value)
		assertLikeEncodingJSON(t, c.value)
	})

	t.Run("indented maps inside maps", func(t *testing.T) {
		assertLikeEncodingJSON(t, map[string]map[string]map[string]int{"a": {"b": {"c": 1, "d": 2}, "e": {}}, "f": {"g": nil}})
	})
}
