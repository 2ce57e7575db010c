package main

import (
	"cmp"
	"strings"
)

// defaultGap indents a value of several lines that has no indentation to keep.
const defaultGap = "  "

// A layout is the white space with which one document is written.
type layout struct {
	gap     string // The gap is one level of indentation. Without one, the value takes one line.
	lineEnd string
	ending  string // This is the line end after the value, if it has one.
}

// layoutFor returns the layout that the flags ask for.
func (o *options) layoutFor(doc document) layout {
	switch {
	case o.keepLayout:
		return layoutOf(doc, o.lines)
	case o.noNewline:
		return layout{gap: o.gap, lineEnd: "\n"}
	}
	return layout{gap: o.gap, lineEnd: "\n", ending: "\n"}
}

// layoutOf finds the layout that a document already has. A value of several lines
// always gets a gap, so that it is never folded into one.
func layoutOf(doc document, jsonLines bool) layout {
	ending := lineEndIn(doc.source[len(strings.TrimRight(doc.source, whitespace)):])
	if jsonLines && ending == "\r" { // CR alone would not part this line from the next file's first.
		return layout{lineEnd: "\n", ending: ending}
	}
	value := strings.Trim(doc.text, whitespace)
	lineEnd := lineEndIn(value[:cmp.Or(strings.IndexByte(value, '\n')+1, len(value))])
	if jsonLines || lineEnd == "" {
		return layout{lineEnd: cmp.Or(ending, "\n"), ending: ending}
	}
	if strings.HasSuffix(lineEnd, "\n") && strings.HasSuffix(ending, "\n") {
		ending = lineEnd // As in npm, the first of LF and CRLF stands for both.
	}
	return layout{gap: gapOf(value, lineEnd[len(lineEnd)-1:]), lineEnd: lineEnd, ending: ending}
}

// lineEndIn returns the first of CRLF, LF and CR that text contains, if any.
func lineEndIn(text string) string {
	for _, lineEnd := range []string{"\r\n", "\n", "\r"} {
		if strings.Contains(text, lineEnd) {
			return lineEnd
		}
	}
	return ""
}

// gapOf returns the indentation of the first line of value that has any and is not blank.
func gapOf(value, separator string) string {
	for line := range strings.SplitSeq(value, separator) {
		if size := len(line) - len(strings.TrimLeft(line, " \t")); size > 0 && !isBlank(line) {
			return strings.Clone(line[:min(size, maxSpaces)]) // A layout may outlive the memory of its document.
		}
	}
	return defaultGap
}
