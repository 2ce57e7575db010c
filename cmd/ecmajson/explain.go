package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/cmd/ecmajson/internal/memory"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/recode"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A message needs this much text after a fault to show it, or to tell a line of JSON Lines.
const (
	excerptLookahead = (charsFromFault + 1) * utf8.UTFMax
	recordLookahead  = 1 << 20
)

// explainAbandonment adds a line and a column, where they help, to the reason why a
// document could not be read to its end.
func (v *conversion) explainAbandonment(err error) error {
	doc := v.reader.document()
	switch {
	case errors.Is(err, errDamagedText):
		if v.hasPaths() {
			err = fmt.Errorf("%w: it is not valid %s", errDamagedText, doc.wideEncoding)
		}
		return doc.errorAt(len(doc.text), err, v.hasPaths())
	case v.lines && (errors.Is(err, memory.ErrExhausted) || len(doc.source) > v.maxSize):
		return &placedError{line: doc.startLine, column: 1, cause: err}
	}
	return err
}

// explain returns the error for the fault that the encoder found, with its line and column.
func (v *conversion) explain(result recode.Result) error {
	if result.Wanted == parse.WantEnd && !v.lines {
		v.reader.readPast(result.Offset, recordLookahead)
	} else {
		v.reader.readPast(result.Offset, excerptLookahead)
	}
	doc := v.reader.document()
	offset := min(result.Offset, len(doc.text)) // The encoder also saw the line end.
	var message string
	switch result.Fault {
	case recode.Malformed, recode.InvalidUTF8:
		return v.explainBadByte(doc, offset, result.Wanted)
	case recode.TooDeep:
		message = failure.ErrTooDeep.Error() + v.hint(doc.text, offset, 0)
	case recode.RepeatedKey:
		message = v.nameKey(doc.text[offset:]) + " is repeated, so the text has no canonical form"
	case recode.Inexact:
		spelled, written := respellNumber(doc.text[offset:])
		message = "-canonical cannot keep " + spelled + ", which would become " + written
	case recode.Overflow:
		message = "a number too large for a double has no canonical form"
	case recode.LoneSurrogate:
		offset, message = describeLoneSurrogate(doc.text, offset)
	default:
		message = "the output is larger than the limit of 2 GiB for one value"
	}
	return doc.errorAt(offset, errors.New(message), v.hasPaths())
}

// explainBadByte prefers a fault of the encoding if the excerpt has one, since that tells
// more about a binary file or one in a legacy code page.
func (v *conversion) explainBadByte(doc document, offset int, wanted parse.Expectation) error {
	excerptEnd := offset + len(firstLine(doc.text[offset:min(len(doc.text), offset+excerptLookahead)]))
	if excerptEnd == len(doc.text) && errors.Is(v.reader.err, errDamagedText) {
		return v.explainAbandonment(v.reader.err)
	}
	at, found := findInvalidByte(doc.text, offset, excerptEnd, v.reader.isWhole)
	if found && !strings.HasPrefix(doc.text, parse.GzipStart) {
		byteName := fmt.Sprintf("byte 0x%02X", doc.text[at])
		if v.hasPaths() {
			byteName = "this byte"
		}
		const advice = "may be from a legacy code page; save the file as UTF-8, or convert it with iconv"
		return doc.errorAt(at, fmt.Errorf("the text is not UTF-8: %s %s", byteName, advice), v.hasPaths())
	}
	offset, message := parse.Mismatch{Text: doc.text, Offset: offset, Wanted: wanted, Secret: v.hasPaths()}.Explain()
	return doc.errorAt(offset, errors.New(message+v.hint(doc.text, offset, wanted)), v.hasPaths())
}

// findInvalidByte searches from the character before start up to end. A character that
// the text cuts off is invalid only if the text is whole.
func findInvalidByte(text string, start, end int, isWhole bool) (at int, found bool) {
	for at = max(0, start-1); at > 0 && !utf8.RuneStart(text[at]); {
		at--
	}
	for at < end && (isWhole || utf8.FullRuneInString(text[at:])) {
		r, size := utf8.DecodeRuneInString(text[at:])
		if r == utf8.RuneError && size == 1 {
			return at, true
		}
		at += size
	}
	return 0, false
}

// hint adds to a message where the likely cause is that -lines is missing or does not fit.
func (o *options) hint(text string, offset int, wanted parse.Expectation) string {
	switch {
	case !o.lines && wanted == parse.WantEnd && o.looksLikeJSONLines(text[:offset], text[offset:]):
		return "; for one value on each line, use -lines"
	case o.lines && strings.Contains(text[:offset], "\r"):
		return "; with -lines, a line ends in LF or CRLF, not in CR alone"
	case o.lines && offset == len(text):
		return "; with -lines, each value must be whole on its line"
	}
	return ""
}

// looksLikeJSONLines reports whether the first value has a line to itself, and the
// rest starts with a line of JSON. Of a long line, only the start is judged.
func (o *options) looksLikeJSONLines(first, rest string) bool {
	first = strings.TrimLeft(first, whitespace)
	if lineEnd := strings.IndexByte(first, '\n'); lineEnd < 0 || !isBlank(first[lineEnd:]) {
		return false
	}
	second, _, _ := strings.Cut(rest[:min(len(rest), recordLookahead)], "\n")
	_, result := new(recode.Encoder).Append(nil, second, nil, 0, &recode.Options{Quoter: o.quoter, Escapes: o.escapes(), Indent: new(wire.Indenter)})
	return result.Fault == recode.NoFault || result.Offset == recordLookahead
}

// describeLoneSurrogate returns the start of the string that has the given escape.
func describeLoneSurrogate(text string, escape int) (int, string) {
	quote := strings.LastIndexByte(text[:escape], '"')
	for quote > 0 && text[quote-1] == '\\' { // No backslash precedes an opening quote.
		quote = strings.LastIndexByte(text[:quote], '"')
	}
	if strings.HasPrefix(text[wire.SkipSpace(text, wire.EndOfString(text, quote)):], ":") {
		return quote, "a key with a lone surrogate has no canonical form"
	}
	return quote, "a string with a lone surrogate has no canonical form"
}
