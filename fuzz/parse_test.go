package fuzz_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// FuzzParse requires Parse to accept what Node accepts, to build the same value, and Stringify to write it back alike.
func FuzzParse(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{drawText(s)} })
	f.Fuzz(func(t *testing.T, text string) {
		node := oracle.Node(t)
		skipIfTooDeepForNode(t, text)

		input := []byte(text)
		fromBytes, bytesErr := ecmajson.Parse(input)
		clear(input) // The result must not alias it.
		fromString, err := ecmajson.Parse(text)
		require.Equal(t, err, bytesErr, "%q", text)

		wantText, nodeErr := compare.RoundTrip(node, text)
		if nodeErr != nil {
			require.ErrorContains(t, nodeErr, "SyntaxError")
			requireErrorInside(t, text, err)
			return
		}
		require.NoError(t, err, "%q", text)

		wantValue := askNode(t, node, "dump(JSON.parse(input))", text)
		require.Equal(t, wantValue, dump(fromString), "%q", text)
		require.Equal(t, wantValue, dump(fromBytes), "%q", text)
		gotText, err := ecmajson.Stringify(fromString)
		require.NoError(t, err)
		require.Equal(t, wantText, gotText, "%q", text)
	})
}

func requireErrorInside(t *testing.T, text string, err error) {
	var parseErr *ecmajson.ParseError
	require.ErrorAs(t, err, &parseErr, "%q", text)
	require.True(t, 0 <= parseErr.Offset && parseErr.Offset <= len(text), "offset %d in %q", parseErr.Offset, text)
	before := text[:parseErr.Offset]
	if !strings.Contains(before, "\r") {
		require.Equal(t, 1+strings.Count(before, "\n"), parseErr.Line, "%q", text)
	}
	require.Positive(t, parseErr.Column)
	require.NotEmpty(t, parseErr.Msg)
}
