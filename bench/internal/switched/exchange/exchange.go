// Package exchange declares what the benchmark and the switched program send each other, as gobs.
package exchange

import "github.com/ecmajson/ecmajson/bench/internal/measure"

// A Request asks the program to encode its value a number of times.
type Request struct {
	// If Workload is set, the program first decodes Text as its new value.
	Workload string
	Text     []byte
	Calls    int
	// ProfilePath is where to write a CPU profile of the calls, if anywhere.
	ProfilePath string
}

// An Answer has the cost of the calls, and their output if the value is new.
type Answer struct {
	Batch  measure.Batch
	Output []byte
}
