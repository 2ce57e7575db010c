// Package engine starts and ends a call. It joins the packages that write values, chooses among
// them for the root, and pools their memory. It does not know the public options: the root
// package turns those into a setup.Options.
package engine

import (
	"io"
	"sync"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/walk"
)

// A Call is the state of one call.
//
// Calls are pooled for their memory alone: Release clears every value. One that has failed may
// be in any state, so only its buffer is kept. One that a panic leaves behind is not reused.
type Call struct {
	emitter   emit.Emitter
	hasFailed bool
	walker    walk.Walker
	lengths   *lengths // nil until a text is large
}

var calls = sync.Pool{New: func() any {
	c := new(Call)
	c.reset()
	return c
}}

func (c *Call) reset() {
	c.emitter.Reset(&c.walker)
	c.walker.Reset(&c.emitter)
	c.hasFailed = false
}

// Begin returns a Call, which the caller must release.
func Begin(o *setup.Options) *Call {
	c := calls.Get().(*Call)
	c.emitter.Options = o
	if !c.emitter.IsSetUpFor(o) {
		c.emitter.SetUp()
	}
	return c
}

// Release ends the call.
func (c *Call) Release() {
	if c.emitter.IsDirty {
		c.clear()
	}
	c.emitter.Options = nil
	if c.emitter.HasLargeBuffer() {
		c.releaseLarge()
		return
	}
	calls.Put(c)
}

// releaseLarge makes c the Call that the pool hands out next. Otherwise that would be one that a
// marshal method inside this call has used, and the next large text would have to grow its buffer.
func (c *Call) releaseLarge() {
	c.emitter.DropIdleBuffer()
	inner := calls.Get()
	calls.Put(c)
	calls.Put(inner)
}

func (c *Call) clear() {
	if c.hasFailed {
		c.reset()
		return
	}
	c.emitter.Clear()
	c.walker.Clear()
}

// SetIndent replaces the prefix and the gap of options that indent.
func (c *Call) SetIndent(prefix, gap string) {
	c.emitter.Indent.Start(prefix, gap)
}

// Encode returns the JSON text of v, which is good until Release. A failure is
// returned with its path.
func (c *Call) Encode(v any) (text []byte, path string, f *failure.Failure) {
	e := &c.emitter
	if v == nil || e.Options.Route > setup.Selected {
		return c.encodeAny(v)
	}
	n, f := e.Root(v)
	if f == emit.NoShortcut {
		return c.encodeAny(v)
	}
	if f != nil {
		return nil, c.fail(f), f
	}
	e.Buffer = e.Buffer[:n]
	return e.Buffer, "", nil
}

func (c *Call) encodeAny(v any) (text []byte, path string, f *failure.Failure) {
	e := &c.emitter
	b := e.RewindWithLimits()
	if e.Options.Route == setup.Straight {
		b, f = e.Any(b, v, &failure.Key{Index: failure.Named}, 0)
	} else {
		b, f = c.walker.Root(b, v)
	}
	switch f {
	case nil:
		f = e.CheckLength(b)
	case output.NoValue:
		f = failure.UndefinedRoot(v)
	}
	if f != nil {
		return nil, c.fail(f), f
	}
	e.Buffer = b
	return b, "", nil
}

// fail makes f ready for the user, and returns its path.
func (c *Call) fail(f *failure.Failure) (path string) {
	c.hasFailed, c.emitter.IsDirty = true, true
	path = f.Finish()
	if c.emitter.Options.HidesSecrets() {
		f.HideValue()
	}
	return path
}

// Write is Encode that sends the text to w, in pieces.
func (c *Call) Write(w io.Writer, v any) (path string, f *failure.Failure) {
	if c.emitter.Options.CutLength() == 0 { // else the text is cut at the end
		c.emitter.StreamTo(w)
	}
	rest, path, f := c.encodeAny(v)
	if f != nil {
		return path, f
	}
	return "", output.Send(w, rest)
}
