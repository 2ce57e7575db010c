//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
	"io"
	"reflect"
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// An Encoder loses whatever memory it gains during a call, so it is given some beforehand:
// twice the longest text so far, within these sizes, and enough for this much nesting.
const (
	minRoom     = 128
	maxRoom     = 64 << 10
	roomyDepth  = 16
	roomyString = `"a name of a usual length"`
)

// A Caller calls methods, one at a time. Its zero value is ready, and it must not be copied.
type Caller struct {
	encoder jsontext.Encoder // the one that methods get
	ready   jsontext.Encoder // the state in which they get it
	blank   jsontext.Encoder // a state that has the memory, but not the options

	// These are what ready was made for.
	options *Options
	quoted  bool
	longest int // of the texts that the memory suits; past maxRoom, it tells Forget to drop it

	sink  sink
	spare []byte // for Call
}

// Append calls the MarshalJSONTo of receiver, and appends its text, which is one valid JSON value.
// It goes on along the row, with commas between the texts, unless a method fails or declines.
func (c *Caller) Append(b []byte, receiver any, row Row, options *Options, site Site) (out Outcome) {
	if options != c.options || site.Quoted != c.quoted {
		c.prepare(options, site.Quoted)
	}
	method, s := receiver.(jsonv2.MarshalerTo), &c.sink
	s.text, s.inObject = b, site.Member
	for ; ; out.Index++ {
		c.encoder = c.ready
		out.Start, s.values = len(s.text), 0
		returned := method.MarshalJSONTo(&c.encoder)
		length := len(s.text) - out.Start
		if returned != nil || s.values != 1 || c.encoder.StackDepth() != 0 {
			s.text, out.Err = s.text[:out.Start], c.judge(returned, length)
			row.More = out.Index
		}
		if length > c.longest {
			c.grow(length)
			break
		}
		if out.Index == row.More || len(s.text) > row.Limit {
			break
		}
		s.text = append(s.text, ',')
		address := &(*layout.Words)(unsafe.Pointer(&method)).Data
		*address = unsafe.Add(*address, row.Stride)
	}
	out.Text, s.text = s.text, nil // a method that keeps its Encoder must not reach the text
	return out
}

// Call is Append of one value to a buffer that is good until the next call.
func (c *Caller) Call(receiver any, options *Options, site Site) Outcome {
	out := c.Append(c.spare[:0], receiver, Row{}, options, site)
	c.spare = out.Text
	return out
}

// Forget lets go of all that the calls so far have left, but for a little spare memory.
func (c *Caller) Forget() {
	if c.longest > maxRoom || cap(c.spare) > maxRoom {
		*c = Caller{}
	}
	c.encoder, c.sink.text = c.blank, nil
}

// grow makes room for the calls to come, if they write as much as length.
func (c *Caller) grow(length int) {
	if c.longest = 2 * min(length, maxRoom); c.longest <= maxRoom {
		c.blank, c.options = roomyEncoder(c.longest), nil
	}
}

func (c *Caller) prepare(options *Options, quoted bool) {
	if c.longest == 0 {
		c.grow(minRoom)
	}
	c.options, c.quoted, c.sink.encoder = options, quoted, &c.encoder
	chosen := options.plain
	if quoted {
		chosen = options.quoted
	}
	c.ready = c.blank
	c.ready.Reset(&c.sink, chosen)
}

// roomyEncoder returns an Encoder that has written a long text and a deep one.
func roomyEncoder(room int) jsontext.Encoder {
	enc := jsontext.NewEncoder(io.Discard)
	_ = enc.WriteValue(jsontext.Value(`"` + strings.Repeat(" ", room) + `"`))
	enc.AvailableBuffer()
	for range roomyDepth {
		_ = enc.WriteToken(jsontext.BeginObject)
		_ = enc.WriteValue(jsontext.Value(roomyString))
	}
	enc.StackPointer() // makes it copy the names
	return *enc
}

// judge does what encoding/json does with a method that has not simply written one value.
func (c *Caller) judge(returned error, length int) *Error {
	switch untouched := c.sink.values == 0 && c.encoder.StackDepth() == 0; {
	case returned == nil:
		returned = complaintAbout(func(*jsontext.Encoder) error { return nil })
	case errors.Is(returned, errors.ErrUnsupported) && untouched:
		return nil
	case errors.Is(returned, errors.ErrUnsupported):
		returned = complaintAbout(func(enc *jsontext.Encoder) error {
			return errors.Join(enc.WriteToken(jsontext.Null), errors.ErrUnsupported)
		})
	case returned == errSecondValue: // from MarshalEncode, which would have made a name of the value
		return c.judge(nil, length)
	}
	legacy, _ := jsonv2.GetOption(c.ready.Options(), json.ReportErrorsWithLegacySemantics)
	e := &Error{cause: returned, written: int64(length), end: c.encoder.OutputOffset(), legacy: legacy, unused: reflect.DeepEqual(&c.encoder, &c.ready)}
	e.noteEnd(&c.encoder)
	return e
}

// complaintAbout returns the unexported error that encoding/json has for a faulty method.
func complaintAbout(method methodFunc) error {
	_, err := jsonv2.Marshal(method)
	return errors.Unwrap(err)
}

// A sink collects what an Encoder writes, which sends each value as soon as it is complete.
type sink struct {
	text     []byte
	values   int // how many are complete
	encoder  *jsontext.Encoder
	inObject bool
}

var errSecondValue = errors.New("object member name must be a string")

// A block is copied without a call, and holds most pieces.
type block [16]byte

// Write refuses a second value where the Encoder of encoding/json would expect a name.
func (s *sink) Write(piece []byte) (int, error) {
	if s.values == 1 && s.inObject && piece[0] != '"' {
		return len(piece), errSecondValue
	}
	if s.encoder.StackDepth() == 0 {
		s.values++
	}
	if n := len(s.text); len(piece) <= len(block{}) && min(cap(piece), cap(s.text)-n) >= len(block{}) {
		*(*block)(s.text[n : n+len(block{})]) = block(piece[:len(block{})])
		s.text = s.text[:n+len(piece)]
	} else {
		s.text = wire.AppendText(s.text, wire.View(piece))
	}
	return len(piece), nil
}
