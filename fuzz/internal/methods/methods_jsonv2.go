//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package methods

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/jsonv2"
)

// MarshalJSONTo writes a value in one of the ways that an Encoder offers, or declines to.
// When Flaky it may return an error, or write less than a value.
func MarshalJSONTo(enc *jsontext.Encoder, temper Temper, receiver any) error {
	s := sourceFor("MarshalJSONTo", receiver)
	if temper.fails(s) {
		return draw.Pick(s,
			func() error { return ErrRefused },
			func() error { return nil },
			func() error { return errors.Join(enc.WriteToken(jsontext.Null), errors.ErrUnsupported) },
			func() error { return enc.WriteToken(jsontext.BeginArray) },
		)()
	}
	switch s.Below(4) {
	case 0:
		return errors.ErrUnsupported
	case 1:
		return enc.WriteToken(jsontext.String(s.BrokenString()))
	case 2:
		return draw.Pick(s, json.MarshalEncode, jsonv2.MarshalEncode)(enc, map[string]any{s.Key(): s.Float(), "nil": []int(nil), "<": s.ValidString()})
	default:
		return enc.WriteValue(jsontext.Value(s.Document(2)))
	}
}
