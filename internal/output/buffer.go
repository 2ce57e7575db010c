package output

import (
	"io"
	"math"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Steps store whole blocks of bytes and then advance by less. That is safe because the
// buffer has slack bytes past Writer.Limit, and every loop compares its length with
// that limit first. The same comparison flushes a stream, enforces the limits on
// length, and lets the runtime stop the goroutine.

const (
	// slack is enough for the text of a step, and then for any number or for what a
	// string kernel writes past its result.
	slack           = plan.TextSize + wire.ContentSlack
	firstBufferSize = 768 // every call in flight holds at least this
	minGrowth       = 2 * slack
	flushSize       = 32 << 10
	// A loop may spend nearly all its time in assembly, where the collector cannot stop it. So
	// it calls MakeRoom at least once for this many bytes.
	maxStretch = 64 << 10

	// MaxIdleCalls is how many calls in a row may use little of a large memory before it is dropped.
	MaxIdleCalls = 8
	// A buffer of this size is always kept.
	smallBufferSize = 64 << 10

	// maxRewriteFactor bounds how much longer than its final form a text can be while
	// it is yet to be rewritten.
	maxRewriteFactor = 8

	// A stream can outgrow an int of 32 bits, so without a limit it is counted only this far.
	maxCounted = math.MaxInt / 4
)

// MakeRoom is called when the buffer is past its limit.
func (w *Writer) MakeRoom(b []byte) ([]byte, *failure.Failure) {
	length, maxLength := uint(w.flushed)+uint(len(b)), uint(w.maxLength)
	if length > maxLength && (w.holds == 0 || length/maxRewriteFactor > maxLength) {
		return nil, tooLarge()
	}
	if w.stream != nil && w.holds == 0 && len(b) > max(flushSize, w.unsent) {
		w.AssertNoMapInPlace()
		// The last byte stays, since it tells whether a comma is due.
		if f := Send(w.stream, b[:len(b)-1]); f != nil {
			return nil, f
		}
		w.flushed += len(b) - 1
		if w.maxLength == math.MaxInt {
			w.flushed = min(w.flushed, maxCounted)
		}
		b, w.unsent = append(b[:0], b[len(b)-1]), 0
	}
	b = wire.Reserve(b, minGrowth)
	w.setLimit(b)
	return b, nil
}

func (w *Writer) setLimit(b []byte) {
	room := min(cap(b)-slack-len(b), maxStretch)
	w.Limit = min(len(b)+room, w.maxLength-w.flushed, w.CutAt)
	if w.stream != nil {
		w.Limit = min(w.Limit, flushSize)
	}
}

// Rewind starts the text, in a call that has no stream and no limit on length.
func (w *Writer) Rewind() {
	w.Limit = min(cap(w.Buffer)-slack, maxStretch)
}

// RewindWithLimits starts the text in any call, and returns it.
func (w *Writer) RewindWithLimits() []byte {
	w.setLimit(w.Buffer[:0])
	return w.Buffer[:0]
}

// ForgetLimit makes the next loop call MakeRoom. It is for a caller that goes back to an
// earlier text, since the buffer may have grown after that.
func (w *Writer) ForgetLimit() {
	w.Limit = -1
}

// CheckLength refuses the whole text, which ends with b, if it is longer than MaxBytes.
func (w *Writer) CheckLength(b []byte) *failure.Failure {
	if limit := w.Options.MaxBytes; limit != 0 && len(b) > limit-w.flushed {
		return tooLarge()
	}
	return nil
}

// StreamTo has the text sent to stream whenever the buffer is full. The caller sends the rest.
func (w *Writer) StreamTo(stream io.Writer) {
	w.stream, w.IsDirty = stream, true
}

// MayCallUser reports whether writing a long leaf, or failing at one, could be noticed before the call ends.
func (w *Writer) MayCallUser() bool {
	return w.stream != nil || w.Rules.Has(rules.WatchEarly)
}

// Hold keeps the text from here on in the buffer, where it may yet be rewritten, until Unhold.
func (w *Writer) Hold() {
	w.holds++
}

// Unhold ends a Hold.
func (w *Writer) Unhold() {
	w.holds--
}

// KeepUnsent sends nothing to a stream unless the text gets longer than length, so that a value which
// turns out short can be taken back. It overrides any outer call, whose value contains this one.
// Its result is for EndKeepUnsent.
func (w *Writer) KeepUnsent(length int) (outer int) {
	outer, w.unsent = w.unsent, length
	return outer
}

// EndKeepUnsent reports whether the text did get longer and was sent, which moves all positions in it.
func (w *Writer) EndKeepUnsent(outer int) (wasSent bool) {
	wasSent = w.unsent == 0
	if !wasSent {
		w.unsent = outer
	}
	return wasSent
}

// Borrow has the text written into result, and not into the pooled buffer, until GiveBack.
func (w *Writer) Borrow(result []byte) {
	w.pooled, w.Buffer = w.Buffer, result
}

// GiveBack ends a Borrow. The pooled buffer counts as used by a text of the given length, or it
// would soon be dropped as idle.
func (w *Writer) GiveBack(length int) {
	w.Buffer, w.pooled = w.pooled[:min(length, cap(w.pooled))], nil
}

func tooLarge() *failure.Failure {
	return &failure.Failure{Cause: failure.ErrTooLarge, Origin: failure.InCall}
}

// Send writes all of b to stream.
func Send(stream io.Writer, b []byte) *failure.Failure {
	n, err := stream.Write(b)
	if err == nil && n < len(b) {
		err = io.ErrShortWrite
	}
	if err != nil {
		return &failure.Failure{Cause: err, Origin: failure.InWriter}
	}
	return nil
}

// HasLargeBuffer reports whether DropIdleBuffer must be called at the end of the call.
func (w *Writer) HasLargeBuffer() bool {
	return cap(w.Buffer) > smallBufferSize
}

// DropIdleBuffer lets the heap shrink again after one huge value.
func (w *Writer) DropIdleBuffer() {
	w.idleCalls++
	if len(w.Buffer) >= cap(w.Buffer)/8 {
		w.idleCalls = 0
	}
	if w.idleCalls >= MaxIdleCalls {
		w.Buffer, w.idleCalls = make([]byte, 0, firstBufferSize), 0
	}
}

// The loop that runs programs keeps its text in w.Buffer, and passes only the length.
// The next three methods convert between the two ways.

// Keep makes b the buffer, and returns its length.
func (w *Writer) Keep(b []byte) int {
	if unsafe.SliceData(b) != unsafe.SliceData(w.Buffer) {
		w.Buffer = b
	}
	return len(b)
}

// Room returns the space after n bytes, which are within the limit or close to it.
func (w *Writer) Room(n int) *wire.Room {
	return (*wire.Room)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(w.Buffer)), n))
}

// MakeRoomAfter is MakeRoom for the first n bytes of the buffer.
func (w *Writer) MakeRoomAfter(n int) (int, *failure.Failure) {
	b, f := w.MakeRoom(w.Buffer[:n])
	if f != nil {
		return 0, f
	}
	return w.Keep(b), nil
}
