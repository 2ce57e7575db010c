package fuzz_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

func (s setup) filtered(filter compare.Filter) setup {
	s.options, s.names = slices.Concat(s.options, filter.Options()), append(slices.Clip(s.names), filter.String())
	return s
}

func parseExactly(t *testing.T, text string) any {
	t.Helper()
	v, err := compare.ParseExactly(text)
	require.NoError(t, err, "%q", text)
	return v
}

func stringify(t *testing.T, v any, options ...ecmajson.Option) string {
	t.Helper()
	text, err := ecmajson.Stringify(v, options...)
	require.NoError(t, err)
	return text
}

// drawDefinedSubject draws a value that has no Undefined and no cycle.
func drawDefinedSubject(s *draw.Source, typeNumber uint16) any {
	switch s.Below(6) {
	case 4:
		return verbatim(s.Document(4))
	case 5:
		return repeated(twinMaker{Source: s}.parsed(4).value, 1+s.Below(5))
	}
	return draw.Pick(s, compare.Passings(drawPointer(typeNumber, draw.Filler{Source: s}))...)
}

// FuzzPaths holds Pick, Omit and Mask to a naive filter over the parsed plain output.
func FuzzPaths(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{uint16(s.Uint64()), s.Bytes(2 * choiceBytes)} })
	f.Fuzz(func(t *testing.T, typeNumber uint16, choices []byte) {
		s := draw.From(choices)
		v := drawDefinedSubject(s, typeNumber)
		for range 4 {
			require.NoError(t, compare.Paths(s, v), "a %T", v)
		}
	})
}

// TestBothWalksFindTheSameCycleUnderPaths matters because one more turn would show what a path hid.
func TestBothWalksFindTheSameCycleUnderPaths(t *testing.T) {
	runCases(t, caseCount(), func(t *testing.T, s *draw.Source) {
		g := drawGraph(s, "<")
		v := g.vertices[0].container
		setup := setup{goRules: s.OneIn(2)}.filtered(compare.DrawFilter(s, parseExactly(t, stringify(t, v, ecmajson.Decycle()))))
		setup = setup.with(ecmajson.Mask("absent"), "Mask[absent]") // The filter may have no path.
		requireSameOutcome(t, setup, g.js, marshalOutcome(setup.config(), v), marshalOutcome(setup.config(compare.Identity), v))
	})
}
