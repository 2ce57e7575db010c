//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2_test

import (
	"encoding/json/v2"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson/jsonv2"
)

func TestAQuotedNaNHasTheOffsetOfItsQuote(t *testing.T) {
	for _, v := range []any{math.NaN(), []float64{math.NaN()}, struct {
		F float64 `json:",string"`
	}{math.Inf(1)}} {
		var want, got *json.SemanticError
		_, err := json.Marshal(v, json.StringifyNumbers(true))
		assert.ErrorAs(t, err, &want)
		_, err = jsonv2.Marshal(v, json.StringifyNumbers(true))
		assert.ErrorAs(t, err, &got)
		assert.Equal(t, want.ByteOffset, got.ByteOffset, "%T", v)
	}
}

func TestAnInvalidNameIsRefusedInAMapWhoseKeysAreRemembered(t *testing.T) {
	var v any
	for depth := range 90 {
		v = map[string]any{"a": v, "b\xff": 1.0}
		_, want := json.Marshal(v, json.Deterministic(true))
		_, got := jsonv2.Marshal(v, json.Deterministic(true))
		if !assert.EqualError(t, got, want.Error(), "depth %d", depth) {
			return
		}
	}
}
