package main

import (
	"bufio"
	"errors"
	"io"
	"os"

	"github.com/ecmajson/ecmajson"
)

const (
	stdinName  = "<stdin>"
	bufferSize = 64 << 10
)

// A command prints, rewrites or checks each of its files.
type command struct {
	*options
	stdin   io.Reader
	stdout  *bufio.Writer
	printed *output // All files share it, because -no-newline drops only the very last newline.
	report  reporter

	encoder    *ecmajson.Config
	encoderGap string
}

func newCommand(opts *options, stdin io.Reader, stdout *bufio.Writer, report reporter) *command {
	return &command{
		options: opts,
		stdin:   stdin,
		stdout:  stdout,
		printed: &output{w: stdout},
		report:  report,
	}
}

// run continues after a bad file, so that one run reports every bad file.
func (c *command) run() exitStatus {
	status := exitOK
	for _, file := range c.files {
		err := c.process(file)
		if c.stdout.Flush() != nil {
			return exitBadInput // The writer remembers the error, and the caller reports it.
		}
		if err == nil {
			continue
		}
		c.report.failure(displayName(file), err)
		if !errors.Is(err, errWouldChange) {
			status = exitBadInput
		} else if status == exitOK {
			status = exitWouldChange
		}
	}
	return status
}

func (c *command) process(file string) error {
	switch {
	case c.inPlace:
		return c.rewrite(file)
	case c.check:
		return c.verify(file)
	default:
		return c.print(file)
	}
}

func (c *command) print(file string) error {
	in, err := c.open(file)
	if err != nil {
		return err
	}
	defer closeInput(in)
	return c.convert(c.printed, flushingReader{in, c.stdout}, displayName(file))
}

// verify does the work of -check. It reads on after a difference, because a
// file that is invalid further down must get the status of a bad file.
func (c *command) verify(file string) error {
	in, err := c.open(file)
	if err != nil {
		return err
	}
	defer closeInput(in)
	var compared comparison
	if err := c.convert(&output{w: &compared, expect: compared.expect}, in, displayName(file)); err != nil {
		return err
	}
	return compared.finish()
}

// convert writes each document of one input to out, and stops at the first bad one.
func (c *command) convert(out *output, in io.Reader, name string) error {
	warnings := newWarner(c.report, name, c.keys)
	defer warnings.summarize()

	var encoded []byte
	for doc, err := range documents(in, c.lines) {
		if err != nil {
			return err
		}
		if out.expect != nil {
			out.expect(doc)
		}
		if c.lines && isBlank(doc.text) {
			continue
		}
		layout := c.layoutFor(doc)
		if encoded, err = c.reencode(encoded[:0], doc, layout.gap, warnings); err != nil {
			return err
		}
		if err := out.write(encoded, layout); err != nil {
			return err
		}
	}
	warnings.warnOfUnmatchedKeys()
	return nil
}

func (c *command) open(file string) (io.ReadCloser, error) {
	if file == stdinArg {
		return io.NopCloser(c.stdin), nil
	}
	return os.Open(file)
}

// closeInput ignores the error, because closing a file that was only read loses nothing.
func closeInput(in io.Closer) { _ = in.Close() }

func displayName(file string) string {
	if file == stdinArg {
		return stdinName
	}
	return file
}
