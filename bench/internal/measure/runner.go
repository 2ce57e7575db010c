// Package measure times competing functions under the same conditions.
package measure

import (
	"errors"
	"runtime"
	"sync"
	"time"
)

// A Batch is the cost of a run of calls.
type Batch struct {
	Elapsed time.Duration
	// Allocs and Bytes count heap allocations, if HasMemory is set.
	Allocs, Bytes uint64
	HasMemory     bool
}

// A Runner makes a number of calls to the code under test and reports their cost.
type Runner func(calls int) (Batch, error)

// Serial returns a Runner that calls fn from one goroutine.
func Serial(fn func() error) Runner {
	return func(calls int) (Batch, error) {
		return observe(func() error { return repeat(fn, calls) })
	}
}

// Parallel returns a Runner that shares the calls among GOMAXPROCS goroutines.
// The shares are fixed beforehand, since a common counter would cost as much
// as encoding a tiny value.
func Parallel(fn func() error) Runner {
	return func(calls int) (Batch, error) {
		workers := runtime.GOMAXPROCS(0)
		errs := make([]error, workers)
		return observe(func() error {
			var group sync.WaitGroup
			for i := range workers {
				group.Go(func() { errs[i] = repeat(fn, (calls+i)/workers) })
			}
			group.Wait()
			return errors.Join(errs...)
		})
	}
}

func repeat(fn func() error, calls int) error {
	for range calls {
		if err := fn(); err != nil {
			return err
		}
	}
	return nil
}

func observe(work func() error) (Batch, error) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	err := work()
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	return Batch{
		Elapsed:   elapsed,
		Allocs:    after.Mallocs - before.Mallocs,
		Bytes:     after.TotalAlloc - before.TotalAlloc,
		HasMemory: true,
	}, err
}
