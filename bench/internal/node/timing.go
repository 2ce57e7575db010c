package node

import (
	"time"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
)

// An Operation is a job that Node can time.
type Operation string

// The operations.
const (
	Stringify Operation = "stringify" // JSON.stringify, then to UTF-8 bytes
	Indent    Operation = "indent"    // the same, indented by two spaces
	Replace   Operation = "replace"   // JSON.stringify with the masking replacer, left as a string
	Parse     Operation = "parse"     // UTF-8 bytes to a string, then JSON.parse
)

// The replacer of the Replace operation puts Mask in place of these two members.
const (
	NameKey  = "name"
	EmailKey = "email"
	Mask     = "***"
)

// Load gives Node the JSON text that later calls to Time work on, and returns
// the JSON that one call of the operation gives. Timestamps stay strings, which
// Node writes faster than it does a Date.
func (p *Process) Load(operation Operation, text []byte) ([]byte, error) {
	answer, err := p.ask(request{Command: "load", Operation: operation, Text: text})
	return answer.Text, err
}

// Time is a [measure.Runner] for the operation last loaded. Node reads its own
// clock, so the exchange with it is not counted.
func (p *Process) Time(calls int) (measure.Batch, error) {
	answer, err := p.ask(request{Command: "time", Calls: calls})
	return measure.Batch{Elapsed: time.Duration(answer.Nanoseconds)}, err
}
