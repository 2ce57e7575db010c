package main

import (
	"fmt"
	"slices"
)

// A file of 64-bit IDs would otherwise get a warning for every record.
const maxWarningsPerFile = 10

// A warner gives the warnings of one file. It prints the first losses and counts the rest.
// Under -strict it gives them as errors.
type warner struct {
	report reporter
	name   string
	strict bool
	count  int

	// Lines and columns are counted on from the last loss, and not from the start of its document.
	last          place
	lastStartLine int

	keys           []string
	matchedKeys    []bool
	unmatchedPaths []watchedPath
}

func newWarner(report reporter, name string, o *options) *warner {
	return &warner{report: report, name: name, strict: o.strict, keys: o.keys, matchedKeys: make([]bool, len(o.keys)), unmatchedPaths: slices.Clone(o.watched)}
}

// warn reports the loss at offset. Those of one document must come in order.
func (w *warner) warn(doc document, offset int, describe func(rest string) string) {
	w.count++
	if w.count > maxWarningsPerFile {
		return
	}
	if doc.startLine != w.lastStartLine {
		w.last, w.lastStartLine = doc.start(), doc.startLine
	}
	w.last = doc.advance(w.last, offset)
	w.say(fmt.Sprintf("%s:%d:%d", w.name, w.last.line, w.last.column), describe(doc.text[offset:]))
}

func (w *warner) countUnshown(losses int) { w.count += losses }

// endDocument returns an error if -strict refuses the document. The count then starts
// again, so that -keep-going leaves out no line without naming it.
func (w *warner) endDocument() error {
	if !w.strict || w.count == 0 {
		return nil
	}
	w.summarize()
	w.count = 0
	return errReported
}

// matchKey notes that the key at this position of -keys selected a member.
func (w *warner) matchKey(position int) { w.matchedKeys[position] = true }

// matchPaths notes the paths that name something in a good text.
func (w *warner) matchPaths(text string) {
	w.unmatchedPaths = slices.DeleteFunc(w.unmatchedPaths, func(p watchedPath) bool { return p.matches(text) })
}

// warnOfUnmatched catches a typing mistake, which would otherwise drop data in silence.
func (w *warner) warnOfUnmatched() error {
	var messages []string
	for position, key := range w.keys {
		if !w.matchedKeys[position] {
			messages = append(messages, fmt.Sprintf("the key %q of -keys matched nothing", shorten(key)))
		}
	}
	for _, p := range w.unmatchedPaths {
		messages = append(messages, fmt.Sprintf("the path %q of %s matched nothing", shorten(p.path), p.flag))
	}
	return w.warnOfFile(messages)
}

// warnOfFile gives warnings that have no place. It returns an error if -strict refuses the file.
func (w *warner) warnOfFile(messages []string) error {
	for _, message := range messages {
		w.say(w.name, message)
	}
	if w.strict && len(messages) > 0 {
		return errReported
	}
	return nil
}

func (w *warner) summarize() {
	if more := w.count - maxWarningsPerFile; more > 0 {
		w.say(w.name, fmt.Sprintf("%d more not shown", more))
	}
}

func (w *warner) say(place, message string) {
	label := "warning"
	if w.strict {
		label = "refused by -strict"
	}
	w.report.printf("%s: %s: %s", place, label, message)
}
