package emit

import (
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// Copying a large text out of the pooled buffer can take a third of a call. So where the
// texts of one type keep having about the same length, the next is written straight into
// the memory that is returned.

const (
	minPredictedLength = 16 << 10
	// Two lengths are about the same if they differ by less than one part in this many.
	lengthTolerance = 64
	// The loops ask for this much room beyond what they write.
	resultHeadroom = 1280
)

// Marshal is Encode that returns the text in memory of its own.
func (e *Emitter) Marshal(v any) (text []byte, path string, f *failure.Failure) {
	var root *plan.Plan
	if cap(e.buffer) >= minPredictedLength && v != nil { // or no recent text was large
		root = e.plans.Values.PlanOf(v)
		expected := root.Length.Load()
		isAllowed := e.config.MaxBytes == 0 || expected <= int64(e.config.MaxBytes)
		if expected > 0 && isAllowed && !areAboutEqual(root.OutgrownLength.Load(), expected) {
			return e.marshalInPlace(v, root, int(expected))
		}
	}
	if text, path, f = e.Encode(v); f != nil {
		return nil, path, f
	}
	if root != nil {
		noteLength(root, len(text))
	}
	return clone(text), "", nil
}

func (e *Emitter) marshalInPlace(v any, root *plan.Plan, expected int) (text []byte, path string, f *failure.Failure) {
	result := allocate(expected + expected/lengthTolerance + resultHeadroom)
	e.setAside, e.buffer = e.buffer, result
	text, path, f = e.Encode(v)
	// The pooled buffer counts as used by this text, or it would soon be dropped as idle.
	if e.buffer, e.setAside = e.setAside[:min(len(text), cap(e.setAside))], nil; f != nil {
		root.Length.Store(0) // so that a value that keeps failing does not keep allocating
		return nil, path, f
	}
	// Re-encoding a marshaler's output can need more room than the final text takes. The result
	// was then allocated in vain, so later texts of this length go through the pooled buffer.
	if cap(text) != cap(result) && areAboutEqual(int64(expected), int64(len(text))) {
		root.OutgrownLength.Store(int64(len(text)))
	}
	if noteLength(root, len(text)); len(text) < cap(text)-cap(text)/8 {
		return clone(text), "", nil
	}
	return text[:len(text):len(text)], "", nil // what lies past the text was never cleared
}

// noteLength records the length of a text. It is positive if that length may be expected
// again, and negative if it was the first of its size.
func noteLength(root *plan.Plan, length int) {
	before, now := root.Length.Load(), int64(length)
	if length < minPredictedLength {
		now = 0
	} else if !areAboutEqual(max(before, -before), now) {
		now = -now
	}
	if now != before {
		root.Length.Store(now)
	}
}

func areAboutEqual(earlier, length int64) bool {
	return max(earlier-length, length-earlier) <= length/lengthTolerance
}

func clone(text []byte) []byte {
	result := make([]byte, len(text))
	copy(result, text)
	return result
}

// allocate returns an empty buffer. Unlike make, a strings.Builder does not clear its memory.
func allocate(size int) []byte {
	var builder strings.Builder
	builder.Grow(size)
	builder.WriteByte(0)
	return unsafe.Slice(unsafe.StringData(builder.String()), size)[:0]
}
