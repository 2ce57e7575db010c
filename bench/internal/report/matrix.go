package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// worstCellsShown is the length of each list of the matrix's worst cells.
const worstCellsShown = 10

// matrixTables has a grid and the worst cells for each comparison. It has a grid
// of each encoder's times if they are asked for, or if there is nothing to compare.
func matrixTables(result suite.Result, style Style, showsTimes bool) string {
	text := style.heading(result.Title())
	text += fmt.Sprintf("A sample here lasts 1/%d of the time above. A row marked * calls a method of its values.\n\n", suite.ShortSampleDivisor)
	summaries := result.Summaries()
	if showsTimes || len(summaries) == 0 {
		for _, entry := range result.Rows[0].Entries {
			text += style.table(timeGrid(result, entry.Encoder))
		}
	}
	for _, summary := range summaries {
		text += style.table(ratioGrid(result, summary.Comparison))
		text += fmt.Sprintf("Geometric mean of %d cells: %s\n\n", summary.Workloads, formatRatio(summary.Mean))
		text += worstCells(result, summary.Comparison, false, style)
		text += worstCells(result, summary.Comparison, true, style)
	}
	return text + verdictNotes(result, style)
}

func timeGrid(result suite.Result, encoder string) [][]string {
	corner := encoder + ", ns per value"
	return grid(result.Rows, corner, 1, func(row suite.Row) (float64, bool) {
		entry, ran := row.Entry(encoder)
		if !ran {
			return 0, false
		}
		return measure.MedianCost(entry.Costs).Nanoseconds / float64(row.Cell.Count), entry.Timed()
	})
}

func ratioGrid(result suite.Result, comparison suite.Comparison) [][]string {
	return grid(result.Rows, comparisonName(comparison), 2, func(row suite.Row) (float64, bool) {
		ratio, ok := comparison.Ratio(row, result.Suite.Subject)
		return ratio.Median, ok
	})
}

// grid has a line for each kind of value and a column for each place, and the geometric mean of each.
func grid(rows []suite.Row, corner string, decimals int, figure func(suite.Row) (float64, bool)) [][]string {
	// A single figure is its own mean, so this serves the cells too.
	mean := func(rows []suite.Row) string {
		var figures []float64
		for _, row := range rows {
			f, ok := figure(row)
			if ok {
				figures = append(figures, f)
			}
		}
		if figures == nil {
			return emptyCell
		}
		return strconv.FormatFloat(measure.GeometricMean(figures), 'f', decimals, 64)
	}
	inPlace := func(rows []suite.Row, place workload.Place) []suite.Row {
		return rowsWhere(rows, func(c workload.Cell) bool { return c.Place == place })
	}
	places := slices.DeleteFunc(workload.Places(), func(place workload.Place) bool { return len(inPlace(rows, place)) == 0 })
	line := func(label string, rows []suite.Row) []string {
		cells := []string{label}
		for _, place := range places {
			cells = append(cells, mean(inPlace(rows, place)))
		}
		return append(cells, mean(rows))
	}

	header := []string{corner}
	for _, place := range places {
		header = append(header, string(place))
	}
	table := [][]string{append(header, "mean")}
	for _, value := range workload.MatrixValues() {
		ofValue := rowsWhere(rows, func(c workload.Cell) bool { return c.Value == value })
		if len(ofValue) == 0 {
			continue
		}
		if ofValue[0].Cell.CallsMethod {
			value += " *"
		}
		table = append(table, line(value, ofValue))
	}
	return append(table, line("mean", rows))
}

func worstCells(result suite.Result, comparison suite.Comparison, callsMethod bool, style Style) string {
	type ratedCell struct {
		name  string
		ratio measure.Spread
	}
	var cells []ratedCell
	for _, row := range result.Rows {
		ratio, ok := comparison.Ratio(row, result.Suite.Subject)
		if ok && row.Cell.CallsMethod == callsMethod {
			cells = append(cells, ratedCell{row.Workload, ratio})
		}
	}
	if cells == nil {
		return ""
	}
	slices.SortFunc(cells, func(a, b ratedCell) int { return cmp.Compare(a.ratio.Median, b.ratio.Median) })
	if comparison.Overhead {
		slices.Reverse(cells)
	}

	corner := "worst that call no method"
	if callsMethod {
		corner = "worst that call a method"
	}
	table := [][]string{{corner, comparisonName(comparison)}}
	for _, c := range cells[:min(len(cells), worstCellsShown)] {
		table = append(table, []string{c.name, formatRatio(c.ratio)})
	}
	return style.table(table)
}

func rowsWhere(rows []suite.Row, keep func(workload.Cell) bool) []suite.Row {
	return slices.DeleteFunc(slices.Clone(rows), func(row suite.Row) bool { return !keep(row.Cell) })
}
