package output

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file calls MarshalJSONTo. What that writes is valid and compact, and has been escaped
// as the method saw fit.

// A toCaller is what a Writer keeps for those calls.
type toCaller struct {
	*marshalto.Caller
	options *marshalto.Options
	owner   *setup.Options // what the options were chosen for
	last    Marshaled

	writer   *Writer
	stopped  *failure.Failure // why the writer takes no more of the running method's text
	evidence *setup.Evidence  // of the value that the call has failed at
}

// writtenPlan is the plan of a text that a method or a MarshalFunc has already produced. The value is a Marshaled.
var writtenPlan = &plan.Plan{Kind: plan.Marshaler}

func (w *Writer) toCaller() *toCaller {
	w.IsDirty = true
	if w.to == nil || w.to.owner != w.Options {
		w.setUpToCaller()
	}
	return w.to
}

func (w *Writer) setUpToCaller() {
	if w.to == nil {
		w.to = &toCaller{writer: w}
		w.to.Caller = marshalto.NewCaller(w.to)
	}
	w.to.owner = w.Options
	if w.Options.V2Compat != nil {
		w.to.options = w.Options.V2Compat.MethodOptions()
		return
	}
	changes := marshalto.RawHTML.When(!w.Rules.Has(rules.EscapeHTML)) |
		marshalto.RawLineSeparators.When(!w.Rules.Has(rules.EscapeSeparators)) |
		marshalto.EmptyNilSlices.When(w.Rules.Has(rules.EmptyNilSlices)) |
		marshalto.EmptyNilMaps.When(w.Rules.Has(rules.EmptyNilMaps)) |
		marshalto.StrictUTF8.When(w.Rules.Has(rules.StrictText))
	w.to.options = changes.Options()
}

func (c *toCaller) forget() {
	c.Level, c.owner, c.stopped, c.evidence = 0, nil, nil, nil
	if c.last.method != nil {
		c.last = Marshaled{}
		c.Forget()
	}
}

// CallMarshalJSONTo calls the method or the MarshalFunc of v, which is to follow b. It returns the text as a
// marshaler that is good until the next call. If the method declines, it returns v with the plan to use instead.
func (w *Writer) CallMarshalJSONTo(b []byte, v plan.Value) (plan.Value, *failure.Failure) {
	c, m := w.toCaller(), &v.Plan.Method
	if m.Name == dialect.MarshalJSON { // a MarshalFunc
		text, err := w.Options.V2Compat.CallFunction(m.Function, m.At(v.Ptr))
		if err != nil {
			return v, w.V2MethodFailure(b, methodFailed(m, err), m, "")
		}
		c.last = Marshaled{wire.View(text), m}
		return plan.Value{Plan: writtenPlan, Ptr: unsafe.Pointer(&c.last)}, nil
	}
	out := c.Call(m.At(v.Ptr), c.options, marshalto.Site{Quoted: v.Plan.Access.Quoted, Member: isInObject(b)})
	c.last = Marshaled{wire.View(out.Text), m}
	switch {
	case out.Err != nil:
		return v, w.toFailed(b, m, out.Err)
	case out.Declined():
		return plan.Value{Plan: v.Plan.Otherwise, Ptr: v.Ptr}, nil
	}
	return plan.Value{Plan: writtenPlan, Ptr: unsafe.Pointer(&c.last)}, nil
}

// WritesInPlace reports whether MarshalersTo may be used for a value of p that no path reaches.
func (w *Writer) WritesInPlace(p *plan.Plan) bool {
	if w.Options.V2Compat != nil {
		return p.Method.Name == dialect.MarshalJSONTo
	}
	return w.Options.Route == setup.Straight && !w.Rules.Has(rules.ChangesWritten)
}

// MarshalersTo is a shortcut for CallMarshalJSONTo and then Copy: the method of first writes straight
// after out.Text. If more elements of an array follow first, it may write some of those too. The
// outcome and the failure are about the last value that it came to.
func (w *Writer) MarshalersTo(out *marshalto.Outcome, first plan.Value, more, depth int) *failure.Failure {
	c, m := w.toCaller(), &first.Plan.Method
	site := &c.Site
	site.Quoted, site.Member, site.Depth, site.Output = first.Plan.Access.Quoted, isInObject(out.Text), depth, c
	site.MaxPlain, site.More = 0, 0
	if w.stream == nil && !w.Indent.On() {
		site.MaxPlain = wire.MaxDepth - depth // a shorter piece cannot be too deep
	}
	if more > 0 && m.IsAddress() {
		site.More, site.Stride, site.Limit = more, first.Plan.Size, w.Limit
	}
	c.last.method, c.stopped = m, nil
	c.Append(out, m.At(first.Ptr), c.options)
	if out.Err == nil {
		return nil
	}
	return c.failureOf(out, m)
}

func (c *toCaller) failureOf(out *marshalto.Outcome, m *plan.Method) *failure.Failure {
	w := c.writer
	w.flushed += min(out.Start, 0) // so that an error counts from the start of the value
	// Under a V2Compat, a writer's error reaches the user as the method has returned it.
	if c.stopped != nil && (w.Options.V2Compat == nil || c.stopped.Origin != failure.InWriter || !errors.Is(out.Err.At(marshalto.Position{}), c.stopped.Cause)) {
		return c.stopped
	}
	return w.toFailed(out.Text, m, out.Err)
}

// AppendPiece implements marshalto.Output.
func (c *toCaller) AppendPiece(b, piece []byte, depth, valueDepth int) ([]byte, error) {
	w := c.writer
	if at := tooDeepAt(wire.View(piece), depth); at >= 0 && c.stopped == nil {
		c.stopped = tooDeepIn(c.last.method, w.compactLength(b)+at)
	}
	if c.stopped != nil {
		return b, c.stopped.Cause
	}
	for w.Indent.On() { // a line break is never part of a token
		line, rest, hasMore := bytes.Cut(piece, []byte("\n"))
		if !hasMore {
			break
		}
		b, piece = w.Indent.AppendLine(wire.AppendText(b, wire.View(line)), valueDepth), rest[len(w.Options.Prefix):]
	}
	return wire.AppendText(b, wire.View(piece)), nil
}

// Flush implements marshalto.Output. Under MaxBytes it holds the text, so that a method's own
// error comes first, as it does without a stream.
func (c *toCaller) Flush(b []byte) ([]byte, error) {
	w := c.writer
	if w.stream == nil || len(b) <= w.Limit || w.Options.MaxBytes != 0 {
		return b, nil
	}
	rest, f := w.MakeRoom(b)
	if f != nil {
		c.stopped = f
		return b, f.Cause
	}
	return rest, nil
}

// SpliceInto sends the text to a marshalto.Splice, whose Offset and Level are given.
func (w *Writer) SpliceInto(splice io.Writer, offset int64, level int) {
	w.StreamTo(splice)
	w.flushed = int(min(offset, maxCounted))
	w.toCaller().Level = level
}

// Evidence returns what is known of the value at which a call has failed after SpliceInto. It is
// nil for a name, and without a V2Compat for all but a MarshalJSONTo.
func (w *Writer) Evidence() *setup.Evidence {
	return w.to.evidence
}

func tooDeepIn(m *plan.Method, bracket int) *failure.Failure {
	return &failure.Failure{Cause: failure.ErrTooDeep, Bare: dialect.MethodError(m.Blamed, m.Name, dialect.TooDeepErrorAt(bracket+len("[")))}
}

// isInObject reports whether the value that is to follow b is a member's.
func isInObject(b []byte) bool {
	n := len(b)
	return n > 1 && (b[n-1] == ':' || b[n-1] == ' ' && b[n-2] == ':')
}

func (w *Writer) toFailed(b []byte, m *plan.Method, err *marshalto.Error) *failure.Failure {
	f := failure.New(dialect.MethodError(m.Blamed, m.Name, err.At(marshalto.Position{})))
	hasPositions := err.HasPositions()
	w.to.evidence = &setup.Evidence{Type: m.Blamed.Elem(), Written: err}
	switch {
	case w.Options.V2Compat != nil:
		return w.v2Failure(b, f, *w.to.evidence)
	case hasPositions && !w.Options.HidesSecrets():
		offset := int64(w.compactLength(b))
		f.CauseAt = func(path string) error {
			return dialect.MethodError(m.Blamed, m.Name, err.At(marshalto.Position{Offset: offset, Pointer: path}))
		}
	case hasPositions: // its pointer may spell hidden keys
		f.Cause = dialect.WithoutOutput(m.Blamed, dialect.MethodError(m.Blamed, m.Name, new(json.SyntaxError)))
	case w.Options.HidesSecrets():
		f.Cause = dialect.WithoutOutput(m.Blamed, f.Cause)
	}
	return f
}

// tooDeepAt returns the position of the first bracket that is too deep in a valid text, or -1.
func tooDeepAt(text string, depth int) int {
	if depth+strings.Count(text, "[")+strings.Count(text, "{") <= wire.MaxDepth {
		return -1
	}
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '"':
			at = wire.EndOfString(text, at) - 1
		case '[', '{':
			depth++
			if depth > wire.MaxDepth {
				return at
			}
		case ']', '}':
			depth--
		}
	}
	return -1
}
