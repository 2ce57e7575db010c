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

// A document is the text of one JSON value, in UTF-8: a whole file, or one line of JSON Lines.
type document struct {
	text      string
	startLine int
}

// documents reads the input as one document, or as one for each line that is not blank.
func documents(in io.Reader, jsonLines bool) iter.Seq2[document, error] {
	return func(yield func(document, error) bool) {
		decoded, err := asUTF8(in)
		switch {
		case err != nil:
			yield(document{}, err)
		case jsonLines:
			readLines(decoded, yield)
		default:
			var text strings.Builder
			_, err := io.Copy(&text, decoded)
			yield(newDocument(text.String(), 1, err))
		}
	}
}

func readLines(in *bufio.Reader, yield func(document, error) bool) {
	for number, last := 1, false; !last; number++ {
		line, err := in.ReadString('\n') // Unlike a Scanner, it takes a line of any length.
		if last = err != nil; err == io.EOF {
			err = nil
		}
		doc, err := newDocument(strings.TrimRight(line, "\r\n"), number, err)
		if err == nil && isBlank(doc.text) {
			continue
		}
		if !yield(doc, err) {
			return
		}
	}
}

// newDocument checks text, which is what was read before readErr, if any.
func newDocument(text string, startLine int, readErr error) (document, error) {
	// Any line may start with a mark, where files of JSON Lines were joined.
	doc := document{strings.TrimPrefix(text, byteOrderMark), startLine}
	switch {
	case errors.Is(readErr, errDamagedText):
		return doc, doc.errorAt(len(doc.text), readErr)
	case readErr != nil:
		return doc, readErr
	case !utf8.ValidString(doc.text):
		// Parse would put U+FFFD there as Node does, and so garble a legacy code page.
		at := firstInvalidByte(doc.text)
		return doc, doc.errorAt(at, fmt.Errorf(
			"the text is not UTF-8: byte 0x%02X may be from a legacy code page; save the file as UTF-8, or convert it with iconv",
			doc.text[at]))
	}
	return doc, nil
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

// position gives the line and the column of a byte offset as an editor counts
// them: from 1, in characters, with LF, CRLF or a lone CR ending a line.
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
