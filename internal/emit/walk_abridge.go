package emit

import (
	"math"
	"slices"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/abridge"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// The walk applies the limits of Abridge on depth, items and strings as it goes. For the
// limit on bytes it only stops early: once the text is too long, it marks and closes
// every open container. Package abridge then cuts that text to its final length.

func appendMark(b []byte) []byte {
	return append(b, abridge.MarkValue...)
}

func (w *walker) fitToLimit(b []byte) []byte {
	if limits := w.config.Abridge; limits != nil && limits.Bytes != 0 && len(b) > limits.Bytes {
		return abridge.Fit(b, limits.Bytes, &w.indent, w.atomic)
	}
	return b
}

// isTooDeepToShow reports whether a container inside depth others becomes a mark.
func (w *walker) isTooDeepToShow(depth int) bool {
	limits := w.config.Abridge
	return limits != nil && limits.Depth != 0 && depth >= limits.Depth
}

// isFull reports whether a container that has count items may get no more under Abridge.
func (w *walker) isFull(b []byte, count int) bool {
	limits := w.config.Abridge
	length := len(b)
	if w.inOutput { // the output may get its own, shorter spelling back
		length /= maxRewriteFactor
	}
	return w.pastLongKey || limits.Items != 0 && count >= limits.Items || limits.Bytes != 0 && length > limits.Bytes
}

// cutsInside reports whether a limit other than that on bytes is passed in a marshaler's
// valid output, which lies inside depth containers.
func (w *walker) cutsInside(text string, depth int) bool {
	limits := w.config.Abridge
	if limits == nil {
		return false
	}
	m := abridge.Measure(text)
	return w.isTooDeepToShow(depth+m.Depth-1) || limits.Items != 0 && m.Items > limits.Items ||
		slices.ContainsFunc(m.Strings, func(at int) bool {
			s, _, _ := parse.String(text, at)
			return len(s) > w.maxStringLength()
		})
}

// isTooLongToShow reports whether a string alone is sure to pass the limit on bytes.
func (w *walker) isTooLongToShow(s string) bool {
	return w.config.Abridge != nil && len(s) > w.lengthThatCannotFit()
}

// lengthThatCannotFit is more than the limit on bytes, since WTF-8 shrinks when it is written.
func (w *walker) lengthThatCannotFit() int {
	if limit := w.config.Abridge.Bytes; limit != 0 && limit < math.MaxInt/(2*maxRewriteFactor) {
		return maxRewriteFactor * limit
	}
	return math.MaxInt / 2
}

// maxStringLength returns how many bytes of a string are worth writing.
func (w *walker) maxStringLength() int {
	if limit := w.config.Abridge.StringBytes; limit != 0 {
		return min(limit, w.lengthThatCannotFit())
	}
	return w.lengthThatCannotFit()
}

func (w *walker) abridgedString(b []byte, s string) ([]byte, *failure.Failure) {
	if limit := w.maxStringLength(); len(s) > limit {
		s = abridge.String(s, limit, w.quoter == w.plans.OutputQuoter || w.rules.Has(plan.JavaScript))
	}
	return w.string(b, s)
}

// abridgedLeaf is leaf that cuts a long string, and reads no more of it than it must.
func (w *walker) abridgedLeaf(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	if limits := w.config.Abridge; limits.StringBytes == 0 && limits.Bytes == 0 {
		return w.leaf(b, v, 0)
	}
	// A longer value is first shortened to this length, which does not move the final cut.
	enough := w.maxStringLength() + 8
	switch kind := v.Plan.Kind; {
	case kind == plan.String && !v.Plan.Access.Quoted:
		return w.abridgedString(b, *(*string)(v.Ptr))
	case kind == plan.TextMarshaler:
		text, f := w.callMarshalText(v)
		if f != nil {
			return nil, f
		}
		return w.abridgedString(b, text)
	case kind == plan.String && len(*(*string)(v.Ptr))/2 > enough:
		v.Ptr = unsafe.Pointer(new((*(*string)(v.Ptr))[:2*enough]))
	case kind == plan.Bytes && len(*(*[]byte)(v.Ptr)) > enough:
		v.Ptr = unsafe.Pointer(new((*(*[]byte)(v.Ptr))[:enough]))
	}

	// Any other leaf is written whole, and written again if it turns out to be a long string.
	start, maxLength := len(b), w.maxLength
	w.flushLocks, w.maxLength = w.flushLocks+1, math.MaxInt
	b, f := w.leaf(b, v, 0)
	w.flushLocks, w.maxLength, w.limit = w.flushLocks-1, maxLength, min(w.limit, maxLength-w.flushed)
	if f != nil || b[start] != '"' || len(b)-start-len(`""`) <= w.maxStringLength() {
		return b, f
	}
	if s, _, _ := parse.String(wire.View(b), start); len(s) > w.maxStringLength() {
		b = w.plans.OutputQuoter.Append(b[:start], abridge.String(s, w.maxStringLength(), true))
	}
	return b, nil
}
