package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// errWouldChange marks a file that is valid but that -w would change.
var errWouldChange = errors.New("would be rewritten")

// A comparison finds the first place where the output differs from the input.
// It compares as the output is written, and forgets the input that has matched.
type comparison struct {
	pending    []document // This is the input that the output has not passed yet.
	offset     int        // The output has matched this much of the first pending document.
	matched    int64      // The output has matched this many bytes of the whole input.
	difference error
	isSecret   bool // The message must not show the input.
	isShared   bool // The last pending document lies in the memory of the reader.
}

// expect adds doc to the input. It must come before the output that doc gives.
func (c *comparison) expect(doc document) {
	switch {
	case c.difference != nil || doc.source == "":
	case doc.wideEncoding != "":
		c.difference = fmt.Errorf("%w: it is in %s, not UTF-8", errWouldChange, doc.wideEncoding)
	case len(c.pending) > 0 && isBlank(c.pending[len(c.pending)-1].text):
		// No output matches a blank line, so the input after one is never needed.
	default:
		c.pending, c.isShared = append(c.pending, doc), true
	}
}

// copyInput copies what is still needed of the input, before the reader overwrites it.
func (c *comparison) copyInput() {
	if c.unmatchedInput() == "" {
		c.pending, c.offset = c.pending[:0], 0
	} else if c.isShared {
		last := &c.pending[len(c.pending)-1]
		last.source = strings.Clone(last.source)
		last.text = strings.TrimPrefix(last.source, byteOrderMark)
	}
	c.isShared = false
}

// compare takes the next piece of output, and returns the part of it that lies
// at or after the first difference.
func (c *comparison) compare(output []byte) (differing []byte) {
	for c.difference == nil && len(output) > 0 {
		input := c.unmatchedInput()
		same := commonLength(input, output)
		if same == 0 {
			c.recordDifference("this is the first difference")
		}
		c.offset, c.matched, output = c.offset+same, c.matched+int64(same), output[same:]
	}
	return output
}

func commonLength(input string, output []byte) int {
	if len(output) <= len(input) && input[:len(output)] == string(output) {
		return len(output)
	}
	same := 0
	for same < min(len(input), len(output)) && input[same] == output[same] {
		same++
	}
	return same
}

// Write lets a comparison take the place of the output under -check.
func (c *comparison) Write(output []byte) (int, error) {
	c.compare(output)
	return len(output), nil
}

// finish marks the end of the output. It returns the first difference, or nil if there is none.
func (c *comparison) finish() error {
	if c.difference == nil && c.unmatchedInput() != "" {
		c.recordDifference("it has blank space at its end")
	}
	return c.difference
}

// unmatchedInput returns the rest of the first document that has any left.
func (c *comparison) unmatchedInput() string {
	for len(c.pending) > 1 && c.offset == len(c.pending[0].source) {
		c.pending, c.offset = slices.Delete(c.pending, 0, 1), 0
	}
	if len(c.pending) == 0 {
		return ""
	}
	return c.pending[0].source[c.offset:]
}

// recordDifference records a difference at the current place. If the cause is one that
// an editor does not show, the message names that cause instead of reason.
func (c *comparison) recordDifference(reason string) {
	source, at := c.pending[0].source, c.offset
	for at > 0 && at < len(source) && !utf8.RuneStart(source[at]) {
		at--
	}
	switch rest := source[at:]; {
	case strings.HasPrefix(rest, byteOrderMark):
		reason = "it has a byte-order mark"
	case strings.HasPrefix(rest, "\r"):
		reason = "the line ends in a carriage return"
	case rest == "":
		reason = "the final newline is missing"
	}
	whole := document{text: source, startLine: c.pending[0].startLine}
	c.difference, c.pending = whole.errorAt(at, fmt.Errorf("%w: %s", errWouldChange, reason), c.isSecret), nil
}
