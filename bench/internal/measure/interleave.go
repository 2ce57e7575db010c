package measure

import (
	"math/rand/v2"
	"time"
)

// A Schedule says how long to measure.
type Schedule struct {
	// Rounds is the number of samples taken of each runner.
	Rounds int
	// SampleTime is about how long a sample lasts. Zero asks for single calls
	// with no warming up.
	SampleTime time.Duration
}

// A Cost is what one call takes: the median of the samples.
type Cost struct {
	Nanoseconds float64
	// Allocs and Bytes count heap allocations, if HasMemory is set.
	Allocs, Bytes float64
	HasMemory     bool
}

// Interleave samples every runner once a round, so that a slow spell of the
// machine falls on all alike, and returns their costs in the order given. Each
// round is shuffled, so that no runner always inherits the same one's garbage.
func Interleave(runners []Runner, schedule Schedule) ([]Cost, error) {
	calls := make([]int, len(runners))
	for i, run := range runners {
		var err error
		calls[i], err = callsLasting(run, schedule.SampleTime)
		if err != nil {
			return nil, err
		}
	}
	batches := make([][]Batch, len(runners))
	for range schedule.Rounds {
		for _, i := range rand.Perm(len(runners)) {
			batch, err := sample(runners[i], calls[i], schedule)
			if err != nil {
				return nil, err
			}
			batches[i] = append(batches[i], batch)
		}
	}
	costs := make([]Cost, len(runners))
	for i := range costs {
		costs[i] = costPerCall(batches[i], calls[i])
	}
	return costs, nil
}

// fewestCalls keeps one pause from deciding a slow call's sample.
const fewestCalls = 4

// callsLasting estimates how many calls fill the target time.
func callsLasting(run Runner, target time.Duration) (int, error) {
	if target == 0 {
		return 1, nil
	}
	// The first call may compile a plan, so it says nothing about the rest.
	if _, err := run(1); err != nil {
		return 0, err
	}
	for calls := 1; ; calls *= 3 {
		batch, err := run(calls)
		if err != nil {
			return 0, err
		}
		if batch.Elapsed > target/4 {
			return max(fewestCalls, int(float64(calls)*float64(target)/float64(batch.Elapsed))), nil
		}
	}
}

// sample times a batch after an untimed lead-in, which refills the runner's
// pools and lets a collection started by the previous runner end.
//
// No collection is forced: that would give every sample an empty heap and
// forgive the garbage that it leaves. This way a sample starts and ends at
// arbitrary points of the collector's cycle. If few samples meet a collection,
// the median leaves it out, which favours the runner that allocates most.
func sample(run Runner, calls int, schedule Schedule) (Batch, error) {
	if schedule.SampleTime > 0 {
		if _, err := run(max(1, calls/4)); err != nil {
			return Batch{}, err
		}
	}
	return run(calls)
}

func costPerCall(batches []Batch, calls int) Cost {
	var costs []Cost
	for _, batch := range batches {
		costs = append(costs, Cost{
			Nanoseconds: float64(batch.Elapsed) / float64(calls),
			Allocs:      float64(batch.Allocs) / float64(calls),
			Bytes:       float64(batch.Bytes) / float64(calls),
			HasMemory:   batch.HasMemory,
		})
	}
	return MedianCost(costs)
}

// MedianCost returns the median of each part of costs, which must not be empty.
func MedianCost(costs []Cost) Cost {
	var nanoseconds, allocs, bytes []float64
	for _, cost := range costs {
		nanoseconds = append(nanoseconds, cost.Nanoseconds)
		allocs = append(allocs, cost.Allocs)
		bytes = append(bytes, cost.Bytes)
	}
	return Cost{Nanoseconds: Median(nanoseconds), Allocs: Median(allocs), Bytes: Median(bytes), HasMemory: costs[0].HasMemory}
}
