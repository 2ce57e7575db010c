package output

import (
	"encoding/json"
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
	marshalto.Caller
	options *marshalto.Options
	// These two are what the options were chosen for.
	rules   rules.Set
	referee setup.Referee
	last    Marshaled
}

// writtenPlan is the plan of a Marshaled that stands for the value whose method wrote it.
var writtenPlan = &plan.Plan{Kind: plan.Marshaler}

func (w *Writer) toCaller() *toCaller {
	if w.IsDirty = true; w.to == nil || w.to.rules != w.Rules || w.to.referee != w.Options.Referee {
		w.setUpToCaller()
	}
	return w.to
}

func (w *Writer) setUpToCaller() {
	if w.to == nil {
		w.to = new(toCaller)
	}
	if w.to.rules, w.to.referee = w.Rules, w.Options.Referee; w.to.referee != nil {
		w.to.options = w.to.referee.MethodOptions()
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
	if c.last.method != nil {
		c.last = Marshaled{}
		c.Forget()
	}
}

// CallMarshalJSONTo returns a marshaler that has the text of v, which is to follow b. That is good
// until the next call. If the method declines, it returns v with the plan to use instead.
func (w *Writer) CallMarshalJSONTo(b []byte, v plan.Value) (plan.Value, *failure.Failure) {
	c, m := w.toCaller(), &v.Plan.Method
	out := c.Call(m.At(v.Ptr), c.options, siteAfter(b, v.Plan))
	switch c.last = (Marshaled{wire.View(out.Text), m}); {
	case out.Err != nil:
		return v, w.toFailed(b, m, out.Err)
	case out.Declined():
		return plan.Value{Plan: v.Plan.Otherwise, Ptr: v.Ptr}, nil
	}
	return plan.Value{Plan: writtenPlan, Ptr: unsafe.Pointer(&c.last)}, nil
}

// MarshalersTo lets the method of first write straight after b, and then those of as many of the
// more elements after it as it sees fit. For each it equals CallMarshalJSONTo and then Copy, under
// rules without rules.ChangesWritten. A failure is that of the value which the outcome tells of.
func (w *Writer) MarshalersTo(b []byte, first plan.Value, more, depth int) (marshalto.Outcome, *failure.Failure) {
	c, m := w.toCaller(), &first.Plan.Method
	// A text that may be too deep is longer than this, and so ends the row.
	shallow := len("[]") * (wire.MaxDepth - depth)
	var row marshalto.Row
	if more > 0 && m.IsAddress() {
		row = marshalto.Row{More: more, Stride: first.Plan.Size, Limit: min(w.Limit, len(b)+shallow)}
	}
	c.last.method = m
	out := c.Append(b, m.At(first.Ptr), row, c.options, siteAfter(b, first.Plan))
	switch before, text := out.Text[:out.Start], wire.View(out.Text[out.Start:]); {
	case out.Err != nil:
		return out, w.toFailed(before, m, out.Err)
	case len(text) > shallow && tooDeepAt(text, depth) >= 0:
		return out, w.Refuse(before, Marshaled{text, m}, true, depth)
	}
	return out, nil
}

func siteAfter(b []byte, p *plan.Plan) marshalto.Site {
	n := len(b)
	return marshalto.Site{Quoted: p.Access.Quoted, Member: n > 1 && (b[n-1] == ':' || b[n-1] == ' ' && b[n-2] == ':')}
}

func (w *Writer) toFailed(b []byte, m *plan.Method, err *marshalto.Error) *failure.Failure {
	f := failure.New(dialect.MethodError(m.Blamed, m.Name, err.At(marshalto.Position{})))
	switch hasPositions := err.HasPositions(); {
	case w.Options.Referee != nil:
		return w.refer(b, f, setup.Evidence{Type: m.Blamed.Elem(), Written: err})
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
			if depth++; depth > wire.MaxDepth {
				return at
			}
		case ']', '}':
			depth--
		}
	}
	return -1
}
