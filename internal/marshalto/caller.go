//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
	"io"
	"math"
	"reflect"
	"strings"

	"github.com/ecmajson/ecmajson/internal/layout"
)

// Each method gets a fresh copy of one Encoder, so any memory that it allocates is lost afterwards.
// That Encoder is therefore given memory beforehand: twice the longest piece of text so far, within
// these sizes, and enough for this much nesting.
const (
	minRoom     = 128
	maxRoom     = 64 << 10
	roomyDepth  = 16
	roomyString = `"a name of a usual length"`
)

// A Caller calls methods, one at a time. It must not be copied.
type Caller struct {
	Site  Site // is set before each Append
	Level int  // how many Splices are around the methods
	// EncodeErr is the last error that our MarshalEncode has returned to a method.
	EncodeErr error

	encoder jsontext.Encoder // the one that methods get
	ready   jsontext.Encoder // the state in which they get it
	blank   jsontext.Encoder // a state that has the memory, but not the options

	// These are what ready was made for.
	options *Options
	quoted  bool
	// These are views of the bytes of options. They differ in a field with the tag option string, and
	// while a MarshalEncode with options of its own is running.
	current, plain string
	// longest is the length of text that the encoder has room for. Past maxRoom, it has Forget drop the encoder.
	longest int

	sink   sink
	splice Splice
	spare  []byte // for Call
}

// Call is Append of one value to a buffer that is good until the next call.
func (c *Caller) Call(receiver any, options *Options, site Site) Outcome {
	c.Site = Site{Quoted: site.Quoted, Member: site.Member, MaxPlain: math.MaxInt}
	var out Outcome
	out.Text = c.spare[:0]
	c.Append(&out, receiver, options)
	c.spare = out.Text
	return out
}

// Append calls the MarshalJSONTo of receiver, and appends its text, which is one valid JSON value, to
// that of a new Outcome. It goes on to any more elements at the Site, with commas between the texts,
// unless a method fails or declines.
func (c *Caller) Append(out *Outcome, receiver any, options *Options) {
	site := &c.Site
	if options != c.options || site.Quoted != c.quoted {
		c.prepare(options, site.Quoted)
	}
	method, s := receiver.(jsonv2.MarshalerTo), &c.sink
	defer func() { s.text, site.Output = nil, nil }() // even after a panic; see NewCaller
	s.text = out.Text
	for ; ; out.Index++ {
		c.encoder = c.ready
		s.progress = progress{}
		s.start = len(s.text)
		returned := method.MarshalJSONTo(&c.encoder)
		hasFailed := returned != nil || s.values != 1 || s.isBroken || c.encoder.StackDepth() != 0
		if hasFailed {
			out.Err = c.judge(returned)
			s.text = s.text[:max(s.start, 0)]
		}
		if s.longest > c.longest {
			c.grow(s.longest)
			break
		}
		if hasFailed || out.Index == site.More || len(s.text) > site.Limit {
			break
		}
		s.text = append(s.text, ',')
		layout.Advance(&method, site.Stride)
	}
	out.Text, out.Start = s.text, s.start
}

// Forget lets go of all that the calls so far have left, but for a little spare memory.
func (c *Caller) Forget() {
	if max(c.longest, cap(c.spare), cap(c.sink.patchText)) > maxRoom {
		*c = Caller{}
	}
	c.encoder, c.EncodeErr = c.blank, nil
	if c.splice.sink != nil {
		c.splice = Splice{}
	}
}

// grow makes room for the calls to come, if they write as much as length.
func (c *Caller) grow(length int) {
	c.longest, c.sink.longest = 2*min(length, maxRoom), 0
	if c.longest <= maxRoom {
		c.blank, c.options = roomyEncoder(c.longest), nil
	}
}

func (c *Caller) prepare(options *Options, quoted bool) {
	if c.longest == 0 {
		c.grow(minRoom)
	}
	c.options, c.quoted, c.sink.encoder, c.sink.site = options, quoted, &c.encoder, &c.Site
	chosen := options.plain
	if quoted {
		chosen = options.quoted
	}
	c.ready = c.blank
	c.ready.Reset(&c.sink, chosen)
	c.current, c.plain = bytesOf(c.encoder.Options()), bytesOf(options.plain)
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

// judge returns the failure of a method that has not simply written one value, or nil if it declined.
func (c *Caller) judge(returned error) *Error {
	s := &c.sink
	untouched := s.values == 0 && !s.isBroken && c.encoder.StackDepth() == 0
	switch {
	case returned == nil:
		returned = complaintAbout(func(*jsontext.Encoder) error { return nil })
	case errors.Is(returned, errors.ErrUnsupported) && untouched:
		return nil
	case errors.Is(returned, errors.ErrUnsupported):
		returned = complaintAbout(func(enc *jsontext.Encoder) error {
			return errors.Join(enc.WriteToken(jsontext.Null), errors.ErrUnsupported)
		})
	case returned == errSecondValue: // from MarshalEncode, which would have made a name of the value
		return c.judge(nil)
	}
	legacy, _ := jsonv2.GetOption(c.ready.Options(), json.ReportErrorsWithLegacySemantics)
	e := &Error{cause: returned, own: c.EncodeErr, written: int64(len(s.text) - s.start), end: c.encoder.OutputOffset(), legacy: legacy}
	e.unused = !s.hasSpliced && reflect.DeepEqual(&c.encoder, &c.ready)
	e.noteEnd(&c.encoder)
	return e
}

// complaintAbout returns the unexported error that encoding/json has for a faulty method.
func complaintAbout(method methodFunc) error {
	_, err := jsonv2.Marshal(method)
	return errors.Unwrap(err)
}
