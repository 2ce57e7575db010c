// Package workload supplies the values that the encoders are timed on.
package workload

// A Workload is a named input. It is built on demand so that only one is in
// memory at a time: the others would add to the collector's work.
type Workload struct {
	Name string
	// Value builds the value to encode. Every call gives an equal one.
	Value func() (any, error)
	// Text reads the document behind the value. It is nil for generated values.
	Text func() ([]byte, error)
}

// All returns the public workloads, then the service workloads.
func All() []Workload {
	return append(Public(), Service()...)
}
