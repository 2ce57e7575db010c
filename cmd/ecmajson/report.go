package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// A file of 64-bit IDs would otherwise get a warning for every record.
const maxWarningsPerFile = 10

// A placedError is a fault at a known place in the input.
type placedError struct {
	line, column int
	cause        error
	spot         string // This shows the text around the place, on lines of its own. It may be empty.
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
	// Flushing keeps both streams in order on a terminal. The last Flush reports any failure.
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

func (r reporter) warning(place, message string) {
	r.printf("%s: warning: %s", place, message)
}

// systemCause drops the operation and the path from an error of package os.
// Our messages already start with the file name that the user gave.
func systemCause(err error) error {
	if pathErr, ok := err.(*fs.PathError); ok {
		return pathErr.Err
	}
	return err
}

// A warner gives the warnings of one file. It prints the first losses and counts the rest.
type warner struct {
	report    reporter
	name      string
	count     int
	keys      []string        // These are the keys of -keys, in the user's order.
	unmatched map[string]bool // These keys have not selected a member yet.
}

func newWarner(report reporter, name string, keys []string) *warner {
	w := &warner{report: report, name: name, keys: keys, unmatched: map[string]bool{}}
	for _, key := range keys {
		w.unmatched[key] = true
	}
	return w
}

func (w *warner) warn(doc document, l loss) {
	if w.count++; w.count <= maxWarningsPerFile {
		line, column := doc.position(l.offset)
		w.report.warning(fmt.Sprintf("%s:%d:%d", w.name, line, column), l.message)
	}
}

// matched notes that a key of -keys selected a member of the output.
func (w *warner) matched(key string) { delete(w.unmatched, key) }

// warnOfUnmatchedKeys catches a typing mistake, which would otherwise drop data in silence.
func (w *warner) warnOfUnmatchedKeys() {
	for _, key := range w.keys {
		if w.unmatched[key] {
			w.report.warning(w.name, fmt.Sprintf("the key %q of -keys matched nothing", shorten(key)))
			delete(w.unmatched, key) // A key that was given twice gets one warning.
		}
	}
}

func (w *warner) summarize() {
	if more := w.count - maxWarningsPerFile; more > 0 {
		w.report.warning(w.name, fmt.Sprintf("%d more not shown", more))
	}
}
