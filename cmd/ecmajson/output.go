package main

import (
	"bufio"
	"bytes"
	"io"
)

// An output writes values one after another, each starting on a new line.
type output struct {
	w io.Writer
	// expect, if it is set, is shown each piece of the input before that piece is converted.
	expect func(document)
	// owed is the line end that the last value went without. It is written if another value follows.
	owed string
}

// write takes a value whose lines end in LF, and gives it the line ends of l.
func (o *output) write(value []byte, l layout) error {
	if err := o.writeString(o.owed); err != nil {
		return err
	}
	// A string in JSON holds no raw LF, so each one in the value ends a line.
	for l.lineEnd != "\n" {
		line, rest, found := bytes.Cut(value, []byte("\n"))
		if !found {
			break
		}
		if _, err := o.w.Write(line); err != nil {
			return err
		}
		if err := o.writeString(l.lineEnd); err != nil {
			return err
		}
		value = rest
	}
	if _, err := o.w.Write(value); err != nil {
		return err
	}
	if !l.finalNewline {
		o.owed = l.lineEnd
		return nil
	}
	o.owed = ""
	return o.writeString(l.lineEnd)
}

func (o *output) writeString(text string) error {
	_, err := io.WriteString(o.w, text)
	return err
}

// A flushingReader flushes the output before it waits for input. Lines from a
// live pipe then appear at once, while those from a file are written in large blocks.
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
