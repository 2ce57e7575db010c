//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package fuzz_test

import (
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
