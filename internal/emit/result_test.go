package emit

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestNoResultIsPredictedPastMaxBytes(t *testing.T) {
	const size = 1 << 20
	plans, v := newPlans(), []string{strings.Repeat("a", size)}
	e := configWithMaxBytes(t, plans, 2*size).Begin()
	defer e.Release()
	for range 4 {
		_, _, f := e.Marshal(v)
		require.Nil(t, f)
	}
	require.Positive(t, plans.Values.PlanOf(v).Length.Load())

	var before, after runtime.MemStats
	e.config = configWithMaxBytes(t, plans, 100)
	runtime.ReadMemStats(&before)
	_, _, f := e.Marshal(v)
	runtime.ReadMemStats(&after)
	require.NotNil(t, f)
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(size/2))
}
