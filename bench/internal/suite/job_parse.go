package suite

import (
	"encoding/json"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func prepareParse(w workload.Workload, js *node.Process) (Trial, error) {
	text, err := w.Text()
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(text)}
	for _, l := range libraries {
		trial.Contenders = append(trial.Contenders, parser(l, text))
	}
	trial.addNode(js, node.Parse, text, nil)

	// Parsers differ in the types that they return and in key order, so results
	// are compared in the form that encoding/json gives them.
	want, err := normalize(text)
	if err != nil {
		return Trial{}, err
	}
	for i, c := range trial.Contenders {
		trial.Contenders[i].want = want
		trial.Contenders[i].output = func() ([]byte, error) {
			result, err := c.output()
			if err != nil {
				return nil, err
			}
			return normalize(result)
		}
	}
	return trial, nil
}

func parser(l library, text []byte) Contender {
	return Contender{
		Name: l.name,
		Run: measure.Serial(func() error {
			_, err := l.parse(text)
			return err
		}),
		output: func() ([]byte, error) {
			value, err := l.parse(text)
			if err != nil {
				return nil, err
			}
			return json.Marshal(value)
		},
	}
}

func normalize(text []byte) ([]byte, error) {
	var value any
	if err := json.Unmarshal(text, &value); err != nil {
		return nil, err
	}
	return json.Marshal(value)
}
