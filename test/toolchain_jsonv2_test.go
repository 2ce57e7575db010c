//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package ecmajson_test

import (
	"encoding/json/jsontext"
	"errors"
	"testing"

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
