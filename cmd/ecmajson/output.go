package main

import (
	"io"
	"strings"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// An output writes values one after another, each starting on a new line.
type output struct {
	w   io.Writer
	err error // After an error, nothing more is written.
	// compared, if it is set, is shown each document before the output that it gives.
	compared *comparison
	// pendingLineEnd is the line end that was left off the last value. It is written if another value follows.
	pendingLineEnd string

	layout  layout
	depth   int
	newLine []byte // This is a line end, and the gap as often as has been needed.
	unsent  []byte
}

func (o *output) expect(doc document) {
	if o.compared != nil {
		o.compared.expect(doc)
	}
}

// begin starts a value.
func (o *output) begin(l layout) {
	o.unsent = append(o.unsent, o.pendingLineEnd...)
	o.layout, o.depth, o.newLine = l, 0, append(o.newLine[:0], l.lineEnd...)
}

// write takes the next piece of the value's compact text. No piece may end inside a
// token, or between the brackets of an empty array or object.
func (o *output) write(piece []byte) {
	if o.layout.gap == "" {
		o.add(piece)
	} else {
		o.indent(piece)
	}
}

// end completes a value.
func (o *output) end() {
	o.unsent, o.pendingLineEnd = append(o.unsent, o.layout.ending...), ""
	if !strings.Contains(o.layout.ending, o.layout.lineEnd) {
		o.pendingLineEnd = o.layout.lineEnd
	}
	o.flush()
}

func (o *output) indent(piece []byte) {
	text, copied := wire.View(piece), 0
	for at := 0; at < len(text); {
		c := text[at]
		at++
		switch c {
		case '"':
			at = wire.EndOfString(text, at-1)
			continue
		case ':':
			o.add(piece[copied:at])
			o.unsent, copied = append(o.unsent, ' '), at
			continue
		case '[', '{':
			if at < len(text) && (text[at] == ']' || text[at] == '}') {
				at++
				continue
			}
			o.depth++
			fallthrough
		case ',':
			o.add(piece[copied:at])
			copied = at
		case ']', '}':
			o.depth--
			o.add(piece[copied : at-1])
			copied = at - 1
		default:
			continue
		}
		o.breakLine()
	}
	o.add(piece[copied:])
}

func (o *output) breakLine() {
	size := len(o.layout.lineEnd) + o.depth*len(o.layout.gap)
	for len(o.newLine) < size {
		o.newLine = append(o.newLine, o.layout.gap...)
	}
	o.unsent = append(o.unsent, o.newLine[:size]...)
}

// add gathers short texts, and sends a long one without copying it.
func (o *output) add(text []byte) {
	if len(o.unsent)+len(text) <= bufferSize {
		o.unsent = append(o.unsent, text...)
		return
	}
	o.flush()
	o.send(text)
}

func (o *output) flush() {
	o.send(o.unsent)
	o.unsent = o.unsent[:0]
}

func (o *output) send(text []byte) {
	if o.err == nil {
		_, o.err = o.w.Write(text)
	}
}
