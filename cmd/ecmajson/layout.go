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

// These match an opening bracket that ends its line. They capture that line end, and the
// indentation of the next line that is not blank.
var (
	firstBreak   = regexp.MustCompile(`^\s*[{\[](\r?\n)(?:[ \t]*\r?\n)*([ \t]*)`)
	firstBreakCR = regexp.MustCompile(`^\s*[{\[](\r)(?:[ \t]*\r)*([ \t]*)`)
)

// layoutFor returns the layout that the flags ask for.
func (o *options) layoutFor(doc document) layout {
	if o.keepLayout {
		return layoutOf(doc, o.lines)
	}
	return layout{gap: o.gap, lineEnd: "\n", finalNewline: !o.noNewline}
}

// layoutOf finds the layout that a document already has. Like npm, it takes the
// indentation and the line end from the line break after the first bracket.
func layoutOf(doc document, jsonLines bool) layout {
	tail := doc.source[len(strings.TrimRight(doc.source, whitespace)):]
	found := layout{lineEnd: "\n", finalNewline: strings.Contains(tail, "\n")}
	var match []string
	switch {
	case jsonLines:
	case strings.Contains(doc.text, "\n"):
		match = firstBreak.FindStringSubmatch(doc.text)
	default:
		match = firstBreakCR.FindStringSubmatch(doc.text)
		found.finalNewline = match != nil && strings.Contains(tail, "\r")
	}
	if match != nil {
		// A layout may outlive the memory of its document.
		found.lineEnd, found.gap = strings.Clone(match[1]), strings.Clone(match[2][:min(len(match[2]), maxSpaces)])
	} else if strings.Contains(tail, "\r\n") {
		found.lineEnd = "\r\n"
	}
	return found
}
