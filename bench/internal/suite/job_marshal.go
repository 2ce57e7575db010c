package suite

import (
	"encoding/json"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func prepareMarshal(w workload.Workload, js *node.Process) (Trial, error) {
	return marshalTrial(w, measure.Serial, js)
}

// prepareParallel leaves Node out, as it encodes on one thread.
func prepareParallel(w workload.Workload, _ *node.Process) (Trial, error) {
	return marshalTrial(w, measure.Parallel, nil)
}

func marshalTrial(w workload.Workload, drive driver, js *node.Process) (Trial, error) {
	value, want, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(want)}
	trial.addLibraries(drive, value, want)
	trial.addNode(js, node.Stringify, want, want)
	trial.addCopy(drive, want)
	return trial, nil
}

func prepareIndent(w workload.Workload, js *node.Process) (Trial, error) {
	const indent = "  "
	value, err := w.Value()
	if err != nil {
		return Trial{}, err
	}
	want, err := json.MarshalIndent(value, "", indent)
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(want)}
	for _, l := range libraries {
		trial.addEncoder(l.name, measure.Serial, func() ([]byte, error) { return l.marshalIndent(value, "", indent) }, want)
	}
	trial.addNode(js, node.Indent, want, want)
	trial.addCopy(measure.Serial, want)
	return trial, nil
}

// valueAndJSON returns w's value and encoding/json's bytes for it.
func valueAndJSON(w workload.Workload) (any, []byte, error) {
	value, err := w.Value()
	if err != nil {
		return nil, nil, err
	}
	text, err := json.Marshal(value)
	return value, text, err
}
