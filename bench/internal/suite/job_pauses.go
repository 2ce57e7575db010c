package suite

import (
	"runtime"
	"runtime/debug"
	"time"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A quick call is repeated for minObservedTime. Each call has only a good chance of being
// met by the start of a collection while it cannot be stopped.
const minObservedTime = 400 * time.Millisecond

// preparePauses gives each encoder a process of its own. With little else on the
// heap a collection is short, so many of them meet the call.
func preparePauses(w workload.Workload, _ *node.Process) (Trial, error) {
	value, want, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	contender := func(name string, output func() ([]byte, error)) Contender {
		run := task{Kind: pausesTask, Library: name, Workload: w.Name, Size: len(want)}.inNewProcesses
		return Contender{Name: name, Run: run, output: output, want: want}
	}
	return Trial{Size: len(want), Contenders: []Contender{
		contender(Ecmajson, func() ([]byte, error) { return ecmajson.Marshal(value) }),
		contender(Stdlib, func() ([]byte, error) { return want, nil }), // it wrote want, which took long enough
		contender(Loop, func() ([]byte, error) { return want, nil }),
	}}, nil
}

// timeLongestPause returns the collector's longest wait as the batch's time.
// A long copy cannot be stopped, and its wait includes the faults of fresh pages.
// Touching them beforehand does not help, as the collections hand them back.
func timeLongestPause(t task) (measure.Batch, error) {
	call := func() error {
		fresh := make([]byte, t.Size)
		for i := range fresh {
			fresh[i] = byte(i)
		}
		runtime.KeepAlive(fresh)
		return nil
	}
	if t.Library != Loop {
		l, value, err := t.resolve(workload.Huge())
		if err != nil {
			return measure.Batch{}, err
		}
		call = func() error {
			_, err := l.marshal(value)
			return err
		}
	}
	// Building the value leaves garbage. The runtime would hand that back to the system inside the
	// next large allocation, whoever makes it, and cannot be stopped while it does.
	debug.FreeOSMemory()
	wait, err := measure.LongestWait(func() error {
		for start := time.Now(); time.Since(start) < minObservedTime; {
			if err := call(); err != nil {
				return err
			}
		}
		return nil
	})
	return measure.Batch{Elapsed: wait}, err
}
