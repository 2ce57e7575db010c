package main

import (
	"errors"
	"io"
	"strings"

	"github.com/ecmajson/ecmajson"
)

// convert re-encodes each document of one input, and stops at the first bad one.
func (c *command) convert(out *output, in io.Reader, name string) error {
	warnings := warner{report: c.report, name: name}
	defer warnings.summarize()

	var encoded []byte
	for doc, err := range documents(in, c.lines) {
		if err != nil {
			return err
		}
		value, err := ecmajson.Parse(doc.text)
		if err != nil {
			return placeParseError(doc, err)
		}
		if encoded, err = c.encoder.Append(encoded[:0], value); err != nil {
			return placeEncodeError(doc, err)
		}
		for loss := range losses(doc.text, c.keys) {
			warnings.warn(doc, loss)
		}
		if err := out.write(encoded); err != nil {
			return err
		}
	}
	return nil
}

func placeParseError(doc document, err error) error {
	parseErr, ok := errors.AsType[*ecmajson.ParseError](err)
	if !ok {
		return err
	}
	cause := parseErr.Msg
	if looksLikeJSONLines(doc.text) {
		cause += "; for one value on each line, use -lines"
	}
	return doc.errorAt(parseErr.Offset, errors.New(cause))
}

// looksLikeJSONLines reports whether each of the first two lines that are not blank is JSON.
func looksLikeJSONLines(text string) bool {
	records := 0
	for line := range strings.Lines(text) {
		if isBlank(line) {
			continue
		}
		if _, err := ecmajson.Parse(line); err != nil {
			return false
		}
		if records++; records == 2 {
			return true
		}
	}
	return false
}

// placeEncodeError finds in the text a value that the canonical form refuses.
func placeEncodeError(doc document, err error) error {
	pathErr, ok := errors.AsType[*ecmajson.PathError](err)
	if !ok {
		return err
	}
	return doc.errorAt(offsetOf(doc.text, pathErr.Path), pathErr.Err)
}
