package main

import (
	"strings"
	"unicode/utf8"
)

const (
	byteOrderMark = "\ufeff"
	whitespace    = " \t\r\n"
)

// A document is the text of one JSON value, in UTF-8. It is a whole file, or one
// line of JSON Lines. Its strings share the memory of the reader.
type document struct {
	text      string
	startLine int
	// source is the text together with its byte-order mark and its line end. The
	// sources of all the documents make up the input.
	source string
	// wideEncoding names the encoding of the input, unless that is UTF-8.
	wideEncoding string
}

func isBlank(text string) bool {
	return strings.TrimLeft(text, whitespace) == ""
}

// A place is a byte offset in a document, with the line and the column that an editor
// shows. Both start at 1, columns count characters, and LF, CRLF or CR ends a line.
type place struct{ offset, line, column int }

func (d document) start() place { return place{0, d.startLine, 1} }

// advance returns the place of offset, counting on from an earlier place.
func (d document) advance(from place, offset int) place {
	passed := d.text[from.offset:offset]
	lineEnds := strings.Count(passed, "\n") + strings.Count(passed, "\r") - strings.Count(passed, "\r\n")
	if lineEnds == 0 {
		return place{offset, from.line, from.column + utf8.RuneCountInString(passed)}
	}
	return place{offset, from.line + lineEnds, 1 + utf8.RuneCountInString(lastLine(passed))}
}

func lastLine(text string) string {
	return text[strings.LastIndexAny(text, "\r\n")+1:]
}

func firstLine(text string) string {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		return text[:end]
	}
	return text
}
