package suite

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"net/netip"
	"slices"
	"time"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// workloadsWithMethods returns those that spend much time in their own marshal methods.
func workloadsWithMethods() []workload.Workload {
	names := []string{"terraform-plan", "codebuild-event", "k8s-node", "marshalers"}
	return slices.DeleteFunc(workload.All(), func(w workload.Workload) bool { return !slices.Contains(names, w.Name) })
}

// prepareMethods times the value's marshal methods alone, beside Marshal. No
// encoder can save that time, so what remains is the encoder's own.
func prepareMethods(w workload.Workload, _ *node.Process) (Trial, error) {
	value, want, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	calls, err := findMethodCalls(value)
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(want)}
	trial.addLibraries(measure.Serial, value, want)
	trial.keepOnly(Ecmajson, Goccy, Sonic)
	trial.Contenders = append(trial.Contenders, Contender{
		Name:   Methods,
		Run:    measure.Serial(calls.run),
		output: func() ([]byte, error) { return want, calls.checkWithin(want) },
		want:   want,
	})
	return trial, nil
}

// methodCalls has the receiver of each marshal method that encoding a value calls.
type methodCalls struct {
	ofJSON []json.Marshaler
	ofText []encoding.TextMarshaler
}

// findMethodCalls lets hooks meet the receivers, as they follow the fields that
// are written. It leaves out the methods of the standard library's types, for
// which an encoder may have a faster way of its own.
func findMethodCalls(value any) (methodCalls, error) {
	var calls methodCalls
	_, err := ecmajson.Std(
		passOver[time.Time](), passOver[json.RawMessage](), passOver[netip.Addr](),
		collectInto(&calls.ofJSON), collectInto(&calls.ofText),
	).Marshal(value)
	return calls, err
}

func passOver[T any]() ecmajson.Option {
	return ecmajson.ToJSONFor(func(T, string) (any, error) { return nil, nil })
}

func collectInto[T any](receivers *[]T) ecmajson.Option {
	return ecmajson.ToJSONFor(func(receiver T, _ string) (any, error) {
		*receivers = append(*receivers, receiver)
		return nil, nil
	})
}

func (c methodCalls) run() error {
	for _, receiver := range c.ofJSON {
		if _, err := receiver.MarshalJSON(); err != nil {
			return err
		}
	}
	for _, receiver := range c.ofText {
		if _, err := receiver.MarshalText(); err != nil {
			return err
		}
	}
	return nil
}

// checkWithin fails if a method writes something that the whole value's text
// lacks, since encoding/json then did not call it.
func (c methodCalls) checkWithin(text []byte) error {
	var receivers []any
	for _, receiver := range c.ofJSON {
		receivers = append(receivers, receiver)
	}
	for _, receiver := range c.ofText {
		receivers = append(receivers, receiver)
	}
	for _, receiver := range receivers {
		piece, err := json.Marshal(receiver)
		if err != nil {
			return err
		}
		if !bytes.Contains(text, piece) {
			return fmt.Errorf("the method of %T is not one that encoding/json calls", receiver)
		}
	}
	return nil
}
