package suite

import (
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A Result is a suite's measurements, a row for each workload. Every row has
// the same encoders, measured in the same number of processes.
type Result struct {
	Suite Suite
	Rows  []Row
}

// A Row is the outcome of one workload's trials, one in each process.
type Row struct {
	Workload string
	Group    workload.Group
	Cell     workload.Cell `json:",omitzero"`
	// Size is the length of the JSON text, in bytes.
	Size    int
	Entries []Entry
}

// An Entry is how one encoder did on one workload.
type Entry struct {
	Encoder string
	// Verdict is the worst that any process gave.
	Verdict check.Verdict
	// Costs has an element for each process. It is zero where the encoder failed.
	Costs []measure.Cost
}

// Timed reports whether the entry's costs were measured.
func (e Entry) Timed() bool {
	return e.Verdict.Grade != check.Failed
}

// IsOurFault reports whether this is ecmajson missing the expected bytes.
func (e Entry) IsOurFault() bool {
	return libraryOf(e.Encoder) == Ecmajson && e.Verdict.Grade > check.Unchecked
}

// Processes returns the number of processes that measured the row.
func (r Row) Processes() int {
	if len(r.Entries) == 0 {
		return 0
	}
	return len(r.Entries[0].Costs)
}

// Entry returns that of an encoder. If the encoder did not run on this row, it reports false.
func (r Row) Entry(encoder string) (Entry, bool) {
	i := slices.IndexFunc(r.Entries, func(entry Entry) bool { return entry.Encoder == encoder })
	if i < 0 {
		return Entry{}, false
	}
	return r.Entries[i], true
}

// fastest returns what the fastest of these encoders cost in one process, if
// any of them was timed.
func (r Row) fastest(process int, encoders ...string) (fastest measure.Cost, ok bool) {
	for _, entry := range r.Entries {
		if !entry.Timed() || !slices.Contains(encoders, entry.Encoder) {
			continue
		}
		if cost := entry.Costs[process]; !ok || cost.Nanoseconds < fastest.Nanoseconds {
			fastest, ok = cost, true
		}
	}
	return fastest, ok
}

// TimeLess returns the nanoseconds by which the fastest of these encoders took
// longer than the contender less, in one process. It reports false if either was
// not timed, or if noise has left no difference.
func (r Row) TimeLess(less string, process int, encoders ...string) (float64, bool) {
	whole, wholeOK := r.fastest(process, encoders...)
	part, partOK := r.fastest(process, less)
	rest := whole.Nanoseconds - part.Nanoseconds
	return rest, wholeOK && partOK && rest > 0
}

// ByGroup splits the result into one for each group of workloads.
func (r Result) ByGroup() []Result {
	var parts []Result
	for _, group := range append(workload.Groups(), workload.GroupFile) {
		rows := slices.DeleteFunc(slices.Clone(r.Rows), func(row Row) bool { return row.Group != group })
		if len(rows) > 0 {
			parts = append(parts, Result{Suite: r.Suite, Rows: rows})
		}
	}
	return parts
}

// Title names the job and the group of a result that ByGroup returned.
func (r Result) Title() string {
	return r.Suite.Title + ", " + r.Rows[0].Group.Title()
}
