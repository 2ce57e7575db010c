// Package report presents results as tables and as a chart.
package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// Suite returns one suite's part of the report: times, allocations, and notes
// on every output that was not the expected one. The result must have rows.
func Suite(result suite.Result, style Style) string {
	var speed, memory []suite.Summary
	for _, summary := range result.Summaries() {
		if summary.Comparison.Memory {
			memory = append(memory, summary)
		} else {
			speed = append(speed, summary)
		}
	}
	return style.heading(result.Suite.Title) +
		style.table(costTable(result, "time per call", timeCell, speed)) +
		style.table(costTable(withoutNode(result), "bytes (allocations)", memoryCell, memory)) +
		verdictNotes(result, style)
}

// Summary returns the closing table, with a line for each comparison made.
func Summary(results []suite.Result, style Style) string {
	rows := [][]string{{"comparison", "workloads", "geomean", "worst", "worst on"}}
	for _, result := range results {
		for _, s := range result.Summaries() {
			metric := "speed"
			if s.Comparison.Memory {
				metric = "memory"
			}
			label := fmt.Sprintf("%s: %s vs %s", result.Suite.Name, metric, s.Comparison.Label)
			rows = append(rows, []string{
				label, strconv.Itoa(s.Workloads), formatRatio(s.Mean), formatRatio(s.Worst), s.WorstWorkload,
			})
		}
	}
	if len(rows) == 1 {
		return ""
	}
	return style.heading("Summary") + style.table(rows) +
		"A ratio is the other's cost over ecmajson's: above 1, ecmajson is ahead.\n" +
		"The rival on a workload is the faster of goccy and sonic.\n"
}

// costTable has a row for each workload, and a column for each encoder and
// each comparison.
func costTable(result suite.Result, corner string, cell func(suite.Entry) string, summaries []suite.Summary) [][]string {
	header := []string{corner, "JSON"}
	for _, entry := range result.Rows[0].Entries {
		header = append(header, entry.Encoder)
	}
	blanks := make([]string, len(header)-1)
	means := append([]string{"geometric mean"}, blanks...)
	worsts := append([]string{"worst"}, blanks...)
	for _, s := range summaries {
		header = append(header, "vs "+s.Comparison.Label)
		means = append(means, formatRatio(s.Mean))
		worsts = append(worsts, formatRatio(s.Worst))
	}

	table := [][]string{header}
	for _, row := range result.Rows {
		cells := []string{row.Workload, formatBytes(float64(row.Size))}
		for _, entry := range row.Entries {
			cells = append(cells, cell(entry))
		}
		for _, s := range summaries {
			cells = append(cells, ratioCell(s.Comparison, row, result.Suite.Subject))
		}
		table = append(table, cells)
	}
	if len(summaries) > 0 {
		table = append(table, means, worsts)
	}
	return table
}

const emptyCell = "-"

func timeCell(entry suite.Entry) string {
	if !entry.Timed() {
		return marks[entry.Verdict.Grade]
	}
	return strings.TrimSpace(marks[entry.Verdict.Grade] + " " + formatTime(entry.Cost.Nanoseconds))
}

func memoryCell(entry suite.Entry) string {
	if !entry.Cost.HasMemory {
		return emptyCell
	}
	return fmt.Sprintf("%s (%.0f)", formatBytes(entry.Cost.Bytes), entry.Cost.Allocs)
}

func ratioCell(comparison suite.Comparison, row suite.Row, subject string) string {
	ratio, ok := comparison.Ratio(row, subject)
	if !ok {
		return emptyCell
	}
	return formatRatio(ratio)
}

// withoutNode drops the contender whose allocations cannot be counted.
func withoutNode(result suite.Result) suite.Result {
	result.Rows = slices.Clone(result.Rows)
	for i, row := range result.Rows {
		result.Rows[i].Entries = slices.DeleteFunc(slices.Clone(row.Entries), func(e suite.Entry) bool {
			return e.Encoder == suite.Node
		})
	}
	return result
}
