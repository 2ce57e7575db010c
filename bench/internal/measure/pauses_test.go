package measure

import (
	"errors"
	"math"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestLongestWaitIgnoresEarlierWaits(t *testing.T) {
	waits := func(counts ...uint64) *metrics.Float64Histogram {
		return &metrics.Float64Histogram{Counts: counts, Buckets: []float64{0, 1, 2, math.Inf(1)}}
	}
	for want, after := range map[time.Duration][]*metrics.Float64Histogram{
		0:               {waits(5, 0, 1)},
		time.Second:     {waits(6, 0, 1)},
		2 * time.Second: {waits(9, 1, 1), waits(5, 0, 2)},
	} {
		for _, histogram := range after {
			wait, ok := longestSince(waits(5, 0, 1), histogram)
			assert.Equal(t, want, wait, histogram.Counts)
			assert.Equal(t, want > 0, ok, histogram.Counts)
		}
	}
}

func TestLongestWaitMeetsEvenAShortCall(t *testing.T) {
	refused := errors.New("refused")
	wait, err := LongestWait(func() error { return refused })
	assert.Equal(t, refused, err)
	assert.Positive(t, wait)
}
