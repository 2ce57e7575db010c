package engine

import (
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
)

func TestNoResultIsPredictedPastMaxBytes(t *testing.T) {
	const size = 1 << 20
	plans, v := newPlans(), []string{strings.Repeat("a", size)}
	call := Begin(optionsWithMaxBytes(t, plans, 2*size))
	defer call.Release()
	for range 4 {
		_, _, f := call.Marshal(v)
		require.Nil(t, f)
	}
	require.True(t, call.lengths.of(uintptr(unsafe.Pointer(plans.Values.PlanOf(v)))).isSteady)

	var before, after runtime.MemStats
	call.emitter.Options = optionsWithMaxBytes(t, plans, 100)
	call.emitter.SetUp()
	runtime.ReadMemStats(&before)
	_, _, f := call.Marshal(v)
	runtime.ReadMemStats(&after)
	require.NotNil(t, f)
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(size/2))
}

// With its margins, such a length would not fit an int.
func TestNoHugeLengthIsPredicted(t *testing.T) {
	for _, length := range []int{math.MaxInt, math.MaxInt - math.MaxInt/lengthTolerance} {
		var h history
		h.note(length)
		h.note(length)
		require.False(t, h.isSteady)
	}
}

func optionsWithMaxBytes(t *testing.T, plans *plan.Cache, maxBytes int) *setup.Options {
	t.Helper()
	o := &setup.Options{MaxBytes: maxBytes}
	require.NoError(t, o.Prepare(plans, new(selection.Options)))
	return o
}

func newPlans() *plan.Cache {
	return plan.NewCache(plan.Key{Rules: rules.WatchEarly}, &ordered.Types{AsSequence: func(reflect.Type) *ordered.Sequence { return nil }})
}
