// Package workload supplies the values that the encoders are timed on.
package workload

import "slices"

// A Workload is a named input. It is built on demand so that only one is in
// memory at a time: the others would add to the collector's work.
type Workload struct {
	Name  string
	Group Group
	// Value builds the value to encode. Every call gives an equal one.
	Value func() (any, error)
	// Text reads the document behind the value. It is nil for generated values.
	Text func() ([]byte, error)
	// Cell is set only in GroupMatrix.
	Cell Cell
}

// A Group is a set of workloads that share a table and a mean.
type Group string

// The groups.
const (
	GroupPublic  Group = "public"  // the documents that ship with Go
	GroupReal    Group = "real"    // values of other projects' types, or from their files
	GroupService Group = "service" // generated values, each of one common shape
	GroupMatrix  Group = "matrix"  // each kind of single value in each place
	GroupFile    Group = "file"    // a user's own document
)

// Groups returns the groups of the built-in workloads, in the order of the report.
func Groups() []Group {
	return []Group{GroupPublic, GroupReal, GroupService, GroupMatrix}
}

// Title describes the group to a reader of the results.
func (g Group) Title() string {
	switch g {
	case GroupPublic:
		return "public documents"
	case GroupReal:
		return "real types"
	case GroupService:
		return "service workloads"
	case GroupMatrix:
		return "each value in each place"
	}
	return "your file"
}

// All returns the workloads of every group but the matrix, which has jobs of its own.
func All() []Workload {
	return slices.Concat(Public(), Real(), Service())
}

func inGroup(group Group, workloads []Workload) []Workload {
	for i := range workloads {
		workloads[i].Group = group
	}
	return workloads
}
