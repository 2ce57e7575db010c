//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"bytes"
	"cmp"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
	"strconv"
	"sync"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Splice puts a value that the engine has encoded into the text of a running method. The method's
// Encoder must count that value, but would be slow to parse it. So the Encoder gets filler, which is
// any cheap JSON value, and the sink replaces that when the Encoder sends it:
//
//   - For a short value the filler is a number of the same length, and a patch holds the real text
//     until the Encoder sends that number.
//   - A long value goes straight to the sink. Its filler is an array. An Encoder has no Flush, so
//     numbers are added to the array until it sends its buffer. That is done before the value, to keep
//     the text in order, and after it, to drop the rest of the filler.
//   - A value that is the method's whole text goes straight to the sink too. Its filler is null.
type Splice struct {
	Offset  int64            // of the value in the Encoder's text
	Depth   int              // of the value in the whole text
	Pointer jsontext.Pointer // of the value in the Encoder's text, after Undo
	Level   int              // for the Caller of the methods in the value

	sink    *sink
	longest int              // of the values that count as short
	isWhole bool             // the value is all that the method writes
	isLong  bool             // the filler's array has been opened
	before  jsontext.Encoder // the Encoder as it was before that, for Undo
}

// A patch is the real text for the filler at an offset of the Encoder.
type patch struct {
	offset   int64
	from, to int // in the sink's patchText
}

const (
	// Each Splice copies the text of those inside it, so deeper ones would cost more than they gain.
	maxLevel = 3
	// An Encoder's buffer grows with its text, up to about this size.
	maxGrownBuffer = 4 << 10
	// Below this length, a patch takes less filler than an array would.
	minLong = 1 << 10
)

var filler = sync.OnceValue(func() []byte { return bytes.Repeat([]byte("1"), maxRoom) })

// SpliceOptions returns the options under which the next value of the running method may be spliced.
// It returns nil where a name is due, or the Encoder does not have the options of a plain field.
func (c *Caller) SpliceOptions() *Options {
	depth := c.encoder.StackDepth()
	kind, count := c.encoder.StackIndex(depth)
	isValueDue := kind == '[' || kind == '{' && count%2 == 1 || kind == 0 && count == 0
	if !isValueDue || c.options == nil || c.Level >= maxLevel || c.sink.isBroken || c.sink.isUnfinished() ||
		c.Site.Depth+depth >= wire.MaxDepth || c.current != c.plain {
		return nil
	}
	return c.options
}

// BeginSplice may be called if there are SpliceOptions, and they do not indent. The Splice is good
// until the next one begins.
func (c *Caller) BeginSplice() *Splice {
	depth, offset := c.encoder.StackDepth(), c.encoder.OutputOffset()
	if _, count := c.encoder.StackIndex(depth); count > 0 {
		offset += int64(len(","))
	}
	c.sink.hasSpliced = true
	// Making the Encoder send its text takes as much filler as its buffer holds.
	longest := min(max(2*c.longest, minLong, int(min(offset, maxGrownBuffer))), maxRoom)
	p := &c.splice
	p.Offset, p.Depth, p.Level = offset, c.Site.Depth+depth, c.Level+1
	p.sink, p.longest, p.isWhole, p.isLong = &c.sink, longest, depth == 0, false
	return p
}

// Write takes the next part of the value's text. The last part goes to End.
func (p *Splice) Write(part []byte) (int, error) {
	s := p.sink
	if !p.isWhole && !p.isLong {
		s.encoder.StackPointer() // makes it copy the names out of its buffer
		p.before, p.isLong = *s.encoder, true
		s.isDropping, s.dropFrom = true, p.Offset
		if err := p.drain(s.encoder.WriteToken(jsontext.BeginArray)); err != nil {
			return 0, errors.Unwrap(err) // the Encoder has wrapped what the sink returned
		}
	}
	s.text = wire.AppendText(s.text, wire.View(part))
	s.spliced += len(part)
	return len(part), p.check(s.flush())
}

// End takes the rest of the value's text, which is not empty, and moves the Encoder past the value.
func (p *Splice) End(rest []byte) error {
	s := p.sink
	switch {
	case p.isWhole:
		s.text = wire.AppendText(s.text, wire.View(rest))
		s.isDropping, s.dropFrom, s.spliced = true, 0, s.spliced+len(rest)
		return p.check(s.encoder.WriteToken(jsontext.Null))
	case !p.isLong && isEmpty(rest): // under omitempty, encoding/json/v2 looks for it in the Encoder
		return p.check(s.encoder.WriteValue(rest))
	case !p.isLong && len(rest) <= p.longest:
		s.addPatch(p.Offset, rest)
		return p.check(s.encoder.WriteValue(filler()[:len(rest)]))
	}
	last := len(rest) - 1 // the last byte takes the place of the filler's closing bracket
	_, err := p.Write(rest[:last])
	s.isDropping, s.dropFrom = err == nil, p.Offset
	if err := p.drain(err); err != nil {
		return err
	}
	s.addPatch(s.encoder.OutputOffset(), rest[last:])
	return p.check(s.encoder.WriteToken(jsontext.EndArray))
}

func isEmpty(text []byte) bool {
	return string(text) == "null" || string(text) == `""` || string(text) == "[]" || string(text) == "{}"
}

// drain writes filler until the sink has dropped it, unless there has been an error.
func (p *Splice) drain(err error) error {
	for err == nil && p.sink.isDropping {
		err = p.sink.encoder.WriteValue(filler()[:minRoom])
	}
	return p.check(err)
}

// check returns err. After an error the method must fail, or filler could end up in the text.
func (p *Splice) check(err error) error {
	if err != nil {
		p.sink.markBroken()
	}
	return err
}

func (s *sink) addPatch(offset int64, text []byte) {
	if s.patchCount == 0 {
		s.patchText = s.patchText[:0]
	}
	s.patches = append(s.patches[:s.patchCount], patch{offset, len(s.patchText), len(s.patchText) + len(text)})
	s.patchText = append(s.patchText, text...)
	s.patchCount++
}

// Undo is for a value that has failed. It takes the Encoder back to before the value, and sets Pointer.
func (p *Splice) Undo() {
	enc := p.sink.encoder
	if p.isLong {
		*enc = p.before
	}
	if p.isLong || p.sink.spliced > 0 {
		p.sink.markBroken()
	}
	p.Pointer = enc.StackPointer()
	kind, count := enc.StackIndex(enc.StackDepth())
	if kind == '[' && count > 0 {
		p.Pointer = p.Pointer.Parent()
	}
	if kind == '[' {
		p.Pointer = p.Pointer.AppendToken(strconv.FormatInt(count, 10))
	}
}

// Abandon follows Undo if the value has failed in the middle. It writes tokens until the Encoder's
// StackPointer is at, because an error that the method wraps gets its position from there. The method
// can then only fail.
func (p *Splice) Abandon(at jsontext.Pointer) {
	enc := p.sink.encoder
	p.sink.markBroken()
	switch {
	case at == p.Pointer:
		_ = enc.WriteToken(jsontext.BeginArray)
	case !p.Pointer.Contains(at):
		_ = enc.WriteToken(jsontext.True)
	default:
		for name := range at[len(p.Pointer):].Tokens() { // a pointer spells an index as it does a name
			_, _ = enc.WriteToken(jsontext.BeginObject), enc.WriteToken(jsontext.String(name))
		}
	}
}

// A chain is a run of calls of MarshalEncode, each inside the last, that have written nothing.
type chain struct {
	offset int64
	length int
}

// HandOver has encoding/json/v2 write the next value of the running method. That package would
// overflow the stack on a cycle of methods that write nothing, so HandOver reports one instead.
func (c *Caller) HandOver(v any, opts []jsonv2.Options) (isCycle bool, err error) {
	outer, offset := c.sink.chain, c.encoder.OutputOffset()
	if outer.offset != offset {
		c.sink.chain = chain{offset: offset}
	}
	c.sink.chain.length++
	isCycle = c.sink.chain.length > wire.MaxDepth
	if !isCycle {
		err = jsonv2.MarshalEncode(&c.encoder, v, opts...)
		c.EncodeErr = cmp.Or(err, c.EncodeErr)
	}
	c.sink.chain = outer
	return isCycle, err
}
