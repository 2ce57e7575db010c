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
// If the method declines with errors.ErrUnsupported, both results are nil.
func (c *Caller) Append(b []byte, receiver any, options *Options, site Site) ([]byte, *Error) {
	if options != c.options || site.Quoted != c.quoted {
		c.prepare(options, site.Quoted)
	}
	c.encoder = c.ready
	s := &c.sink
	s.text, s.start, s.inObject, s.refused = b, len(b), site.Member, 0
	returned := receiver.(jsonv2.MarshalerTo).MarshalJSONTo(&c.encoder)
	length := len(s.text) - s.start
	b, s.text = s.text, nil // a method that keeps its Encoder must not reach b
	if length > c.longest {
		c.grow(length)
	}
	if returned != nil || length == 0 || c.encoder.StackDepth() != 0 || s.values() != 1 {
		return nil, c.judge(returned, length)
	}
	return b, nil
}

// Call is Append to a buffer that is good until the next call.
func (c *Caller) Call(receiver any, options *Options, site Site) ([]byte, *Error) {
	text, err := c.Append(c.spare[:0], receiver, options, site)
	if text != nil {
		c.spare = text
	}
	return text, err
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
	switch untouched := c.sink.values() == 0; {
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
	return &Error{cause: returned, written: int64(length), end: c.encoder.OutputOffset(), legacy: legacy, unused: reflect.DeepEqual(&c.encoder, &c.ready)}
}

// complaintAbout returns the unexported error that encoding/json has for a faulty method.
func complaintAbout(method methodFunc) error {
	_, err := jsonv2.Marshal(method)
	return errors.Unwrap(err)
}

// A sink collects what an Encoder writes, which sends each value as soon as it is complete.
type sink struct {
	text     []byte
	start    int // of the method's part of text
	encoder  *jsontext.Encoder
	inObject bool
	refused  int64 // how many values
}

var errSecondValue = errors.New("object member name must be a string")

// Write refuses a second value where the Encoder of encoding/json would expect a name.
func (s *sink) Write(piece []byte) (int, error) {
	if len(s.text) > s.start && s.inObject && s.isNoName(piece) {
		s.refused++
		return len(piece), errSecondValue
	}
	s.text = append(s.text, piece...)
	return len(piece), nil
}

func (s *sink) isNoName(piece []byte) bool {
	return s.values() == 2 && s.encoder.StackDepth() == 0 && jsontext.Value(piece).Kind() != '"'
}

// values returns how many values have been begun, and not refused.
func (s *sink) values() int64 {
	_, begun := s.encoder.StackIndex(0)
	return begun - s.refused
}
