//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import (
	"bytes"
	"encoding/json"
	"encoding/json/jsontext"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func prepareCanonical(w workload.Workload, _ *node.Process) (Trial, error) {
	text, err := w.Text()
	if err != nil {
		return Trial{}, err
	}
	// Canonicalize works in place, so it gets a copy. Both sides then leave the
	// text untouched, and allocate their result.
	canonicalize := func() ([]byte, error) {
		value := jsontext.Value(bytes.Clone(text))
		err := value.Canonicalize()
		return value, err
	}
	want, err := canonicalize()
	if err != nil {
		return Trial{}, err
	}
	// Canonicalize rounds big integers, which ecmajson does only on request.
	config := ecmajson.JS(ecmajson.Canonical(), ecmajson.BigInts(ecmajson.BigIntRound))
	var message any = json.RawMessage(text)
	trial := Trial{Size: len(text)}
	trial.addEncoder(Ecmajson, measure.Serial, func() ([]byte, error) { return config.Marshal(message) }, want)
	trial.addEncoder(JSONv2, measure.Serial, canonicalize, want)
	return trial, nil
}
