package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// errReported stands for errors that have been printed already.
var errReported = errors.New("see the errors above")

// A placedError is a fault at a known place in the input.
type placedError struct {
	line, column int
	cause        error
	excerpt      string // This shows the text around the place, on lines of its own. It may be empty.
}

func (e *placedError) Error() string {
	return fmt.Sprintf("%d:%d: %v%s", e.line, e.column, e.cause, e.excerpt)
}

func (e *placedError) Unwrap() error { return e.cause }

// errorAt gives an error a line and a column, and shows the text around it unless that is secret.
func (d document) errorAt(offset int, cause error, isSecret bool) error {
	at := d.advance(d.start(), offset)
	placed := &placedError{line: at.line, column: at.column, cause: cause}
	if !isSecret {
		placed.excerpt = showExcerpt(d.text, offset)
	}
	return placed
}

// A reporter writes errors and warnings.
type reporter struct {
	stderr io.Writer
	stdout *bufio.Writer
}

func (r reporter) printf(format string, args ...any) {
	// Flushing keeps both streams in order on a terminal. The last Flush reports any failure.
	_ = r.stdout.Flush()
	_, _ = fmt.Fprintf(r.stderr, format+"\n", args...) // A failure here cannot be reported anywhere.
}

func (r reporter) failure(name string, err error) {
	if _, placed := errors.AsType[*placedError](err); placed {
		r.printf("%s:%v", name, err)
	} else if !errors.Is(err, errReported) {
		r.printf("%s: %v", name, systemCause(err))
	}
}

// systemCause drops the operation and the path from an error of package os.
// Our messages already start with the file name that the user gave.
func systemCause(err error) error {
	if pathErr, ok := err.(*fs.PathError); ok {
		return pathErr.Err
	}
	return err
}
