package suite

import (
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func TestMeasureFlagsWrongEncodersAndSkipsFailedOnes(t *testing.T) {
	var trial Trial
	add := func(name, output string, err error, perCall time.Duration) {
		pretend := func(func() error) measure.Runner {
			return func(calls int) (measure.Batch, error) {
				return measure.Batch{Elapsed: perCall * time.Duration(calls)}, err
			}
		}
		trial.addEncoder(name, pretend, func() ([]byte, error) { return []byte(output), err }, []byte("[1]"))
	}
	add("wrong", "[2]", nil, 10)
	add("failing", "", errors.New("refused"), 20)
	add("right", "[1]", nil, 30)

	row, err := Suite{}.Measure(workload.Workload{}, trial, measure.Schedule{Rounds: 1, SampleTime: time.Microsecond})
	require.NoError(t, err)
	var grades []check.Grade
	var times []float64
	for _, entry := range row.Entries {
		grades = append(grades, entry.Verdict.Grade)
		times = append(times, entry.Costs[0].Nanoseconds)
	}
	assert.Equal(t, []check.Grade{check.Wrong, check.Failed, check.Exact}, grades)
	assert.Equal(t, []float64{10, 0, 30}, times)
}

func timed(encoder string, nanoseconds, bytes float64) Entry {
	return Entry{Encoder: encoder, Costs: []measure.Cost{{Nanoseconds: nanoseconds, Bytes: bytes}}}
}

func TestRatiosAreTakenWithinEachProcess(t *testing.T) {
	entry := func(encoder string, times ...float64) Entry {
		e := Entry{Encoder: encoder}
		for _, nanoseconds := range times {
			e.Costs = append(e.Costs, measure.Cost{Nanoseconds: nanoseconds})
		}
		return e
	}
	result := Result{Rows: []Row{
		{Workload: "a", Entries: []Entry{entry(Ecmajson, 1, 10, 100), entry(Stdlib, 4, 90, 100)}},
		{Workload: "b", Entries: []Entry{entry(Ecmajson, 1, 1, 1), entry(Stdlib, 1, 1, 25)}},
	}}
	summary, _ := result.Summarize(againstStdlib, Ecmajson)
	assert.InDeltaSlice(t, []float64{2, 3, 5}, []float64{summary.Mean.Low, summary.Mean.Median, summary.Mean.High}, 1e-9)
	assert.Equal(t, measure.Spread{Median: 1, Low: 1, High: 25}, summary.Worst)

	overhead, _ := result.Summarize(Comparison{Against: []string{Stdlib}, Overhead: true}, Ecmajson)
	assert.Equal(t, measure.Spread{Median: 4, Low: 1, High: 9}, overhead.Worst)
}

func TestAnySpellingStillNeedsTheSameValue(t *testing.T) {
	for output, want := range map[string]check.Grade{`{"b":"<","a":1}`: check.Exact, `{"a":1}`: check.Wrong} {
		var trial Trial
		trial.addSameValue("rival", func() ([]byte, error) { return []byte(output), nil }, []byte(`{"a":1,"b":"\u003c"}`))
		assert.Equal(t, want, trial.Contenders[0].Check().Grade, output)
	}
}

func TestTheRivalIsChosenForEachWorkload(t *testing.T) {
	failedGoccy := Entry{Encoder: Goccy, Verdict: check.Verdict{Grade: check.Failed}}
	result := Result{
		Suite: Suite{Subject: Ecmajson, Comparisons: []Comparison{againstRival, againstNode, againstRivalMemory}},
		Rows: []Row{
			{Workload: "a", Entries: []Entry{timed(Ecmajson, 10, 100), timed(Goccy, 80, 800), timed(Sonic, 900, 1)}},
			{Workload: "b", Entries: []Entry{timed(Ecmajson, 10, 100), timed(Goccy, 900, 1), timed(Sonic, 5, 1350)}},
			{Workload: "c", Entries: []Entry{timed(Ecmajson, 10, 100), failedGoccy, timed(Sonic, 20, 25)}},
		},
	}
	summaries := result.Summaries()
	require.Len(t, summaries, 2, "Node did not take part")

	speed, memory := summaries[0], summaries[1]
	assert.InDelta(t, 2, speed.Mean.Median, 1e-9)
	assert.Equal(t, 0.5, speed.Worst.Median)
	assert.Equal(t, "b", speed.WorstWorkload)
	assert.InDelta(t, 3, memory.Mean.Median, 1e-9)
	assert.Equal(t, 0.25, memory.Worst.Median)
	assert.Equal(t, "c", memory.WorstWorkload)
}
