package main

import (
	"bufio"
	"io"
)

// An output writes values with a newline after each, or only between them.
type output struct {
	w         io.Writer
	noNewline bool
	started   bool
}

func (o *output) write(value []byte) error {
	if o.noNewline && o.started {
		if err := o.newline(); err != nil {
			return err
		}
	}
	o.started = true
	if _, err := o.w.Write(value); err != nil || o.noNewline {
		return err
	}
	return o.newline()
}

func (o *output) newline() error {
	_, err := io.WriteString(o.w, "\n")
	return err
}

// A flushingReader flushes the output before it waits for input, so that
// records from a live pipe appear at once while a file is still written in blocks.
type flushingReader struct {
	in  io.Reader
	out *bufio.Writer
}

func (r flushingReader) Read(p []byte) (int, error) {
	if err := r.out.Flush(); err != nil {
		return 0, err
	}
	return r.in.Read(p)
}
