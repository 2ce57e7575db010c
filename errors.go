package ecmajson

import (
	"fmt"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/parse"
)

// A [PathError] may wrap one of these causes. It may also wrap the error that a hook
// returned, or one of the error types of encoding/json.
var (
	// ErrCycle means that a value contains itself. [Decycle] can write such a value.
	ErrCycle = failure.ErrCycle
	// ErrTooDeep means that more than 10,000 arrays and objects are nested, or that more
	// than 10,000 pointers follow one another.
	ErrTooDeep = failure.ErrTooDeep
	// ErrUndefined means that the whole value has no JSON form: it is [Undefined] or, under
	// JavaScript's rules, a func or a channel. JSON.stringify returns undefined in that case.
	ErrUndefined = failure.ErrUndefined
	// ErrTooLarge means that the text is longer than [MaxBytes] allows.
	ErrTooLarge = failure.ErrTooLarge
)

// A PathError says which part of a value failed, and why. Its path can contain map keys,
// so do not show it to anyone who may not see those.
type PathError struct {
	Path string // the keys and indices that lead to it, such as /users/0/name (RFC 6901); empty for the root
	Err  error
}

// Error returns the path, shortened if it is very long, and the cause.
func (e *PathError) Error() string {
	return fmt.Sprintf("ecmajson: at %s: %v", failure.DescribePath(e.Path), e.Err)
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
	return (*parse.Error)(e).Error()
}

// Is reports whether target is [ErrTooDeep] and the text was nested too deep.
func (e *ParseError) Is(target error) bool {
	return target == ErrTooDeep && (*parse.Error)(e).IsTooDeep()
}
