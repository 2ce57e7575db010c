package selection

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/wire"
)

func TestOnlyEqualOptionsShareAState(t *testing.T) {
	all := []Options{
		{Omits: []string{"a", "b"}}, {Omits: []string{"ab"}}, {Masks: []string{"a", "b"}}, {Omits: []string{"a"}, Masks: []string{"b"}},
		{Picks: [][]string{{"a", "b"}}}, {Picks: [][]string{{"a"}, {"b"}}}, {Picks: [][]string{{}}}, {Picks: [][]string{{}, {}}},
		{Omits: []string{"ab"}, Loose: true},
		{Allowlist: map[string]int{}}, {Allowlist: map[string]int{"a": 0, "b": 1}}, {Allowlist: map[string]int{"a": 1, "b": 0}},
	}
	sources := map[string]bool{}
	for _, o := range all {
		sources[string(o.appendSource(nil))] = true
		first, err := CompileShared(&o, quoter)
		require.NoError(t, err)
		again, _ := CompileShared(&o, quoter)
		assert.Same(t, first, again)
		other, _ := CompileShared(&o, wire.NewQuoter(wire.Escapes{}))
		assert.NotSame(t, first, other)
	}
	assert.Len(t, sources, len(all))
}
