package report

import (
	"strings"
	"unicode/utf8"
)

// A Style is a way to lay out the report.
type Style int

// The styles.
const (
	Plain    Style = iota // aligned columns for a terminal
	Markdown              // for pasting into a page
)

func (s Style) heading(text string) string {
	if s == Markdown {
		return "### " + text + "\n\n"
	}
	return text + "\n" + strings.Repeat("=", utf8.RuneCountInString(text)) + "\n\n"
}

// code protects text, which may quote any JSON, from being read as markup.
func (s Style) code(text string) string {
	if s == Markdown {
		return "`" + strings.ReplaceAll(text, "`", `\x60`) + "`"
	}
	return text
}

// table lays out rows of equal length, the first being the header. The first
// column is aligned left and the others right.
func (s Style) table(rows [][]string) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(s.cell(cell)))
		}
	}
	var out strings.Builder
	for i, row := range rows {
		out.WriteString(s.line(row, widths))
		if i == 0 && s == Markdown {
			out.WriteString("|:--" + strings.Repeat("|--:", len(row)-1) + "|\n")
		}
	}
	return out.String() + "\n"
}

func (s Style) line(row []string, widths []int) string {
	cells := make([]string, len(row))
	for i, cell := range row {
		cell = s.cell(cell)
		padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell))
		if i == 0 {
			cells[i] = cell + padding
		} else {
			cells[i] = padding + cell
		}
	}
	if s == Markdown {
		return "| " + strings.Join(cells, " | ") + " |\n"
	}
	return strings.TrimRight(strings.Join(cells, "  "), " ") + "\n"
}

func (s Style) cell(text string) string {
	if s == Markdown {
		return strings.ReplaceAll(text, "|", `\|`)
	}
	return text
}
