package main

import (
	"io"

	"github.com/ecmajson/ecmajson"
)

// convert re-encodes each document of one input, and stops at the first bad one.
func (c *command) convert(out *output, in io.Reader, name string) error {
	warnings := warner{report: c.report, name: name}
	defer warnings.summarize()

	var encoded []byte
	for doc, err := range documents(in, c.lines) {
		if err != nil {
			return err
		}
		value, err := ecmajson.Parse(doc.text)
		if err != nil {
			return explainParseError(doc, err, c.lines)
		}
		if encoded, err = c.encoder.Append(encoded[:0], value); err != nil {
			return explainEncodeError(doc, err)
		}
		for loss := range losses(doc.text, c.keys) {
			warnings.warn(doc, loss)
		}
		if err := out.write(encoded); err != nil {
			return err
		}
	}
	return nil
}
