package ecmajson

import (
	"errors"
	"fmt"
	"unicode/utf8"
)

// The causes that a [PathError] may wrap, besides a hook's own error and the
// error types of encoding/json.
var (
	// ErrCycle means that a value is among its own ancestors. See [Decycle].
	ErrCycle = errors.New("the value contains itself")
	// ErrTooDeep means more than 10,000 nested arrays and objects, or more than
	// 10,000 pointers in a row.
	ErrTooDeep = errors.New("nesting is deeper than 10000 levels")
	// ErrUndefined means that the root has no JSON form, where JSON.stringify
	// returns undefined.
	ErrUndefined = errors.New("the value is undefined, which has no JSON form")
)

// A PathError says which part of a value failed, and why.
type PathError struct {
	Path string // an RFC 6901 pointer, such as /users/0/name; empty for the root
	Err  error
}

// Error returns the place, shortened if it is very long, and the cause.
func (e *PathError) Error() string {
	return fmt.Sprintf("ecmajson: at %s: %v", describePath(e.Path), e.Err)
}

// Unwrap returns the cause.
func (e *PathError) Unwrap() error {
	return e.Err
}

// A ParseError says where and why a text is not JSON.
type ParseError struct {
	Offset int // in bytes, from 0
	Line   int // from 1
	Column int // in characters, from 1
	Msg    string
}

// Error returns the line, the column and the cause.
func (e *ParseError) Error() string {
	return fmt.Sprintf("ecmajson: line %d, column %d: %s", e.Line, e.Column, e.Msg)
}

// Is reports whether target is [ErrTooDeep] and the text was nested too deep.
func (e *ParseError) Is(target error) bool {
	return target == ErrTooDeep && e.Msg == ErrTooDeep.Error()
}

// A cycleError is both ErrCycle and the error that encoding/json has for one.
type cycleError struct {
	start, closing string
	bare           *UnsupportedValueError
}

func (e *cycleError) Error() string {
	return fmt.Sprintf("%v: the cycle starts at %s and closes at %s", ErrCycle, describePath(e.start), describePath(e.closing))
}

func (e *cycleError) Unwrap() []error {
	return []error{ErrCycle, e.bare}
}

func describePath(path string) string {
	if path == "" {
		return "the root"
	}
	return shorten(path)
}

// shorten keeps both ends of a text that is too long for a message.
func shorten(s string) string {
	const kept = 48
	if len(s) <= 2*kept+8 {
		return s
	}
	head, tail := kept, len(s)-kept
	for range utf8.UTFMax - 1 {
		if !utf8.RuneStart(s[head]) {
			head--
		}
		if !utf8.RuneStart(s[tail]) {
			tail++
		}
	}
	return s[:head] + "..." + s[tail:]
}
