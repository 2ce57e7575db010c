package suite

import "github.com/ecmajson/ecmajson/bench/internal/measure"

// A Comparison sets a suite's subject against the fastest of some contenders.
type Comparison struct {
	Label   string
	Against []string
	// Memory compares bytes, not time.
	Memory bool
	// Overhead is set where the other side is being measured against the
	// subject, so that a lower ratio is the better one.
	Overhead bool
	// Less names a contender whose time is taken from both sides, if any.
	Less string
}

// Ratio returns the other side's cost over the subject's, so that above 1 the
// subject is ahead. It reports false if either side was not timed, or has no
// time left once that of Less is taken from it.
func (c Comparison) Ratio(row Row, subject string) (measure.Spread, bool) {
	ratios := c.ratios(row, subject)
	if ratios == nil {
		return measure.Spread{}, false
	}
	return measure.SpreadOf(ratios), true
}

// ratios has an element for each process. Costs are divided only within a
// process, where both sides met the same state of the machine.
func (c Comparison) ratios(row Row, subject string) []float64 {
	var ratios []float64
	for process := range row.Processes() {
		own, ownOK := row.fastest(process, subject)
		other, otherOK := row.fastest(process, c.Against...)
		if c.Less != "" {
			own.Nanoseconds, ownOK = row.TimeLess(c.Less, process, subject)
			other.Nanoseconds, otherOK = row.TimeLess(c.Less, process, c.Against...)
		}
		switch {
		case !ownOK || !otherOK:
			return nil
		case c.Memory:
			// Counting nothing as one byte keeps the ratio finite.
			ratios = append(ratios, max(other.Bytes, 1)/max(own.Bytes, 1))
		default:
			ratios = append(ratios, other.Nanoseconds/own.Nanoseconds)
		}
	}
	return ratios
}

func (c Comparison) isWorse(ratio, than float64) bool {
	if c.Overhead {
		return ratio > than
	}
	return ratio < than
}

// A Summary condenses a comparison's ratios over the workloads that have one.
type Summary struct {
	Comparison Comparison
	Workloads  int
	// Mean is the spread of the processes' geometric means.
	Mean measure.Spread
	// Worst is the ratio of the workload whose median is worst.
	Worst         measure.Spread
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
	byProcess := make([][]float64, r.Rows[0].Processes())
	for _, row := range r.Rows {
		ratios := comparison.ratios(row, subject)
		if ratios == nil {
			continue
		}
		if spread := measure.SpreadOf(ratios); summary.Workloads == 0 || comparison.isWorse(spread.Median, summary.Worst.Median) {
			summary.Worst, summary.WorstWorkload = spread, row.Workload
		}
		summary.Workloads++
		for process, ratio := range ratios {
			byProcess[process] = append(byProcess[process], ratio)
		}
	}
	if summary.Workloads == 0 {
		return Summary{}, false
	}
	means := make([]float64, len(byProcess))
	for process, ratios := range byProcess {
		means[process] = measure.GeometricMean(ratios)
	}
	summary.Mean = measure.SpreadOf(means)
	return summary, true
}
