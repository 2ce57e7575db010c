package suite

import (
	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func prepareJS(w workload.Workload, js *node.Process) (Trial, error) {
	value, goText, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	want, err := expected(js, node.Stringify, value)
	if err != nil {
		return Trial{}, err
	}
	config := ecmajson.JS()
	trial := Trial{Size: len(goText)}
	trial.addEncoder(EcmajsonJS, measure.Serial, func() ([]byte, error) { return config.Marshal(value) }, want)
	trial.addEncoder(Ecmajson, measure.Serial, func() ([]byte, error) { return ecmajson.Marshal(value) }, goText)
	trial.addNode(js, node.Stringify, want, want)
	return trial, nil
}

func prepareReplacer(w workload.Workload, js *node.Process) (Trial, error) {
	value, goText, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	unmasked, err := expected(js, node.Stringify, value)
	if err != nil {
		return Trial{}, err
	}
	want, err := expected(js, node.Replace, value)
	if err != nil {
		return Trial{}, err
	}
	replacer := ecmajson.Replacer(maskPersonalData)
	trial := Trial{Size: len(goText), Contenders: []Contender{{
		Name: EcmajsonJS,
		Run: measure.Serial(func() error {
			_, err := ecmajson.Stringify(value, replacer)
			return err
		}),
		output: func() ([]byte, error) {
			text, err := ecmajson.Stringify(value, replacer)
			return []byte(text), err
		},
		want: want,
	}}}
	trial.addNode(js, node.Replace, unmasked, want)
	return trial, nil
}

// maskPersonalData is the twin of the replacer that Node runs.
func maskPersonalData(_ any, key string, value any) (any, error) {
	if key == node.NameKey || key == node.EmailKey {
		return node.Mask, nil
	}
	return value, nil
}

// expected returns nil without Node, which leaves the output unchecked.
func expected(js *node.Process, operation node.Operation, value any) ([]byte, error) {
	if js == nil {
		return nil, nil
	}
	return js.Expect(operation, value)
}
