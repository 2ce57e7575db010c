package suite

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"runtime"
	"sync"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

const callsInFlight = 10_000

// The workloads, which differ in how the same value reaches the writer.
const (
	plainCall       = "plain"         // Encode of the value itself
	nestedCall      = "nested"        // Encode of three marshalers around it, which have returned
	nestedInnerCall = "nested-inside" // the same, but the innermost one writes, so none has returned
)

func inFlightWorkloads() []workload.Workload {
	return []workload.Workload{workload.Page(plainCall), workload.Page(nestedCall), workload.Page(nestedInnerCall)}
}

func prepareInFlight(w workload.Workload, _ *node.Process) (Trial, error) {
	value, text, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(text)}
	want := append(text, '\n')
	for _, l := range libraries {
		// The others stay out, as sonic would hold gigabytes in the nested calls.
		if l.name != Ecmajson && l.name != Stdlib {
			continue
		}
		trial.Contenders = append(trial.Contenders, Contender{
			Name: l.name,
			Run:  task{Kind: inFlightTask, Library: l.name, Workload: w.Name}.inNewProcesses,
			output: func() ([]byte, error) {
				var written bytes.Buffer
				err := encodeAs(w.Name, l, &written, value)
				return written.Bytes(), err
			},
			want: want,
		})
	}
	return trial, nil
}

// encodeAs writes value to w in the way that the workload's name stands for.
func encodeAs(workloadName string, l library, w io.Writer, value any) error {
	wrap := func(inner any) any { return &marshaler{func() ([]byte, error) { return l.marshal(inner) }} }
	switch workloadName {
	case nestedCall:
		return l.newEncoder(w).Encode(wrap(wrap(wrap(value))))
	case nestedInnerCall:
		writing := &marshaler{func() ([]byte, error) { return []byte("null"), l.newEncoder(w).Encode(value) }}
		return l.newEncoder(io.Discard).Encode(wrap(wrap(writing)))
	}
	return l.newEncoder(w).Encode(value)
}

// A marshaler has a function as its MarshalJSON.
type marshaler struct {
	marshal func() ([]byte, error)
}

func (m *marshaler) MarshalJSON() ([]byte, error) {
	return m.marshal()
}

// measureCallsInFlight returns the heap and the stacks that the calls hold while
// all of them wait in their writers, as they do for slow clients.
func measureCallsInFlight(t task) (measure.Batch, error) {
	l, value, err := t.resolve(inFlightWorkloads())
	if err != nil {
		return measure.Batch{}, err
	}
	// What the library learns of the types is shared, so it is not counted.
	if err := encodeAs(t.Workload, l, io.Discard, value); err != nil {
		return measure.Batch{}, err
	}
	errs := make([]error, callsInFlight)
	release := make(chan struct{})
	before := heldMemory()

	var waiting, running sync.WaitGroup
	waiting.Add(callsInFlight)
	for i := range callsInFlight {
		running.Go(func() {
			w := &stalledWriter{waiting: &waiting, release: release}
			errs[i] = encodeAs(t.Workload, l, w, value)
			if !w.reached {
				errs[i] = errors.Join(errors.New("nothing was written"), errs[i])
				waiting.Done()
			}
		})
	}
	waiting.Wait()
	held := heldMemory() - before
	close(release)
	running.Wait()
	return measure.Batch{Bytes: held, HasMemory: true}, cmp.Or(errs...)
}

// heldMemory collects twice, since a sync.Pool keeps idle items through one collection.
func heldMemory() uint64 {
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc + stats.StackInuse
}

// A stalledWriter discards what it is given, but not before release is closed.
type stalledWriter struct {
	waiting *sync.WaitGroup
	release <-chan struct{}
	reached bool
}

func (w *stalledWriter) Write(text []byte) (int, error) {
	if !w.reached {
		w.reached = true
		w.waiting.Done()
	}
	<-w.release
	return len(text), nil
}
