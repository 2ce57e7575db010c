package engine

import (
	"math"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Copying a large text out of the pooled buffer can take a third of a call. So where the
// texts of one type keep having about the same length, the next is written straight into
// the memory that is returned.

const (
	minPredictedLength = 16 << 10
	// A longer text with its margins would not fit an int of 32 bits.
	maxPredictedLength = math.MaxInt / 2
	// Two lengths are about the same if they differ by less than one part in this many.
	lengthTolerance = 64
	// The loops ask for this much room beyond what they write.
	resultHeadroom = 1280
)

// lengths holds a history for each of the last few types whose texts were large.
type lengths struct {
	histories [8]history
	oldest    int
}

// A history says how long the texts were that had a value of one type as their root.
type history struct {
	root uintptr // the address of the plan, which a history must not keep alive
	last int
	// isSteady is true if the text before the last was about as long.
	isSteady bool
	// outgrown is the length of the last text that was as long as expected, but needed a larger
	// buffer while it was being written.
	outgrown int
}

func (l *lengths) of(root uintptr) *history {
	for i := range l.histories {
		if l.histories[i].root == root {
			return &l.histories[i]
		}
	}
	return nil
}

func (l *lengths) add(root uintptr) *history {
	h := &l.histories[l.oldest]
	*h, l.oldest = history{root: root}, (l.oldest+1)%len(l.histories)
	return h
}

func (h *history) note(length int) {
	h.last, h.isSteady = length, minPredictedLength <= length && length <= maxPredictedLength && areAboutEqual(h.last, length)
}

func areAboutEqual(earlier, length int) bool {
	return max(earlier-length, length-earlier) <= length/lengthTolerance
}

// Marshal is like Encode, but returns the text in memory that the caller may keep.
func (c *Call) Marshal(v any) (text []byte, path string, f *failure.Failure) {
	if cap(c.emitter.Buffer) >= minPredictedLength && v != nil { // A small buffer means that no recent text was large.
		return c.marshalLarge(v)
	}
	text, path, f = c.Encode(v)
	if f != nil {
		return nil, path, f
	}
	return Clone(text), "", nil
}

func (c *Call) marshalLarge(v any) (text []byte, path string, f *failure.Failure) {
	root, limit := uintptr(unsafe.Pointer(c.emitter.Plans.Values.PlanOf(v))), c.emitter.Options.MaxBytes
	if c.lengths == nil {
		c.lengths = new(lengths)
	}
	h := c.lengths.of(root)
	if h != nil && h.isSteady && (limit == 0 || h.last <= limit) && !areAboutEqual(h.outgrown, h.last) {
		return c.marshalAsPredicted(v, h)
	}
	text, path, f = c.Encode(v)
	if f != nil {
		return nil, path, f
	}
	if h == nil && len(text) >= minPredictedLength {
		h = c.lengths.add(root)
	}
	if h != nil {
		h.note(len(text))
	}
	return Clone(text), "", nil
}

func (c *Call) marshalAsPredicted(v any, h *history) (text []byte, path string, f *failure.Failure) {
	result := layout.Uncleared(h.last + h.last/lengthTolerance + resultHeadroom)
	c.emitter.Borrow(result)
	text, path, f = c.Encode(v)
	c.emitter.GiveBack(len(text))
	// Re-encoding a marshaler's text can need more room than the final text takes. The result
	// was then allocated in vain, so later texts of this length go through the pooled buffer.
	if cap(text) != cap(result) && areAboutEqual(h.last, len(text)) {
		h.outgrown = len(text)
	}
	h.note(len(text)) // after a failure too, so that a value that keeps failing does not keep allocating
	switch {
	case f != nil:
		return nil, path, f
	case len(text) < cap(text)-cap(text)/8:
		return Clone(text), "", nil
	}
	return text[:len(text):len(text)], "", nil // what lies past the text was never cleared
}

// Clone returns a copy of text, which is not empty, with no spare capacity.
func Clone(text []byte) []byte {
	if len(text) > minPredictedLength { // one long copy would keep the collector waiting
		return wire.AppendText(layout.Uncleared(len(text)), wire.View(text))
	}
	result := make([]byte, len(text))
	copy(result, text)
	return result
}
