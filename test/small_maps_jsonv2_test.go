//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package ecmajson_test

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/jsonv2"
)

func textOrPointer(text []byte, err error) string {
	if e, ok := errors.AsType[*json.SemanticError](err); ok {
		return "semantic error at " + string(e.JSONPointer)
	}
	if e, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return "syntactic error at " + string(e.JSONPointer)
	}
	return textOrError(text, err)
}

func TestNestedSmallMapsEqualJSONv2(t *testing.T) {
	sorted, invalid, repeats := json.Deterministic(true), jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true)
	eachNestOfMaps(scaled(65, 13), func(_ *mapMaker, v any) {
		v = afterAMap(v)
		for _, opts := range [][]json.Options{
			{sorted}, {sorted, invalid}, {sorted, invalid, repeats}, {sorted, jsontext.WithIndent("     "), json.FormatNilMapAsNull(true)},
		} {
			want := textOrPointer(json.Marshal(v, opts...))
			require.Equal(t, want, textOrPointer(jsonv2.Marshal(v, opts...)))
			var written strings.Builder
			err := jsonv2.MarshalWrite(&written, v, opts...)
			require.Equal(t, want, textOrPointer([]byte(written.String()), err))
		}
		// In any order, each entry must come once.
		want, wantErr := json.Marshal(v)
		got, err := jsonv2.Marshal(v)
		if require.Equal(t, wantErr == nil, err == nil); err == nil {
			require.Len(t, got, len(want))
			require.JSONEq(t, string(want), string(got))
		}
	})
}
