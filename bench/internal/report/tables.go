// Package report presents results as tables and as a chart.
package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// Suite returns one suite's part of the report. For each group of workloads it
// has times, memory, and notes on every output that was not the expected one.
// The matrix has grids instead, and showsTimes adds those of the time per value.
func Suite(result suite.Result, style Style, showsTimes bool) string {
	if result.Rows[0].Group == workload.GroupMatrix {
		return matrixTables(result, style, showsTimes)
	}
	var text string
	for _, part := range result.ByGroup() {
		text += groupTables(part, style)
	}
	return text
}

func groupTables(result suite.Result, style Style) string {
	var speed, memory []suite.Summary
	for _, summary := range result.Summaries() {
		if summary.Comparison.Memory {
			memory = append(memory, summary)
		} else {
			speed = append(speed, summary)
		}
	}
	text := style.heading(result.Title())
	if result.Suite.OneRound {
		text += "Each process measures this once, in a new process of its own; the rounds above do not apply.\n\n"
	}
	if result.Suite.Waits {
		return text + style.table(costTable(result, "longest wait", timeRangeCell, speed)) + verdictNotes(result, style)
	}
	if !result.Suite.Untimed {
		text += style.table(costTable(result, "time per call", timeCell, speed))
	}
	for _, s := range speed {
		if s.Comparison.Less != "" {
			text += style.table(remainderTable(result, s.Comparison))
		}
	}
	if held := result.Suite.HeldMemory; held != "" {
		text += style.table(costTable(result, held, heldMemoryCell, memory))
	} else {
		text += style.table(costTable(withoutNode(result), "bytes (allocations)", memoryCell, memory))
	}
	return text + verdictNotes(result, style)
}

// Summary returns the closing table. Each comparison has a line for each group
// of workloads, and one over all of them.
func Summary(results []suite.Result, style Style) string {
	rows := [][]string{{"comparison", "workloads", "geomean", "worst", "worst on"}}
	for _, result := range results {
		parts := result.ByGroup()
		for _, comparison := range result.Suite.Comparisons {
			for _, part := range parts {
				rows = appendSummary(rows, part, string(part.Rows[0].Group), comparison)
			}
			if len(parts) > 1 {
				rows = appendSummary(rows, result, "all", comparison)
			}
		}
	}
	if len(rows) == 1 {
		return ""
	}
	legend := "A ratio \"vs\" another is its cost over ecmajson's: above 1, ecmajson is ahead.\n" +
		"A ratio with ÷ is one cost as a multiple of another: lower is better.\n" +
		"The rival on a workload is the faster of goccy and sonic.\n" +
		"Parentheses after a ratio hold the lowest and the highest of the processes.\n"
	return style.heading("Summary") + style.table(rows) + legend
}

func appendSummary(rows [][]string, result suite.Result, group string, comparison suite.Comparison) [][]string {
	s, ok := result.Summarize(comparison, result.Suite.Subject)
	if !ok {
		return rows
	}
	metric := "speed"
	switch {
	case comparison.Memory:
		metric = "memory"
	case comparison.Overhead:
		metric = "time"
	}
	label := fmt.Sprintf("%s, %s: %s %s", result.Suite.Name, group, metric, comparisonName(comparison))
	return append(rows, []string{label, strconv.Itoa(s.Workloads), formatRatio(s.Mean), formatRatio(s.Worst), s.WorstWorkload})
}

func comparisonName(comparison suite.Comparison) string {
	if comparison.Overhead {
		return comparison.Label
	}
	return "vs " + comparison.Label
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
		header = append(header, comparisonName(s.Comparison))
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

// remainderTable has the two times that a comparison with Less divides.
func remainderTable(result suite.Result, comparison suite.Comparison) [][]string {
	table := [][]string{{"time outside " + comparison.Less, result.Suite.Subject, strings.Join(comparison.Against, " or ")}}
	for _, row := range result.Rows {
		table = append(table, []string{
			row.Workload,
			remainderCell(row, comparison.Less, result.Suite.Subject),
			remainderCell(row, comparison.Less, comparison.Against...),
		})
	}
	return table
}

const emptyCell = "-"

func timeCell(entry suite.Entry) string {
	if !entry.Timed() {
		return marks[entry.Verdict.Grade]
	}
	return strings.TrimSpace(marks[entry.Verdict.Grade] + " " + formatTime(measure.MedianCost(entry.Costs).Nanoseconds))
}

// timeRangeCell adds the lowest and the highest time of several processes.
func timeRangeCell(entry suite.Entry) string {
	var times []float64
	for _, cost := range entry.Costs {
		times = append(times, cost.Nanoseconds)
	}
	if !entry.Timed() || len(times) == 1 {
		return timeCell(entry)
	}
	return fmt.Sprintf("%s (%s–%s)", timeCell(entry), formatTime(slices.Min(times)), formatTime(slices.Max(times)))
}

func remainderCell(row suite.Row, less string, encoders ...string) string {
	times := make([]float64, row.Processes())
	for process := range times {
		var ok bool
		times[process], ok = row.TimeLess(less, process, encoders...)
		if !ok {
			return emptyCell
		}
	}
	return formatTime(measure.Median(times))
}

func memoryCell(entry suite.Entry) string {
	cost := measure.MedianCost(entry.Costs)
	if !cost.HasMemory {
		return emptyCell
	}
	return fmt.Sprintf("%s (%.0f)", formatBytes(cost.Bytes), cost.Allocs)
}

func heldMemoryCell(entry suite.Entry) string {
	cost := measure.MedianCost(entry.Costs)
	if !cost.HasMemory {
		return emptyCell
	}
	return formatBytes(cost.Bytes)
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
