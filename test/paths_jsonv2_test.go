//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package ecmajson_test

import (
	"encoding/json"
	"testing"

	"github.com/ecmajson/ecmajson"
)

type spreading[T any] struct {
	Z    int `json:"z"`
	Rest T   `json:",embed"`
}

func TestShapingReachesSpreadMembers(t *testing.T) {
	members := map[string]any{"a": leaf{1}, "k": secretText}
	for _, v := range []any{
		spreading[map[string]any]{0, members},
		spreading[*map[string]any]{0, &members},
		spreading[json.RawMessage]{0, json.RawMessage(`{"a":{"K":1},"k":"` + secretText + `"}`)},
	} {
		assertBothEncode(t, `{"z":0,"a":{},"k":"***"}`, v, ecmajson.Mask("k"), ecmajson.Omit("a.K"))
		assertBothEncode(t, `{"V":[{"a":{"K":1}}]}`, box[[]any]{[]any{v}}, ecmajson.Pick("**.K"))
		assertBothEncode(t, `{"a":{"K":1},"z":0}`, v, ecmajson.SortKeys(), ecmajson.Omit("k"))
		assertBothEncode(t, `{"z":0,"a":"…","…":"…"}`, v, ecmajson.Abridge(ecmajson.Limits{Items: 2, Depth: 1}))
	}
	assertBothEncode(t, `{"z":0,"k":"x"}`, spreading[map[string]password]{0, map[string]password{"k": secretText}}, writing[password]("x"))
	assertBothEncode(t, `{"z":0,"K":"***"}`, spreading[*leaf]{0, &leaf{1}}, ecmajson.Mask("K"))
	assertBothEncode(t, `{}`, spreading[json.RawMessage]{0, json.RawMessage(`{"\u007a":1,"z":2}`)}, ecmajson.Omit("z"))
	assertBothEncode(t, `["?"]`, []any{spreading[json.RawMessage]{0, json.RawMessage(`{"a":1,`)}}, answering("?"))
	assertDiscreet(t, spreading[json.RawMessage]{0, json.RawMessage(`{"k":` + secretText + `}`)})
}

func TestShapingReachesTheOutputOfMarshalJSONTo(t *testing.T) {
	v := streamed(`{"k":"` + secretText + `","a":1}`)
	assertBothEncode(t, `{"V":{"a":1,"k":"***"}}`, box[streamed]{v}, ecmajson.Mask("V.k"), ecmajson.SortKeys())
	assertBothEncode(t, `[0]`, []streamed{v}, writing[streamed](0))
	assertBothEncode(t, `{"a":1}`, v, writing[json.RawMessage](0), ecmajson.Omit("k"))
	assertBothEncode(t, `["?"]`, []streamed{"[1,"}, answering("?"))
	assertDiscreet(t, streamed(`{"k":`+secretText+`}`))
	assertDiscreet(t, streamed(`{"k":{"`+secretText+`":}}`))
}
