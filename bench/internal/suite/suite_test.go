package suite

import (
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
)

func TestRaceFlagsWrongEncodersAndSkipsFailedOnes(t *testing.T) {
	var heat Heat
	add := func(name, output string, err error, perCall time.Duration) {
		pretend := func(func() error) measure.Runner {
			return func(calls int) (measure.Batch, error) {
				return measure.Batch{Elapsed: perCall * time.Duration(calls)}, err
			}
		}
		heat.addEncoder(name, pretend, func() ([]byte, error) { return []byte(output), err }, []byte("[1]"))
	}
	add("wrong", "[2]", nil, 10)
	add("failing", "", errors.New("refused"), 20)
	add("right", "[1]", nil, 30)

	row, err := Suite{}.Race("list", heat, measure.Schedule{Rounds: 1, SampleTime: time.Microsecond})
	require.NoError(t, err)
	var grades []check.Grade
	var times []float64
	for _, entry := range row.Entries {
		grades = append(grades, entry.Verdict.Grade)
		times = append(times, entry.Cost.Nanoseconds)
	}
	assert.Equal(t, []check.Grade{check.Wrong, check.Failed, check.Exact}, grades)
	assert.Equal(t, []float64{10, 0, 30}, times)
}

func timed(encoder string, nanoseconds, bytes float64) Entry {
	return Entry{Encoder: encoder, Cost: measure.Cost{Nanoseconds: nanoseconds, Bytes: bytes}}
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
	assert.InDelta(t, 2, speed.Mean, 1e-9)
	assert.Equal(t, 0.5, speed.Worst)
	assert.Equal(t, "b", speed.WorstWorkload)
	assert.InDelta(t, 3, memory.Mean, 1e-9)
	assert.Equal(t, 0.25, memory.Worst)
	assert.Equal(t, "c", memory.WorstWorkload)
}
