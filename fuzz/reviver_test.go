package fuzz_test

import (
	"fmt"
	"testing"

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

		revived, err := ecmajson.Parse(text, ecmajson.Reviver(hook.revive))
		require.Equal(t, evalInNode(t, node, call), m.log.transcript(dump(revived), err), "%q\n%s", text, call)
	})
}
