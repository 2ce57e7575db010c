package suite

import (
	"context"
	"runtime"
	"runtime/pprof"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// Measure checks each contender of the trial, then times those that gave an
// answer, right or wrong.
func (s Suite) Measure(w workload.Workload, trial Trial, schedule measure.Schedule) (Row, error) {
	row := Row{Workload: w.Name, Group: w.Group, Cell: w.Cell, Size: trial.Size}
	var runners []measure.Runner
	for _, c := range trial.Contenders {
		entry := Entry{Encoder: c.Name, Verdict: c.Check(), Costs: make([]measure.Cost, 1)}
		row.Entries = append(row.Entries, entry)
		if entry.Timed() {
			labels := pprof.Labels("suite", s.Name, "workload", w.Name, "encoder", c.Name)
			runners = append(runners, labelled(c.Run, labels))
		}
	}
	if w.Group == workload.GroupMatrix {
		schedule.SampleTime /= ShortSampleDivisor
	}
	if s.singleCalls {
		schedule.SampleTime = 0
	}
	if s.OneRound {
		schedule.Rounds = 1
	}
	// Otherwise what the checks left behind would set the collector's pace.
	runtime.GC()
	costs, err := measure.Interleave(runners, schedule)
	if err != nil {
		return Row{}, err
	}
	for i, entry := range row.Entries {
		if entry.Timed() {
			row.Entries[i].Costs[0], costs = costs[0], costs[1:]
		}
	}
	return row, nil
}

// labelled lets pprof's -tagfocus pick one contender out of a profile.
func labelled(run measure.Runner, labels pprof.LabelSet) measure.Runner {
	return func(calls int) (batch measure.Batch, err error) {
		pprof.Do(context.Background(), labels, func(context.Context) { batch, err = run(calls) })
		return batch, err
	}
}
