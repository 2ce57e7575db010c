// Package record holds the raw results of a run, so that they can be passed
// between processes, saved, combined and reported again.
package record

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A Record is what one or more processes measured under the same conditions.
type Record struct {
	// Conditions are the lines that a reader needs to repeat the run.
	Conditions []string
	// Node is the line about Node.js, kept apart since the chart does not show it.
	Node    string
	Results []suite.Result
}

// Save writes the record to a file, as JSON.
func (r Record) Save(path string) error {
	text, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(text, '\n'), 0o644)
}

// Load reads and combines files that Save wrote.
func Load(paths []string) (Record, error) {
	var all Record
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return Record{}, err
		}
		if err := all.Add(text); err != nil {
			return Record{}, fmt.Errorf("%s: %w", path, err)
		}
	}
	return all, all.checkEven()
}

// Add takes in the JSON of another record. A workload that r has already gains
// the other's processes.
func (r *Record) Add(text []byte) error {
	var other Record
	if err := json.Unmarshal(text, &other); err != nil {
		return fmt.Errorf("not a benchmark's results: %w", err)
	}
	if len(other.Results) == 0 {
		return errors.New("not a benchmark's results")
	}
	if r.Conditions != nil && !slices.Equal(r.Conditions, other.Conditions) {
		return fmt.Errorf("results measured under %q cannot be combined with those under %q",
			strings.Join(other.Conditions, "; "), strings.Join(r.Conditions, "; "))
	}
	if r.Node != "" && other.Node != "" && r.Node != other.Node {
		return fmt.Errorf("results measured with %q cannot be combined with those with %q", other.Node, r.Node)
	}
	r.Conditions, r.Node = other.Conditions, cmp.Or(other.Node, r.Node)
	for _, result := range other.Results {
		i := slices.IndexFunc(r.Results, func(own suite.Result) bool { return own.Suite.Name == result.Suite.Name })
		if i < 0 {
			i, r.Results = len(r.Results), append(r.Results, suite.Result{Suite: result.Suite})
		}
		for _, row := range result.Rows {
			if err := addRow(&r.Results[i], row); err != nil {
				return fmt.Errorf("%s %s: %w", result.Suite.Name, row.Workload, err)
			}
		}
	}
	return nil
}

func addRow(result *suite.Result, row suite.Row) error {
	sameEncoder := func(a, b suite.Entry) bool { return a.Encoder == b.Encoder }
	i := slices.IndexFunc(result.Rows, func(own suite.Row) bool { return own.Workload == row.Workload })
	// A table has the same encoders in each row, but in the matrix an encoder may skip a cell.
	mustMatch := i >= 0 || len(result.Rows) > 0 && row.Group != workload.GroupMatrix
	if mustMatch && !slices.EqualFunc(result.Rows[max(i, 0)].Entries, row.Entries, sameEncoder) {
		return errors.New("the results to combine have different encoders")
	}
	if i < 0 {
		result.Rows = append(result.Rows, row)
		return nil
	}
	for column, entry := range row.Entries {
		own := &result.Rows[i].Entries[column]
		own.Costs = append(own.Costs, entry.Costs...)
		if entry.Verdict.Grade > own.Verdict.Grade {
			own.Verdict = entry.Verdict
		}
	}
	return nil
}

// checkEven refuses results that have no mean for each process, because some
// workloads were measured more often than others.
func (r Record) checkEven() error {
	for _, result := range r.Results {
		for _, row := range result.Rows {
			for _, entry := range row.Entries {
				if first := result.Rows[0]; len(entry.Costs) != first.Processes() || len(entry.Costs) == 0 {
					return fmt.Errorf("%s: %s was measured in %d processes, and %s in %d",
						result.Suite.Name, first.Workload, first.Processes(), row.Workload, len(entry.Costs))
				}
			}
		}
	}
	return nil
}
