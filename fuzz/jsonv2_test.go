//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package fuzz_test

import (
	"encoding/json/jsontext"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// FuzzJSONv2 holds package jsonv2 to encoding/json/v2: bytes, errors, and how often methods run.
func FuzzJSONv2(f *testing.F) {
	addSeeds(f, typeAndChoices)
	f.Fuzz(func(t *testing.T, typeNumber uint16, choices []byte) {
		s := draw.From(choices)
		s.Tidy = true
		for _, v := range compare.Passings(drawPointer(typeNumber, draw.Filler{Source: s, Colliding: true})) {
			_, err := compare.JSONv2(s, v)
			require.NoError(t, err, "%#v", v)
		}
	})
}

// FuzzJSONv2Text does the same for the text of a marshaler, which may also be spread in a struct.
func FuzzJSONv2Text(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{drawText(s), s.Bytes(32)} })
	f.Fuzz(func(t *testing.T, text string, choices []byte) {
		type spread struct {
			A    int            `json:"a,case:ignore"`
			Rest jsontext.Value `json:",embed"`
		}
		for _, v := range []any{jsontext.Value(text), []jsontext.Value{nil, jsontext.Value(text)}, spread{Rest: jsontext.Value(text)}} {
			_, err := compare.JSONv2(draw.From(choices), v)
			require.NoError(t, err, "%q", text)
		}
	})
}

// FuzzJSONv2Encode does the same for methods that call MarshalEncode, and also holds the root
// package to encoding/json on them.
func FuzzJSONv2Encode(f *testing.F) {
	addSeeds(f, typeAndChoices)
	f.Fuzz(func(t *testing.T, typeNumber uint16, choices []byte) {
		s := draw.From(choices)
		s.Tidy = true
		v := compare.Scripted(s, func() any {
			return draw.Pick(s, compare.Passings(drawPointer(typeNumber+uint16(s.Below(4)), draw.Filler{Source: s}))...)
		})
		_, err := compare.JSONv2(s, v)
		require.NoError(t, err)
		require.NoError(t, compare.GoRules(v, draw.Pick(s, compare.Indents...)))
	})
}
