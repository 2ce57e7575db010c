package suite

import (
	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func prepareJS(w workload.Workload, js *node.Process) (Heat, error) {
	value, goText, err := valueAndJSON(w)
	if err != nil {
		return Heat{}, err
	}
	want, err := expected(js, node.Stringify, value)
	if err != nil {
		return Heat{}, err
	}
	config := ecmajson.JS()
	heat := Heat{Size: len(goText)}
	heat.addEncoder(EcmajsonJS, measure.Serial, func() ([]byte, error) { return config.Marshal(value) }, want)
	heat.addEncoder(Ecmajson, measure.Serial, func() ([]byte, error) { return ecmajson.Marshal(value) }, goText)
	heat.addNode(js, node.Stringify, want, want)
	return heat, nil
}

func prepareReplacer(w workload.Workload, js *node.Process) (Heat, error) {
	value, goText, err := valueAndJSON(w)
	if err != nil {
		return Heat{}, err
	}
	unmasked, err := expected(js, node.Stringify, value)
	if err != nil {
		return Heat{}, err
	}
	want, err := expected(js, node.Replace, value)
	if err != nil {
		return Heat{}, err
	}
	replacer := ecmajson.Replacer(maskPersonalData)
	heat := Heat{Size: len(goText), Contenders: []Contender{{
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
	heat.addNode(js, node.Replace, unmasked, want)
	return heat, nil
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
