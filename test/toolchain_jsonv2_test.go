//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package ecmajson_test

import (
	"encoding/json"
	"encoding/json/jsontext"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

// A streamed writes itself through MarshalJSONTo.
type streamed string

func (s streamed) MarshalJSONTo(encoder *jsontext.Encoder) error {
	return encoder.WriteValue(jsontext.Value(s))
}

type streamedByPointer struct{ N int }

func (*streamedByPointer) MarshalJSONTo(encoder *jsontext.Encoder) error {
	return encoder.WriteToken(jsontext.String("<streamed>"))
}

// A silentStream writes nothing and returns err. It has MarshalJSON to fall back on.
type silentStream struct{ err error }

func (s silentStream) MarshalJSONTo(*jsontext.Encoder) error { return s.err }
func (silentStream) MarshalJSON() ([]byte, error)            { return []byte(`"marshaled"`), nil }

type streamedAndMarshaled struct {
	streamed
	verbatim
}

func TestMarshalCallsMarshalJSONTo(t *testing.T) {
	assertAllLikeEncodingJSON(t, map[string]any{
		"by value":             streamed(`{"b": 1.0, "<": [ ]}`),
		"by pointer":           streamedByPointer{},
		"nil pointer":          (*streamedByPointer)(nil),
		"ahead of MarshalJSON": streamedAndMarshaled{"1", "2"},
		"failing":              silentStream{errHook},
		"declining":            silentStream{errors.ErrUnsupported},
		"writing nothing":      silentStream{},
		"writing nonsense":     streamed("[1,"),
	})
}

func TestMarshalJSONToIsReencodedAndReplaced(t *testing.T) {
	v := streamed(`{"b":1.0,"1":"\u003c"}`)
	assertEncodes(t, `{"1":"<","b":1}`, ecmajson.JS, v)
	assertEncodes(t, `{"1":"<","b":"masked"}`, ecmajson.JS, v, replacing("b", "masked"))
}

func TestACycleThroughASpreadMapIsACycle(t *testing.T) {
	type spreader struct {
		Rest map[string]any `json:",embed"`
	}
	v := spreader{map[string]any{}}
	v.Rest["again"] = v
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertRefusedFor(t, ecmajson.ErrCycle, rules, v)
		assertRefusedFor(t, ecmajson.ErrCycle, rules, v, ecmajson.Decycle())
	})
}

func TestCanonicalRefusesARepeatedKeyFromGo127sSources(t *testing.T) {
	runEach(t, repeatedKeys, func(t *testing.T, text string) {
		assertRepeatRefused(t, streamed(text))
		assertRepeatRefused(t, tagged(",embed", json.RawMessage(text)))
	})
	besideN := func(v any) any { return structOf(member{"N", "n", 1}, member{"Rest", ",embed", v}) }
	runEach(t, map[string]any{
		"a field and a map":        besideN(map[string]int{"n": 900}),
		"a field and a RawMessage": besideN(json.RawMessage(`{"\u006e":900}`)),
		"interface keys":           map[any]int{1: 1, "1": 900},
		"pointer keys":             map[*string]int{new("n"): 1, new("n"): 900},
	}, assertRepeatRefused)
}

func TestAMapKeyBehindManyPointers(t *testing.T) {
	behind := func(pointers int) map[any]int {
		var key any = "k"
		for range pointers {
			key = new(key)
		}
		return map[any]int{key: 1}
	}
	assertLikeEncodingJSON(t, behind(5001))
	assertLikeEncodingJSON(t, behind(10_000))

	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertRefusedFor(t, ecmajson.ErrTooDeep, rules, behind(10_001))
	})
	_, err := ecmajson.Marshal(behind(10_001))
	assert.NotContains(t, requireType[*json.UnsupportedValueError](t, err).Str, "cycle")

	var circle any
	circle = &circle
	_, err = ecmajson.Marshal(map[any]int{circle: 1})
	assert.Contains(t, requireType[*json.UnsupportedValueError](t, err).Str, "cycle")
}

func TestTheOffsetOfAMalformedStreamIsEncodingJSONs(t *testing.T) {
	for _, v := range surroundings(streamed(`{"a":}`)) {
		assertOffsetLikeEncodingJSON(t, v)
	}
	assertOffsetLikeEncodingJSON(t, []any{1, tagged(",string", streamed(`{"a":}`))})

	own := &json.SyntaxError{Offset: 3}
	assertOffsetLikeEncodingJSON(t, []any{1, silentStream{own}})
	assert.EqualValues(t, 3, own.Offset, "a method's own error is not altered")
}

func TestAFaultInAFieldComesBeforeOneInASpreadText(t *testing.T) {
	v := struct {
		Rest  json.RawMessage `json:",embed"`
		Field chan int
	}{Rest: json.RawMessage(`[`)}
	_, want := json.Marshal(v) //nolint:staticcheck // it is meant to fail
	_, got := ecmajson.Marshal(v)
	assert.EqualError(t, got, want.Error())
}
