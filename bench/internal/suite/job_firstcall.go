package suite

import (
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// prepareFirstCall gives each call a process of its own, because a declared
// type is new only once in a process. Types made by reflect.StructOf would be
// no substitute: they have no methods, and some encoders keep them in a slower
// cache.
func prepareFirstCall(w workload.Workload, _ *node.Process) (Trial, error) {
	value, want, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(want)}
	for _, l := range libraries {
		trial.Contenders = append(trial.Contenders, Contender{
			Name:   l.name,
			Run:    task{Kind: firstCallTask, Library: l.name, Workload: w.Name}.inNewProcesses,
			output: func() ([]byte, error) { return l.marshal(value) },
			want:   want,
		})
	}
	return trial, nil
}

type warmUp struct {
	Text  string `json:"text"`
	Count int    `json:"count"`
}

func timeFirstCall(t task) (measure.Batch, error) {
	l, value, err := t.resolve(workload.Small())
	if err != nil {
		return measure.Batch{}, err
	}
	// Another type goes first, so that the library's own start-up is not counted.
	if _, err := l.marshal(&warmUp{Text: "ready", Count: 1}); err != nil {
		return measure.Batch{}, err
	}
	return measure.Serial(func() error {
		_, err := l.marshal(value)
		return err
	})(1)
}
