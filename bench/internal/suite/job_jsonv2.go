//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import (
	"bytes"
	jsonv1 "encoding/json"
	"encoding/json/v2"
	"io"
	"runtime"
	"slices"

	goccyv1 "github.com/goccy/go-json"
	goccy "github.com/goccy/go-json/v2"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
	"github.com/ecmajson/ecmajson/jsonv2"
)

const goccyV2 = "goccy-v2" // goccy's own drop-in for encoding/json/v2

// workloadsForJSONv2 leaves out a type that has a malformed tag, which encoding/json/v2 refuses.
func workloadsForJSONv2() []workload.Workload {
	return slices.DeleteFunc(workload.All(), func(w workload.Workload) bool { return w.Name == "terraform-plan" })
}

// prepareJSONv2 gives each package no options, unless the value has a time.Duration, which needs
// one. The order of a map's members is then free, so an output need only be the same JSON value.
func prepareJSONv2(w workload.Workload, _ *node.Process) (Trial, error) {
	value, err := w.Value()
	if err != nil {
		return Trial{}, err
	}
	var options []json.Options
	var goccyOptions []goccy.Options
	want, err := json.Marshal(value)
	if err != nil {
		options, goccyOptions = append(options, jsonv1.FormatDurationAsNano(true)), append(goccyOptions, goccyv1.FormatDurationAsNano(true))
		want, err = json.Marshal(value, options...)
		if err != nil {
			return Trial{}, err
		}
	}
	trial := Trial{Size: len(want)}
	trial.addSameValue(Ecmajson, func() ([]byte, error) { return jsonv2.Marshal(value, options...) }, want)
	trial.addSameValue(JSONv2, func() ([]byte, error) { return json.Marshal(value, options...) }, want)
	trial.addSameValue(goccyV2, func() ([]byte, error) { return goccy.Marshal(value, goccyOptions...) }, want)
	return trial, nil
}

func largeSlices() []workload.Workload {
	return slices.DeleteFunc(workload.Huge(), func(w workload.Workload) bool {
		return w.Name != "huge-ints" && w.Name != "huge-structs" && w.Name != "huge-bytes"
	})
}

func prepareJSONv2Write(w workload.Workload, _ *node.Process) (Trial, error) {
	value, err := w.Value()
	if err != nil {
		return Trial{}, err
	}
	want, err := json.Marshal(value)
	trial := Trial{Size: len(want)}
	trial.addColdWriter(Ecmajson, func(out io.Writer) error { return jsonv2.MarshalWrite(out, value) }, want)
	trial.addColdWriter(JSONv2, func(out io.Writer) error { return json.MarshalWrite(out, value) }, want)
	trial.addColdWriter(goccyV2, func(out io.Writer) error { return goccy.MarshalWrite(out, value) }, want)
	return trial, err
}

// addColdWriter empties the pools before each call, so that all it allocates is all it needs.
func (t *Trial) addColdWriter(name string, write func(io.Writer) error, want []byte) {
	run := measure.Serial(func() error { return write(io.Discard) })
	t.Contenders = append(t.Contenders, Contender{
		Name: name,
		Run: func(calls int) (measure.Batch, error) {
			runtime.GC()
			runtime.GC()
			return run(calls)
		},
		output: func() ([]byte, error) {
			var written bytes.Buffer
			err := write(&written)
			return written.Bytes(), err
		},
		want: want,
	})
}
