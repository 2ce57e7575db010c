package report

import (
	"fmt"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// marks flag the times of outputs that were not the expected bytes.
var marks = map[check.Grade]string{
	check.Unchecked:  "?",
	check.OtherBytes: "≈",
	check.Rounded:    "≠",
	check.Wrong:      "WRONG",
	check.Failed:     "FAILED",
}

// verdictNotes explains the marks, with a line for each encoder and grade.
func verdictNotes(result suite.Result, style Style) string {
	var notes string
	for _, entry := range result.Rows[0].Entries {
		for grade := check.Unchecked; grade <= check.Failed; grade++ {
			notes += verdictNote(result.Rows, entry.Encoder, grade, style)
		}
	}
	if notes == "" {
		return "Every output was as expected.\n\n"
	}
	return notes + "\n"
}

func verdictNote(rows []suite.Row, encoder string, grade check.Grade, style Style) string {
	var workloads []string
	var first suite.Entry
	for _, row := range rows {
		entry, ran := row.Entry(encoder)
		if ran && entry.Verdict.Grade == grade {
			if workloads == nil {
				first = entry
			}
			workloads = append(workloads, row.Workload)
		}
	}
	if workloads == nil {
		return ""
	}
	note := fmt.Sprintf("- %s %s: %s on %s.", marks[grade], first.Encoder, grade, strings.Join(workloads, ", "))
	if first.Verdict.Detail != "" {
		note += "\n  On " + workloads[0] + ": " + style.code(first.Verdict.Detail)
	}
	return note + "\n"
}
