package main

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// firstDifference tells where a file first departs from its converted form,
// and why if the reason is one that an editor does not show.
func firstDifference(before, after string) error {
	if encoding, wide := detect([]byte(before[:min(len(before), 4)])); wide {
		return fmt.Errorf("%w: it is in %s, not UTF-8", errWouldChange, encoding.name)
	}
	at := 0
	for at < min(len(before), len(after)) && before[at] == after[at] {
		at++
	}
	for at > 0 && at < len(before) && !utf8.RuneStart(before[at]) {
		at--
	}

	var reason string
	switch rest := before[at:]; {
	case strings.HasPrefix(rest, byteOrderMark):
		reason = "it has a byte-order mark"
	case strings.HasPrefix(rest, "\r"):
		reason = "the line ends in a carriage return"
	case rest == "":
		reason = "the final newline is missing"
	case at == len(after):
		reason = "it has blank space at its end"
	default:
		reason = "this is the first difference"
	}
	return document{before, 1}.errorAt(at, fmt.Errorf("%w: %s", errWouldChange, reason))
}
