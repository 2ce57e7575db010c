package fuzz_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// FuzzRecode holds the encoder that turns text into text to its general rule, which is
// the walk over the parsed text. They must agree on errors too.
func FuzzRecode(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{drawText(s), s.Bytes(choiceBytes)} })
	f.Fuzz(func(t *testing.T, text string, choices []byte) {
		s := draw.From(choices)
		sample, _ := ecmajson.Parse(text)
		for range 3 {
			setup := drawPlainSetup(s)
			if s.OneIn(2) {
				setup = setup.filtered(compare.DrawFilter(s, sample))
			}
			v := draw.Pick[any](s, json.RawMessage(text), []json.RawMessage{json.RawMessage(text), nil})
			recoded := requireConfigAgrees(t, setup, setup.config(), v)
			walked := marshalOutcome(setup.config(compare.Identity), v)
			if setup.goRules && !recoded.Failed() && !walked.Failed() && compare.RepeatsKey(text) {
				// Only a replacer makes Go's rules drop every shadowed member.
				recoded.Text, walked.Text = meaningOf(t, setup, v), meaningOf(t, setup.with(compare.Identity, "Identity"), v)
			}
			if setup.goRules && recoded.Failed() && compare.RepeatsKey(text) && !walked.Failed() {
				require.Contains(t, recoded.Error, "is past ±", "only a number can be at fault in a shadowed member")
				continue
			}
			requireSameOutcome(t, setup, "The walk over "+text, recoded, walked)
		}
	})
}

func meaningOf(t *testing.T, setup setup, v any) string {
	return stringify(t, parseExactly(t, marshalOutcome(setup.config(ecmajson.Space(0)), v).Text))
}
