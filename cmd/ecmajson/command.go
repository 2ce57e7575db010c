package main

import (
	"bufio"
	"errors"
	"io"
	"os"

	"github.com/ecmajson/ecmajson/cmd/ecmajson/internal/memory"
	"github.com/ecmajson/ecmajson/internal/recode"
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

	maxSize        int // This limits the text of one value.
	encoder        recode.Encoder
	input, encoded memory.Buffer
}

func newCommand(opts *options, stdin io.Reader, stdout *bufio.Writer, report reporter) *command {
	return &command{
		options: opts,
		stdin:   stdin,
		stdout:  stdout,
		printed: &output{w: stdout},
		report:  report,
		maxSize: maxDocumentSize,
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
	defer c.input.Free()
	defer c.encoded.Free()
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
	in, done, err := c.open(file)
	if err != nil {
		return err
	}
	defer done()
	return c.convert(c.printed, in, displayName(file))
}

// verify does the work of -check. It reads on after a difference, because a
// file that is invalid further down must get the status of a bad file.
func (c *command) verify(file string) error {
	in, done, err := c.open(file)
	if err != nil {
		return err
	}
	defer done()
	compared := comparison{isSecret: c.hasPaths()}
	if err := c.convert(&output{w: &compared, compared: &compared}, in, displayName(file)); err != nil {
		return err
	}
	return compared.finish()
}

// open returns the input, and the function that closes it.
func (c *command) open(file string) (in io.Reader, done func(), err error) {
	if file == stdinArg {
		return c.stdin, func() {}, nil
	}
	opened, err := os.Open(file)
	return opened, func() { closeInput(opened) }, err
}

// closeInput ignores the error, because closing a file that was only read loses nothing.
func closeInput(in io.Closer) { _ = in.Close() }

func displayName(file string) string {
	if file == stdinArg {
		return stdinName
	}
	return file
}
