package fuzz_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// verbatim is a marshaler that no encoder can know by its type.
type verbatim string

func (v verbatim) MarshalJSON() ([]byte, error) { return []byte(v), nil }

// FuzzMarshalerOutput has a marshaler return any text, which the Go rules must check,
// compact and indent as encoding/json does, and the JavaScript rules re-encode as Node does.
func FuzzMarshalerOutput(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{drawText(s), s.Byte()} })
	f.Fuzz(func(t *testing.T, text string, indentChoice byte) {
		skipIfTooDeepForNode(t, text)
		indent := draw.Pick(draw.From([]byte{indentChoice}), compare.Indents...)
		nested := struct{ Before, List, After any }{1, []json.RawMessage{json.RawMessage(text), nil}, 2}
		values := []any{verbatim(text), nested, json.Number(text)}
		for _, v := range values {
			require.NoError(t, compare.GoRules(v, indent), "%q in a %T", text, v)
		}
		node := oracle.Node(t)
		for _, v := range values {
			require.NoError(t, compare.Law(node, v), "%q in a %T", text, v)
		}
		if compare.RepeatsKey(text) {
			requireShadowedMembersDropped(t, node, text)
		}
	})
}

// requireShadowedMembersDropped checks the one case in which a replacer that changes
// nothing has marshaler output re-encoded: it must still mean the same to Node.
func requireShadowedMembersDropped(t *testing.T, node *oracle.Process, text string) {
	output, err := ecmajson.Std(compare.Identity).Marshal(verbatim(text))
	require.NoError(t, err)
	want, err := compare.RoundTrip(node, text)
	require.NoError(t, err)
	got, err := compare.RoundTrip(node, string(output))
	require.NoError(t, err)
	require.Equal(t, want, got, "%q", text)

	// encoding/json reads all lone surrogates and invalid bytes alike, so it sees repeats where Node sees none.
	if !compare.RepeatsKey(want) {
		require.False(t, compare.RepeatsKey(string(output)), "%q became %q", text, output)
	}
}

// skipIfTooDeepForNode leaves out texts on which JSON.stringify might run out of stack.
func skipIfTooDeepForNode(t *testing.T, text string) {
	if strings.Count(text, "[")+strings.Count(text, "{") > 1000 {
		t.Skip("Node's stack may be too small for this text")
	}
}
