package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/ecmajson/ecmajson"
)

const (
	stdinName  = "<stdin>"
	bufferSize = 64 << 10
)

// errWouldChange is how -check tells a valid file from a bad one.
var errWouldChange = errors.New("would be rewritten")

// A command prints, rewrites or checks each of its files.
type command struct {
	*options
	encoder *ecmajson.Config
	stdin   io.Reader
	stdout  *bufio.Writer
	printed *output // shared by all files, since only the last newline is final
	report  reporter
}

func newCommand(opts *options, stdin io.Reader, stdout *bufio.Writer, report reporter) *command {
	return &command{
		options: opts,
		encoder: opts.config(),
		stdin:   stdin,
		stdout:  stdout,
		printed: &output{w: stdout, noNewline: opts.noNewline},
		report:  report,
	}
}

// run goes on after a bad file, so that one run names all of them.
func (c *command) run() exitStatus {
	status := exitOK
	for _, file := range c.files {
		err := c.process(file)
		if c.stdout.Flush() != nil {
			return exitBadInput // The error stays in stdout for the caller to report.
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

func (c *command) rewrite(file string) error {
	// Looking first avoids waiting on a pipe that could never be replaced.
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return errors.New("not a regular file, so it cannot be rewritten")
	}
	before, after, err := c.convertInMemory(file)
	if err != nil || bytes.Equal(before, after) {
		return err
	}
	return replaceFile(file, after)
}

func (c *command) verify(file string) error {
	before, after, err := c.convertInMemory(file)
	if err != nil || bytes.Equal(before, after) {
		return err
	}
	return firstDifference(string(before), string(after))
}

func (c *command) convertInMemory(file string) (before, after []byte, err error) {
	in, err := c.open(file)
	if err != nil {
		return nil, nil, err
	}
	defer closeInput(in)
	var read, written bytes.Buffer
	err = c.convert(&output{w: &written, noNewline: c.noNewline}, io.TeeReader(in, &read), displayName(file))
	return read.Bytes(), written.Bytes(), err
}

func (c *command) open(file string) (io.ReadCloser, error) {
	if file == stdinArg {
		return io.NopCloser(c.stdin), nil
	}
	return os.Open(file)
}

// closeInput drops the error: nothing is lost with a file that was only read.
func closeInput(in io.Closer) { _ = in.Close() }

func displayName(file string) string {
	if file == stdinArg {
		return stdinName
	}
	return file
}
