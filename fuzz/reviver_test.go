package fuzz_test

import (
	"fmt"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// TestReviverCallsMatchNode compares each call's holder, key, value and source, and the
// result, while the reviver replaces, adds and deletes members on its way.
func TestReviverCallsMatchNode(t *testing.T) {
	node := oracle.Node(t)
	if node.Major() < 26 {
		t.Skipf("the oracle for a reviver's source text is Node 26, and this is Node %d", node.Major())
	}
	runCases(t, 2*caseCount(), func(t *testing.T, s *draw.Source) {
		m := twinMaker{s, new(callLog)}
		text := s.Document(3)
		hook := drawScript(m, m.parsed, refuseValue)
		call := fmt.Sprintf(`transcript((log) => dump(JSON.parse(Buffer.from("%x", "hex"), %s)))`, text, hook.js())

		revived, err := ecmajson.Parse(text, ecmajson.Reviver(func(holder any, key string, value any, source string) (any, error) {
			// A source is the token's own bytes, whereas Node has decoded the text before parsing it.
			require.Contains(t, text, source)
			if !utf8.ValidString(source) {
				source = askNode(t, node, "String(input)", source)
			}
			return hook.revive(holder, key, value, source)
		}))
		require.Equal(t, evalInNode(t, node, call), m.log.transcript(dump(revived), err), "%q\n%s", text, call)
	})
}
