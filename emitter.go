package ecmajson

import (
	"io"
	"sync"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// An emitter is the state of one call. Its methods take the buffer and return
// it longer, or return a failure. Their depth is the number of arrays and
// objects around the value.
//
// Emitters are pooled for their memory alone: release clears every value. One
// that fails may be in any state, so only its buffer is kept. One that a panic
// leaves behind is not reused.
type emitter struct {
	// limit is the length of the buffer past which makeRoom is due. A kernel that
	// grows the buffer leaves it too low, which costs only an early call.
	limit    int
	buffer   []byte
	rules    rules
	quoter   *wire.Quoter
	plans    *planCache
	settings *settings
	config   *Config
	indent   wire.Indenter
	held     any // lends an address to a value shaped like a pointer; see dynamic

	stream io.Writer // if not nil, takes the buffer whenever it is full
	pins   int       // if not zero, the buffer may yet be rewritten

	hookCalls int // tells whether a map may have changed
	watch     cycleWatch
	walk      walker
	shapes    shapeMemory

	scratch   []byte
	idleCalls int // in a row, that used little of the buffer
	failed    bool
}

const (
	// slack is the room past limit: enough for a step's text, and then any number
	// or the overshoot of a string.
	slack           = len(step{}.text) + wire.ContentSlack
	unknownLimit    = -1 // makes makeRoom due at once
	firstBufferSize = 1024
	flushSize       = 32 << 10
	// A buffer larger than this is dropped after maxIdleCalls.
	smallBufferSize = 64 << 10
	maxIdleCalls    = 8
)

var (
	emitters = sync.Pool{New: func() any { return new(emitter) }}
	rootKey  = key{index: named}
)

func (c *Config) begin() *emitter {
	c = c.orDefault()
	e := emitters.Get().(*emitter)
	e.config, e.settings, e.plans = c, &c.settings, c.plans
	if c.plans != nil {
		e.rules, e.quoter = c.plans.rules, c.plans.quoter
	}
	if e.rules.has(withIndent) {
		e.indent.Start(c.settings.prefix, c.settings.gap)
	}
	return e
}

// encode returns the text of v, less what went to the stream. The text is good
// until release.
func (e *emitter) encode(v any) ([]byte, error) {
	if e.config.invalid != nil {
		return nil, &PathError{Err: e.config.invalid}
	}
	b := e.buffer[:0]
	e.limit = cap(b) - slack
	if e.stream != nil {
		e.limit = min(e.limit, flushSize)
	}
	var f *failure
	if e.config.walks {
		b, f = e.walkRoot(b, v)
	} else {
		b, f = e.dynamic(b, v, &rootKey, 0)
	}
	if f == nil {
		e.buffer = b
		return b, nil
	}
	if f == noValue {
		f = &failure{cause: ErrUndefined, bare: unsupportedValue(v, "undefined").cause}
	}
	e.failed = true
	return nil, f.err(e.settings.bareErrors)
}

func (e *emitter) release() {
	if e.failed {
		*e = emitter{buffer: e.buffer[:0], idleCalls: e.idleCalls}
	}
	e.config, e.settings, e.stream = nil, nil, nil
	if e.indent.On() {
		e.indent.Stop()
	}
	if e.shapes.mapsMet > 0 {
		e.shapes.forget()
	}
	if e.walk.emitter != nil {
		e.walk.forget()
	}
	if e.watch.used {
		e.watch = cycleWatch{}
	}
	if cap(e.buffer) <= smallBufferSize || len(e.buffer) >= cap(e.buffer)/8 {
		e.idleCalls = 0
	} else if e.idleCalls++; e.idleCalls >= maxIdleCalls {
		e.buffer = nil
	}
	emitters.Put(e)
}

// makeRoom is called when the buffer is past its limit.
func (e *emitter) makeRoom(b []byte) ([]byte, *failure) {
	if e.stream != nil && e.pins == 0 && len(b) > flushSize {
		// The last byte stays, since it tells whether a comma is due.
		if err := writeAll(e.stream, b[:len(b)-1]); err != nil {
			return nil, &failure{cause: err, fromWriter: true}
		}
		b = append(b[:0], b[len(b)-1])
	}
	b = wire.Reserve(b, firstBufferSize)
	e.limit = cap(b) - slack
	if e.stream != nil {
		e.limit = min(e.limit, flushSize)
	}
	return b, nil
}

// The hot loop keeps its text in e.buffer, and passes only the length. These
// three methods convert between the two ways.

func (e *emitter) adopt(b []byte) int {
	if unsafe.SliceData(b) != unsafe.SliceData(e.buffer) {
		e.buffer = b
	}
	return len(b)
}

// room returns the space after n bytes, which are within limit or close to it.
func (e *emitter) room(n int) *wire.Room {
	return (*wire.Room)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(e.buffer)), n))
}

func (e *emitter) makeRoomAfter(n int) (int, *failure) {
	b, f := e.makeRoom(e.buffer[:n])
	if f != nil {
		return 0, f
	}
	return e.adopt(b), nil
}

// emptyScratch returns a small buffer for text that is used at once.
func (e *emitter) emptyScratch() []byte {
	if e.scratch == nil {
		e.scratch = make([]byte, 0, firstBufferSize)
	}
	return e.scratch
}

func writeAll(w io.Writer, b []byte) error {
	n, err := w.Write(b)
	if err == nil && n < len(b) {
		return io.ErrShortWrite
	}
	return err
}

// nextItem starts an element or a member inside depth containers.
func (e *emitter) nextItem(b []byte, first bool, depth int) []byte {
	if !first {
		b = append(b, ',')
	}
	return e.indent.AppendLine(b, depth)
}

// isFirstMember reports whether b ends with the start of an object. No value
// ends that way.
func isFirstMember(b []byte) bool {
	return b[len(b)-1] == '{'
}

// end closes a container that is not empty and stands at depth.
func (e *emitter) end(b []byte, closer byte, depth int) ([]byte, *failure) {
	if !e.indent.On() {
		return append(b, closer), nil
	}
	if b = append(e.indent.AppendLine(b, depth), closer); len(b) > e.limit {
		return e.makeRoom(b) // the closing lines of deep nesting add up
	}
	return b, nil
}

// hollow writes a slice or map with nothing in it. brackets is "[]" or "{}".
func (e *emitter) hollow(b []byte, isNil bool, brackets string, depth int) ([]byte, *failure) {
	switch {
	case isNil && !e.settings.nilAsEmpty:
		return append(b, "null"...), nil
	case depth >= maxDepth:
		return nil, tooDeep()
	}
	return append(b, brackets[0], brackets[1]), nil
}
