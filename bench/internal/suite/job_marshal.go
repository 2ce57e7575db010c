package suite

import (
	"encoding/json"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func prepareMarshal(w workload.Workload, js *node.Process) (Heat, error) {
	return marshalHeat(w, measure.Serial, js)
}

// prepareParallel leaves Node out, as it encodes on one thread.
func prepareParallel(w workload.Workload, _ *node.Process) (Heat, error) {
	return marshalHeat(w, measure.Parallel, nil)
}

func marshalHeat(w workload.Workload, drive driver, js *node.Process) (Heat, error) {
	value, want, err := valueAndJSON(w)
	if err != nil {
		return Heat{}, err
	}
	heat := Heat{Size: len(want)}
	for _, l := range libraries {
		heat.addEncoder(l.name, drive, func() ([]byte, error) { return l.marshal(value) }, want)
	}
	heat.addNode(js, node.Stringify, want, want)
	heat.addCopy(drive, want)
	return heat, nil
}

func prepareIndent(w workload.Workload, js *node.Process) (Heat, error) {
	const indent = "  "
	value, err := w.Value()
	if err != nil {
		return Heat{}, err
	}
	want, err := json.MarshalIndent(value, "", indent)
	if err != nil {
		return Heat{}, err
	}
	heat := Heat{Size: len(want)}
	for _, l := range libraries {
		heat.addEncoder(l.name, measure.Serial, func() ([]byte, error) { return l.marshalIndent(value, "", indent) }, want)
	}
	heat.addNode(js, node.Indent, want, want)
	heat.addCopy(measure.Serial, want)
	return heat, nil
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
