package record

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// saved returns the path of a record with one measurement.
func saved(t *testing.T, machine, workload, encoder string, nanoseconds float64, grade check.Grade) string {
	t.Helper()
	entry := suite.Entry{Encoder: encoder, Verdict: check.Verdict{Grade: grade}, Costs: []measure.Cost{{Nanoseconds: nanoseconds}}}
	result := suite.Result{Suite: suite.Suite{Name: "job"}, Rows: []suite.Row{{Workload: workload, Entries: []suite.Entry{entry}}}}
	path := filepath.Join(t.TempDir(), "results.json")
	require.NoError(t, Record{Conditions: []string{machine}, Results: []suite.Result{result}}.Save(path))
	return path
}

func TestCombiningKeepsEveryProcessAndTheWorstVerdict(t *testing.T) {
	all, err := Load([]string{
		saved(t, "pc", "a", "x", 1, check.Exact), saved(t, "pc", "a", "x", 2, check.Wrong), saved(t, "pc", "a", "x", 3, check.Exact),
	})
	require.NoError(t, err)
	assert.Equal(t, []suite.Entry{{
		Encoder: "x", Verdict: check.Verdict{Grade: check.Wrong},
		Costs: []measure.Cost{{Nanoseconds: 1}, {Nanoseconds: 2}, {Nanoseconds: 3}},
	}}, all.Results[0].Rows[0].Entries)
}

func TestResultsThatDoNotBelongTogetherAreRefused(t *testing.T) {
	first := saved(t, "pc", "a", "x", 1, check.Exact)
	unrelated := filepath.Join(t.TempDir(), "other.json")
	require.NoError(t, os.WriteFile(unrelated, []byte(`{"a":1}`), 0o600))
	for message, path := range map[string]string{
		"cannot be combined":                    saved(t, "laptop", "a", "x", 1, check.Exact),
		"different encoders":                    saved(t, "pc", "a", "y", 1, check.Exact),
		"a was measured in 2 processes, and b":  saved(t, "pc", "b", "x", 1, check.Exact),
		"other.json: not a benchmark's results": unrelated,
	} {
		_, err := Load([]string{first, first, path})
		assert.ErrorContains(t, err, message)
	}
}
