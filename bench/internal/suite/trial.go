package suite

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A Heat is a suite's contenders, set up for one workload.
type Heat struct {
	// Size is the length of the JSON text, in bytes.
	Size       int
	Contenders []Contender
}

// A Contender is one encoder, ready to do one job on one workload.
type Contender struct {
	Name string
	// Run may be called only after Check, which is when Node gets its input.
	Run measure.Runner

	output func() ([]byte, error)
	want   []byte
}

// Check does the job once and judges the output.
func (c Contender) Check() check.Verdict {
	return check.Output(c.output, c.want)
}

// IsOurs reports whether name is ecmajson, under either set of rules.
func IsOurs(name string) bool {
	return name == Ecmajson || name == EcmajsonJS
}

// Prepare builds w and sets up those of the encoders that can do the suite's
// job. js is nil if there is no Node; it serves one heat at a time.
func (s Suite) Prepare(w workload.Workload, encoders []string, js *node.Process) (Heat, error) {
	heat, err := s.prepare(w, js)
	if err != nil {
		return Heat{}, fmt.Errorf("%s: %w", w.Name, err)
	}
	heat.Contenders = slices.DeleteFunc(heat.Contenders, func(c Contender) bool {
		if IsOurs(c.Name) {
			return !slices.Contains(encoders, Ecmajson)
		}
		return !slices.Contains(encoders, c.Name)
	})
	return heat, nil
}

// A driver is measure.Serial or measure.Parallel.
type driver func(func() error) measure.Runner

func (h *Heat) addEncoder(name string, drive driver, encode func() ([]byte, error), want []byte) {
	run := drive(func() error {
		_, err := encode()
		return err
	})
	h.Contenders = append(h.Contenders, Contender{Name: name, Run: run, output: encode, want: want})
}

func (h *Heat) addCopy(drive driver, output []byte) {
	h.addEncoder(Copy, drive, func() ([]byte, error) { return bytes.Clone(output), nil }, output)
}

func (h *Heat) addNode(js *node.Process, operation node.Operation, input, want []byte) {
	if js == nil {
		return
	}
	load := func() ([]byte, error) { return js.Load(operation, input) }
	h.Contenders = append(h.Contenders, Contender{Name: Node, Run: js.Time, output: load, want: want})
}
