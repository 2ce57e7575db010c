//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import (
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"io"
)

// sameValueAsV1 turns off the defaults of v2 that would change the JSON value,
// and sorts map keys as every other encoder here does.
var sameValueAsV1 = jsonv2.JoinOptions(
	jsonv2.Deterministic(true),
	jsonv2.FormatNilMapAsNull(true),
	jsonv2.FormatNilSliceAsNull(true),
	json.FormatDurationAsNano(true),
	json.OmitEmptyWithLegacySemantics(true),
)

var toolchainLibraries = []library{{
	name:    JSONv2,
	marshal: func(v any) ([]byte, error) { return jsonv2.Marshal(v, sameValueAsV1) },
	marshalIndent: func(v any, prefix, indent string) ([]byte, error) {
		return jsonv2.Marshal(v, sameValueAsV1, jsontext.WithIndentPrefix(prefix), jsontext.WithIndent(indent))
	},
	newEncoder: func(w io.Writer) encoder { return jsonv2Encoder{jsontext.NewEncoder(w, sameValueAsV1)} },
	parse:      intoAny(func(text []byte, v any) error { return jsonv2.Unmarshal(text, v) }),
}}

type jsonv2Encoder struct {
	tokens *jsontext.Encoder
}

func (e jsonv2Encoder) Encode(v any) error {
	return jsonv2.MarshalEncode(e.tokens, v)
}
