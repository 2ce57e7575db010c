package suite

import (
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
)

// A Result is a suite's measurements, a row for each workload.
type Result struct {
	Suite Suite
	Rows  []Row
}

// A Row is the outcome of one heat. Every row of a result has the same encoders.
type Row struct {
	Workload string
	// Size is the length of the JSON text, in bytes.
	Size    int
	Entries []Entry
}

// An Entry is how one encoder did on one workload.
type Entry struct {
	Encoder string
	Verdict check.Verdict
	Cost    measure.Cost
}

// Timed reports whether the entry has a cost.
func (e Entry) Timed() bool {
	return e.Verdict.Grade != check.Failed
}

// IsOurFault reports whether this is ecmajson missing the expected bytes.
func (e Entry) IsOurFault() bool {
	return IsOurs(e.Encoder) && e.Verdict.Grade > check.Unchecked
}

// Fastest returns the entry of the fastest of these encoders, if any was timed.
func (r Row) Fastest(encoders ...string) (fastest Entry, ok bool) {
	for _, entry := range r.Entries {
		if !entry.Timed() || !slices.Contains(encoders, entry.Encoder) {
			continue
		}
		if !ok || entry.Cost.Nanoseconds < fastest.Cost.Nanoseconds {
			fastest, ok = entry, true
		}
	}
	return fastest, ok
}

// Ratio returns the other side's cost over the subject's, so that above 1 the
// subject is ahead. It reports false if either side was not timed.
func (c Comparison) Ratio(row Row, subject string) (float64, bool) {
	ours, oursOK := row.Fastest(subject)
	theirs, theirsOK := row.Fastest(c.Against...)
	if !oursOK || !theirsOK {
		return 0, false
	}
	if c.Memory {
		// Counting nothing as one byte keeps the ratio finite.
		return max(theirs.Cost.Bytes, 1) / max(ours.Cost.Bytes, 1), true
	}
	return theirs.Cost.Nanoseconds / ours.Cost.Nanoseconds, true
}

// A Summary condenses a comparison's ratios over the workloads that have one.
type Summary struct {
	Comparison    Comparison
	Workloads     int
	Mean          float64 // geometric
	Worst         float64
	WorstWorkload string
}

// Summaries returns a summary of each comparison whose two sides were timed.
func (r Result) Summaries() []Summary {
	var summaries []Summary
	for _, comparison := range r.Suite.Comparisons {
		if summary, ok := r.Summarize(comparison, r.Suite.Subject); ok {
			summaries = append(summaries, summary)
		}
	}
	return summaries
}

// Summarize compares subject over all rows. It reports false if none has a ratio.
func (r Result) Summarize(comparison Comparison, subject string) (Summary, bool) {
	summary := Summary{Comparison: comparison}
	var ratios []float64
	for _, row := range r.Rows {
		ratio, ok := comparison.Ratio(row, subject)
		if !ok {
			continue
		}
		if len(ratios) == 0 || ratio < summary.Worst {
			summary.Worst, summary.WorstWorkload = ratio, row.Workload
		}
		ratios = append(ratios, ratio)
	}
	if len(ratios) == 0 {
		return Summary{}, false
	}
	summary.Workloads, summary.Mean = len(ratios), measure.GeometricMean(ratios)
	return summary, true
}
