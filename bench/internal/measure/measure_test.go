package measure

import (
	"errors"
	"maps"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMedian(t *testing.T) {
	values := []float64{900, 1, 3}
	assert.Equal(t, 3.0, Median(values))
	assert.Equal(t, []float64{900, 1, 3}, values, "the input keeps its order")
	assert.Equal(t, 2.5, Median([]float64{900, 1, 3, 2}))
	assert.Equal(t, 7.0, Median([]float64{7}))
}

func TestGeometricMean(t *testing.T) {
	assert.InDelta(t, 1, GeometricMean([]float64{2, 0.5}), 1e-12)
	assert.InDelta(t, 4, GeometricMean([]float64{1, 4, 16}), 1e-12)
}

func TestRoundsComeInEveryOrder(t *testing.T) {
	var turns []rune
	var runners []Runner
	for _, name := range "abc" {
		runners = append(runners, func(int) (Batch, error) {
			turns = append(turns, name)
			return Batch{}, nil
		})
	}
	_, err := Interleave(runners, Schedule{Rounds: 500})
	require.NoError(t, err)
	orders := map[string]bool{}
	for round := range slices.Chunk(turns, len(runners)) {
		orders[string(round)] = true
	}
	assert.Equal(t, []string{"abc", "acb", "bac", "bca", "cab", "cba"}, slices.Sorted(maps.Keys(orders)))
}

func TestPreparedHeapKeepsOnlyTheLivePart(t *testing.T) {
	PrepareHeap()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	assert.InEpsilon(t, LiveHeapSize, stats.HeapAlloc, 0.1)
	assert.Greater(t, stats.HeapIdle, uint64(touchedSize*9/10))
}

// pretend is a runner with a made-up clock.
func pretend(perCall time.Duration, bytes uint64) Runner {
	return func(calls int) (Batch, error) {
		n := uint64(calls)
		return Batch{Elapsed: perCall * time.Duration(calls), Allocs: 2 * n, Bytes: bytes * n, HasMemory: true}, nil
	}
}

func TestInterleaveReportsCostPerCall(t *testing.T) {
	costs, err := Interleave([]Runner{pretend(50, 64), pretend(time.Second, 8)}, Schedule{3, time.Millisecond})
	require.NoError(t, err)
	assert.Equal(t, []Cost{{50, 2, 64, true}, {1e9, 2, 8, true}}, costs)
}

func TestBatchesFillTheSampleTime(t *testing.T) {
	calls, err := callsLasting(pretend(time.Microsecond, 0), time.Millisecond)
	require.NoError(t, err)
	assert.Equal(t, 1000, calls)
}

func TestSingleCallsGetNoWarmUpAndOutliersAreIgnored(t *testing.T) {
	times := []time.Duration{10, 9000, 12}
	run := func(calls int) (Batch, error) {
		assert.Equal(t, 1, calls)
		batch := Batch{Elapsed: times[0]}
		times = times[1:]
		return batch, nil
	}
	costs, err := Interleave([]Runner{run}, Schedule{Rounds: 3})
	require.NoError(t, err)
	assert.Equal(t, []Cost{{Nanoseconds: 12}}, costs)
}

var escaped atomic.Pointer[[4096]byte]

func TestRunnersCountCallsAndAllocations(t *testing.T) {
	const calls = 1001
	for name, drive := range map[string]func(func() error) Runner{"serial": Serial, "parallel": Parallel} {
		var made atomic.Int64
		batch, err := drive(func() error {
			made.Add(1)
			escaped.Store(new([4096]byte))
			return nil
		})(calls)
		require.NoError(t, err)
		assert.EqualValues(t, calls, made.Load(), name)
		assert.GreaterOrEqual(t, batch.Allocs, uint64(calls), name)
		assert.InEpsilon(t, calls*4096, batch.Bytes, 0.25, name)
	}
}

func TestAnErrorStopsTheMeasuring(t *testing.T) {
	broken := errors.New("broken")
	fail := func() error { return broken }
	for _, run := range []Runner{Serial(fail), Parallel(fail)} {
		_, err := Interleave([]Runner{run}, Schedule{1, time.Millisecond})
		assert.ErrorIs(t, err, broken)
	}
}
