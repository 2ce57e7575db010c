package main

import (
	"regexp"
	"strings"
)

// A layout is the white space with which one document is written.
type layout struct {
	gap          string // The gap is one level of indentation. Without one, the value takes one line.
	lineEnd      string
	finalNewline bool
}

// firstBreak matches an opening bracket that ends its line. It captures that
// line end, and the indentation of the next line that is not blank.
var firstBreak = regexp.MustCompile(`^\s*[{\[](\r?\n)(?:[ \t]*\r?\n)*([ \t]*)`)

// layoutFor returns the layout that the flags ask for.
func (o *options) layoutFor(doc document) layout {
	if o.keepLayout {
		return layoutOf(doc)
	}
	return layout{gap: o.gap, lineEnd: "\n", finalNewline: !o.noNewline}
}

// layoutOf finds the layout that a document already has. Like npm, it takes the
// indentation and the line end from the line break after the first bracket.
func layoutOf(doc document) layout {
	tail := doc.source[len(strings.TrimRight(doc.source, whitespace)):]
	found := layout{lineEnd: "\n", finalNewline: strings.Contains(tail, "\n")}
	if match := firstBreak.FindStringSubmatch(doc.text); match != nil {
		found.lineEnd, found.gap = match[1], match[2]
	} else if strings.Contains(tail, "\r\n") {
		found.lineEnd = "\r\n"
	}
	return found
}
