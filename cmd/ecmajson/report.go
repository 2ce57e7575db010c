package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// A file of 64-bit IDs would otherwise get a warning for every record.
const maxWarningsPerFile = 10

// A placedError is a fault at a known place in the input.
type placedError struct {
	line, column int
	cause        error
	spot         string // the text around the place, on lines of its own; may be empty
}

func (e *placedError) Error() string {
	return fmt.Sprintf("%d:%d: %v%s", e.line, e.column, e.cause, e.spot)
}

func (e *placedError) Unwrap() error { return e.cause }

func (d document) errorAt(offset int, cause error) error {
	line, column := d.position(offset)
	return &placedError{line, column, cause, showSpot(d.text, offset)}
}

// A reporter writes errors and warnings.
type reporter struct {
	stderr io.Writer
	stdout *bufio.Writer
}

func (r reporter) printf(format string, args ...any) {
	// Flushing keeps both streams in order on a terminal; the last Flush reports a failure.
	_ = r.stdout.Flush()
	_, _ = fmt.Fprintf(r.stderr, format+"\n", args...) // There is nowhere left to complain.
}

func (r reporter) failure(name string, err error) {
	if _, placed := errors.AsType[*placedError](err); placed {
		r.printf("%s:%v", name, err)
	} else {
		r.printf("%s: %v", name, systemCause(err))
	}
}

// systemCause drops the operation and the path from an error of package os.
// Messages start with the name that the user gave, which says more.
func systemCause(err error) error {
	switch err := err.(type) {
	case *fs.PathError:
		return err.Err
	case *os.LinkError:
		return err.Err
	}
	return err
}

// A warner reports the first losses of one file, and counts the rest.
type warner struct {
	report reporter
	name   string
	count  int
}

func (w *warner) warn(doc document, l loss) {
	if w.count++; w.count <= maxWarningsPerFile {
		line, column := doc.position(l.offset)
		w.report.printf("%s:%d:%d: warning: %s", w.name, line, column, l.message)
	}
}

func (w *warner) summarize() {
	if more := w.count - maxWarningsPerFile; more > 0 {
		w.report.printf("%s: warning: %d more not shown", w.name, more)
	}
}
