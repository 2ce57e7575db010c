package measure

import (
	"errors"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"sync"
	"time"
)

// waitsMetric is a histogram of the times from the collector's asking every
// goroutine to stop until the last one has. The others stand still meanwhile.
const waitsMetric = "/sched/pauses/stopping/gc:seconds"

// collectionGap is the rest between two collections. A goroutine that cannot be
// stopped also holds up a collection that is under way, which the metric does
// not count. With a rest, it is more often met by the start of one.
const collectionGap = time.Millisecond

// LongestWait calls fn while another goroutine forces one collection after
// another, and returns the longest that any waited for the program to stop. That
// is the upper edge of a histogram's bucket, so it is up to a quarter too long.
func LongestWait(fn func() error) (time.Duration, error) {
	// Otherwise a large allocation would start a collection just before the loop that fills it.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	runtime.GC() // ends any collection that began earlier
	before := readWaits()
	finished := make(chan struct{})
	var collector sync.WaitGroup
	collector.Go(func() { collectUntil(finished) })
	err := fn()
	close(finished)
	collector.Wait()
	wait, ok := longestSince(before, readWaits())
	if !ok {
		err = errors.Join(err, errors.New(waitsMetric+" counted no collection"))
	}
	return wait, err
}

func collectUntil(finished <-chan struct{}) {
	for {
		time.Sleep(collectionGap)
		runtime.GC()
		select {
		case <-finished:
			return
		default:
		}
	}
}

func readWaits() *metrics.Float64Histogram {
	samples := []metrics.Sample{{Name: waitsMetric}}
	metrics.Read(samples)
	return samples[0].Value.Float64Histogram()
}

// longestSince returns the edge of the highest bucket that has grown, if any has.
func longestSince(before, after *metrics.Float64Histogram) (time.Duration, bool) {
	for i, count := range slices.Backward(after.Counts) {
		if count > before.Counts[i] {
			seconds := after.Buckets[i+1]
			if math.IsInf(seconds, 1) {
				seconds = after.Buckets[i]
			}
			return time.Duration(seconds * float64(time.Second)), true
		}
	}
	return 0, false
}
