package main

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson"
)

// explainParseError places the error in its file, and adds a hint where the
// likely cause is that -lines is missing or does not fit.
func explainParseError(doc document, err error, jsonLines bool) error {
	parseErr, ok := errors.AsType[*ecmajson.ParseError](err)
	if !ok {
		return err
	}
	var hint string
	switch {
	case !jsonLines && looksLikeJSONLines(doc.text):
		hint = "; for one value on each line, use -lines"
	case jsonLines && strings.Contains(doc.text[:parseErr.Offset], "\r"):
		hint = "; with -lines, a line ends in LF or CRLF, not in CR alone"
	case jsonLines && parseErr.Offset == len(doc.text):
		hint = "; with -lines, each value must be whole on its line"
	}
	return doc.errorAt(parseErr.Offset, errors.New(parseErr.Msg+hint))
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

// explainEncodeError finds in the text what the canonical form refuses, and
// names it as the text has it: the encoder saw only a Go value.
func explainEncodeError(doc document, err error) error {
	pathErr, ok := errors.AsType[*ecmajson.PathError](err)
	if !ok {
		return err
	}
	s := siteAt(doc.text, pathErr.Path)
	// The text is valid UTF-8, so only the escape of a lone surrogate unquotes to anything else.
	if member, ok := s.member(); ok && !utf8.ValidString(member.key) {
		return doc.errorAt(member.keyOffset, errors.New("a key with a lone surrogate has no canonical form"))
	}
	switch {
	case s.isString() && !utf8.ValidString(unquote(s.token)):
		err = errors.New("a string with a lone surrogate has no canonical form")
	case s.isNumber():
		err = errors.New("a number too large for a double has no canonical form")
	}
	return doc.errorAt(s.offset, err)
}
