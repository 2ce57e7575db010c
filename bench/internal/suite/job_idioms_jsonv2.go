//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"io"
	"net/netip"
	"strconv"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
	"github.com/ecmajson/ecmajson/jsonv2"
)

// idiomOptions returns the options for a workload of V2Idioms, as each package makes them.
func idiomOptions(name string) (ours, theirs []json.Options) {
	with := func(a, b *json.Marshalers) (_, _ []json.Options) {
		return []json.Options{json.WithMarshalers(a)}, []json.Options{json.WithMarshalers(b)}
	}
	switch name {
	case "v2-marshalers-unused":
		unused := func(netip.Prefix) ([]byte, error) { return []byte("null"), nil }
		unusedTo := func(tokens *jsontext.Encoder, _ netip.Addr) error { return tokens.WriteToken(jsontext.Null) }
		return with(jsonv2.JoinMarshalers(jsonv2.MarshalFunc(unused), jsonv2.MarshalToFunc(unusedTo)),
			json.JoinMarshalers(json.MarshalFunc(unused), json.MarshalToFunc(unusedTo)))
	case "v2-marshal-func":
		withUnit := func(g workload.Grams) ([]byte, error) {
			return append(strconv.AppendInt(append(make([]byte, 0, 16), '"'), int64(g), 10), `g"`...), nil
		}
		return with(jsonv2.MarshalFunc(withUnit), json.MarshalFunc(withUnit))
	case "v2-marshal-to-func":
		inKilos := func(tokens *jsontext.Encoder, g workload.Grams) error {
			return tokens.WriteToken(jsontext.Int(int64(g / 1000)))
		}
		return with(jsonv2.MarshalToFunc(inKilos), json.MarshalToFunc(inKilos))
	case "v2-stringify-numbers":
		ours = append(ours, json.StringifyNumbers(true))
	case "v2-options-v1":
		ours = append(ours, jsonv1.DefaultOptionsV1())
	}
	return ours, ours
}

func prepareV2Idioms(w workload.Workload, _ *node.Process) (Trial, error) {
	value, err := w.Value()
	if err != nil {
		return Trial{}, err
	}
	ours, theirs := idiomOptions(w.Name)
	standard := func() ([]byte, error) {
		workload.MarshalEncode = json.MarshalEncode
		return json.Marshal(value, theirs...)
	}
	want, err := standard()
	trial := Trial{Size: len(want)}
	trial.addEncoder(Ecmajson, measure.Serial, func() ([]byte, error) {
		workload.MarshalEncode = jsonv2.MarshalEncode
		return jsonv2.Marshal(value, ours...)
	}, want)
	trial.addEncoder(JSONv2, measure.Serial, standard, want)
	return trial, err
}

// ecmajsonWithV2Encode is package jsonv2 on methods that still call the MarshalEncode of encoding/json/v2.
const ecmajsonWithV2Encode = "ecmajson-v2-encode"

func prepareV2Stream(w workload.Workload, _ *node.Process) (Trial, error) {
	value, err := w.Value()
	if err != nil {
		return Trial{}, err
	}
	want, err := json.Marshal(value)
	trial := Trial{Size: len(want)}
	add := func(name string, write func(io.Writer, any, ...json.Options) error, encode func(*jsontext.Encoder, any, ...json.Options) error) {
		trial.addColdWriter(name, func(out io.Writer) error {
			workload.MarshalEncode = encode
			return write(out, value)
		}, want)
	}
	add(Ecmajson, jsonv2.MarshalWrite, jsonv2.MarshalEncode)
	add(ecmajsonWithV2Encode, jsonv2.MarshalWrite, json.MarshalEncode)
	add(JSONv2, json.MarshalWrite, json.MarshalEncode)
	return trial, err
}
