package walk

import (
	"cmp"
	"math"
	"slices"

	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// This file serves AbridgeEach. While the value of a log's attribute is written, the options are
// replaced by a copy whose limits count from where that value starts.

// An attribute holds that copy, and what is needed to go back. Attributes do not nest, since the copy has no AbridgeEach.
type attribute struct {
	options setup.Options
	limits  setup.Limits
	// These are as they were before the value.
	line                     *setup.Options
	start, cutAt, references int
}

// LeaveUncut keeps AbridgeEach from the members that have these very values, until the call ends.
func (w *Walker) LeaveUncut(values []any) {
	w.begin()
	w.uncut = make(map[layout.Words]bool, len(values))
	for i := range values {
		w.uncut[*layout.WordsOf(&values[i])] = true
	}
}

// isAttribute reports whether AbridgeEach applies to a member that has the value t.
func (w *Walker) isAttribute(t *emit.Target) bool {
	return w.Options.AbridgeEach != nil && (t.Plan.Kind != plan.Interface || !w.uncut[*layout.WordsOf((*any)(t.Ptr))])
}

// BeginAttribute applies AbridgeEach to a value that follows b, inside depth objects. EndAttribute must follow.
func (w *Walker) BeginAttribute(b []byte, depth int) {
	if w.progress == nil {
		w.begin()
	}
	if w.attribute == nil {
		w.attribute = new(attribute)
	}
	a, each, line := w.attribute, w.Options.AbridgeEach, w.Options.Abridge
	a.line, a.start, a.cutAt = w.Options, len(b), w.CutAt
	if w.Options.Decycle {
		a.references = w.references.count()
	}
	a.limits = setup.Limits{
		// The line's limit on bytes applies after the value has been cut to its own, so the two are not combined.
		Bytes:       cmp.Or(shifted(each.Bytes, len(b)), line.Bytes),
		Depth:       tighter(shifted(each.Depth, depth), line.Depth),
		Items:       tighter(each.Items, line.Items),
		StringBytes: tighter(each.StringBytes, line.StringBytes),
	}
	a.options = *w.Options
	a.options.Abridge, a.options.AbridgeEach = &a.limits, nil
	w.switchTo(&a.options)
}

// EndAttribute cuts the value to its limit on bytes. b is nil if the value has failed.
func (w *Walker) EndAttribute(b []byte) []byte {
	a, innerCutAt := w.attribute, w.CutAt
	w.switchTo(a.line)
	w.CutAt = a.cutAt
	a.options, a.line = setup.Options{}, nil
	limit := w.Options.AbridgeEach.Bytes
	if limit == 0 {
		w.CutAt = min(w.CutAt, innerCutAt)
	}
	if limit == 0 || len(b)-a.start <= limit {
		return b
	}
	var atomic []int // counted from the start of the value
	if w.Options.Decycle {
		w.references.forgetSince(a.references) // no later $ref may point into what is cut
		first, _ := slices.BinarySearch(w.atomic, a.start)
		for _, at := range w.atomic[first:] {
			atomic = append(atomic, at-a.start)
		}
	}
	b = append(b[:a.start], output.Fit(b[a.start:], limit, w.Mark(), &w.Indent, atomic)...)
	if w.Options.Decycle {
		w.forgetAtomicFrom(len(b))
	}
	return b
}

func (w *Walker) switchTo(o *setup.Options) {
	quoter := w.Quoter
	w.Options = o
	w.SetUp()
	w.Quoter = quoter
	w.ForgetLimit()
}

// shifted adds to a limit, unless that is 0, which means none.
func shifted(limit, by int) int {
	if limit == 0 {
		return 0
	}
	return min(limit, math.MaxInt-by) + by
}

func tighter(a, b int) int {
	return min(cmp.Or(a, b), cmp.Or(b, a))
}
