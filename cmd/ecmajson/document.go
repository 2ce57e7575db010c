package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"
)

const (
	byteOrderMark = "\ufeff"
	whitespace    = " \t\r\n"
)

// A document is the text of one JSON value, in UTF-8. It is a whole file, or one
// line of JSON Lines.
type document struct {
	text      string
	startLine int
	// source is the text together with its byte-order mark and its line end. The
	// sources of all the documents make up the input.
	source string
	// wideEncoding names the encoding of the input, unless that is UTF-8.
	wideEncoding string
}

// documents reads the input as one document, or as one for each line, blank lines included.
func documents(in io.Reader, jsonLines bool) iter.Seq2[document, error] {
	return func(yield func(document, error) bool) {
		decoded, wideEncoding, err := asUTF8(in)
		switch {
		case err != nil:
			yield(document{}, err)
		case jsonLines:
			readLines(decoded, wideEncoding, yield)
		default:
			var whole strings.Builder
			_, err := io.Copy(&whole, decoded)
			yield(document{whole.String(), 1, whole.String(), wideEncoding}.checked(err))
		}
	}
}

func readLines(in *bufio.Reader, wideEncoding string, yield func(document, error) bool) {
	for number, last := 1, false; !last; number++ {
		line, err := in.ReadString('\n') // Unlike a Scanner, it takes a line of any length.
		if last = err != nil; err == io.EOF {
			err = nil
		}
		if !yield(document{strings.TrimRight(line, "\r\n"), number, line, wideEncoding}.checked(err)) {
			return
		}
	}
}

// checked returns the document without its byte-order mark, and any fault in its
// encoding. If reading failed with readErr, the text is what was read until then.
func (d document) checked(readErr error) (document, error) {
	// Any line may start with a mark, because files of JSON Lines are often joined.
	d.text = strings.TrimPrefix(d.text, byteOrderMark)
	switch {
	case errors.Is(readErr, errDamagedText):
		return d, d.errorAt(len(d.text), readErr)
	case readErr != nil:
		return d, readErr
	case !utf8.ValidString(d.text):
		// Parse would put U+FFFD there as Node does, which would garble text in a legacy code page.
		at := firstInvalidByte(d.text)
		return d, d.errorAt(at, fmt.Errorf(
			"the text is not UTF-8: byte 0x%02X may be from a legacy code page; save the file as UTF-8, or convert it with iconv",
			d.text[at]))
	}
	return d, nil
}

func firstInvalidByte(text string) int {
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], string(utf8.RuneError)) {
			return at
		}
	}
	return len(text)
}

func isBlank(text string) bool {
	return strings.TrimLeft(text, whitespace) == ""
}

// position returns the line and the column of a byte offset, as an editor shows
// them. Both start at 1, columns count characters, and LF, CRLF or CR ends a line.
func (d document) position(offset int) (line, column int) {
	before := d.text[:offset]
	lineEnds := strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return d.startLine + lineEnds, 1 + utf8.RuneCountInString(lastLine(before))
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
