package fuzz_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

func typeAndChoices(s *draw.Source) []any {
	return []any{uint16(s.Uint64()), s.Bytes(choiceBytes)}
}

// FuzzMarshal holds every entry point of the Go rules to encoding/json: bytes, errors and panics.
func FuzzMarshal(f *testing.F) {
	addSeeds(f, typeAndChoices)
	f.Fuzz(func(t *testing.T, typeNumber uint16, choices []byte) {
		s := draw.From(choices)
		indent := draw.Pick(s, compare.Indents...)
		for _, v := range compare.Passings(drawPointer(typeNumber, draw.Filler{Source: s})) {
			require.NoError(t, compare.GoRules(v, indent), "%#v", v)
		}
	})
}
