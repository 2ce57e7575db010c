package suite

import (
	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// preparePauses gives each call a process of its own. With little else on the
// heap a collection is short, so hundreds of them meet the call.
func preparePauses(w workload.Workload, _ *node.Process) (Trial, error) {
	value, want, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	add := func(name string, output func() ([]byte, error)) Contender {
		run := task{Kind: pausesTask, Library: name, Workload: w.Name}.inNewProcesses
		return Contender{Name: name, Run: run, output: output, want: want}
	}
	return Trial{Size: len(want), Contenders: []Contender{
		add(Ecmajson, func() ([]byte, error) { return ecmajson.Marshal(value) }),
		add(Stdlib, func() ([]byte, error) { return want, nil }), // it wrote want, which took long enough
	}}, nil
}

// timeLongestPause returns the collector's longest wait as the batch's time.
func timeLongestPause(t task) (measure.Batch, error) {
	l, value, err := t.resolve(workload.Huge())
	if err != nil {
		return measure.Batch{}, err
	}
	wait, err := measure.LongestWait(func() error {
		_, err := l.marshal(value)
		return err
	})
	return measure.Batch{Elapsed: wait}, err
}
