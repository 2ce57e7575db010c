package suite

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A Trial is a suite's contenders, set up for one workload.
type Trial struct {
	// Size is the length of the JSON text, in bytes.
	Size       int
	Contenders []Contender

	temporaryFolder string
}

// Close removes the files that the trial made, if any.
func (t Trial) Close() error {
	return os.RemoveAll(t.temporaryFolder)
}

// A Contender is one encoder, ready to do one job on one workload.
type Contender struct {
	Name string
	// Run may be called only after Check, which is when Node gets its input.
	Run measure.Runner

	output func() ([]byte, error)
	want   []byte
	// anySpelling is set if the output need only be the same JSON value as want.
	anySpelling bool
}

// Check does the job once and judges the output.
func (c Contender) Check() check.Verdict {
	verdict := check.Output(c.output, c.want)
	if c.anySpelling && verdict.Grade == check.OtherBytes {
		return check.Verdict{Grade: check.Exact}
	}
	return verdict
}

// Prepare builds w and sets up those of the encoders that can do the suite's
// job. js is nil if there is no Node; it serves one trial at a time. The
// caller must close the trial.
func (s Suite) Prepare(w workload.Workload, encoders []string, js *node.Process) (Trial, error) {
	trial, err := s.prepare(w, js)
	if err != nil {
		return Trial{}, fmt.Errorf("%s: %w", w.Name, err)
	}
	trial.keepOnly(encoders...)
	if len(trial.Contenders) == 0 {
		return Trial{}, errors.Join(fmt.Errorf("none of the chosen encoders can do the job %s", s.Name), trial.Close())
	}
	return trial, nil
}

func (t *Trial) keepOnly(encoders ...string) {
	t.Contenders = slices.DeleteFunc(t.Contenders, func(c Contender) bool {
		return !slices.Contains(encoders, libraryOf(c.Name))
	})
}

// A driver is measure.Serial or measure.Parallel.
type driver func(func() error) measure.Runner

func (t *Trial) addEncoder(name string, drive driver, encode func() ([]byte, error), want []byte) {
	run := drive(func() error {
		_, err := encode()
		return err
	})
	t.Contenders = append(t.Contenders, Contender{Name: name, Run: run, output: encode, want: want})
}

// addLibraries adds each Go package's Marshal.
func (t *Trial) addLibraries(drive driver, value any, want []byte) {
	for _, l := range libraries {
		t.addEncoder(l.name, drive, func() ([]byte, error) { return l.marshal(value) }, want)
	}
}

// addSameValue adds an encoder that may spell and order its output as it likes.
func (t *Trial) addSameValue(name string, encode func() ([]byte, error), want []byte) {
	t.addEncoder(name, measure.Serial, encode, want)
	t.Contenders[len(t.Contenders)-1].anySpelling = true
}

func (t *Trial) addCopy(drive driver, output []byte) {
	t.addEncoder(Copy, drive, func() ([]byte, error) { return bytes.Clone(output), nil }, output)
}

func (t *Trial) addNode(js *node.Process, operation node.Operation, input, want []byte) {
	if js == nil {
		return
	}
	load := func() ([]byte, error) { return js.Load(operation, input) }
	t.Contenders = append(t.Contenders, Contender{Name: Node, Run: js.Time, output: load, want: want})
}
