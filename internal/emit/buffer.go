package emit

import (
	"io"
	"math"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Steps store whole blocks of bytes and then advance by less. That is safe because the
// buffer has slack bytes past Emitter.limit, and every loop compares its length with
// that limit first. The same comparison flushes a stream and enforces MaxBytes.

const (
	// slack is enough for the text of a step, and then for any number or for what a
	// string kernel writes past its result.
	slack           = plan.TextSize + wire.ContentSlack
	unknownLimit    = -1 // makes the next loop call makeRoom
	firstBufferSize = 1024
	minGrowth       = 2 * slack
	flushSize       = 32 << 10

	// A buffer larger than smallBufferSize is dropped after maxIdleCalls.
	smallBufferSize = 64 << 10
	maxIdleCalls    = 8

	// maxRewriteFactor bounds how much longer than its final form a text can be while
	// it is yet to be rewritten.
	maxRewriteFactor = 8

	// A stream can outgrow an int of 32 bits, so without a limit it is counted only this far.
	maxCounted = math.MaxInt / 4
)

// makeRoom is called when the buffer is past its limit.
func (e *Emitter) makeRoom(b []byte) ([]byte, *failure.Failure) {
	length, maxLength := uint(e.flushed)+uint(len(b)), uint(e.maxLength)
	if length > maxLength && (e.flushLocks == 0 || length/maxRewriteFactor > maxLength) {
		return nil, tooLarge()
	}
	if e.stream != nil && e.flushLocks == 0 && len(b) > flushSize {
		// The last byte stays, since it tells whether a comma is due.
		if f := writeAll(e.stream, b[:len(b)-1]); f != nil {
			return nil, f
		}
		if e.flushed += len(b) - 1; e.maxLength == math.MaxInt {
			e.flushed = min(e.flushed, maxCounted)
		}
		b = append(b[:0], b[len(b)-1])
	}
	b = wire.Reserve(b, minGrowth)
	e.applyLimits(b)
	return b, nil
}

func (e *Emitter) applyLimits(b []byte) {
	c := e.config
	if c.MaxBytes != 0 && (c.Abridge == nil || c.Abridge.Bytes == 0) { // else the text may yet shrink
		e.maxLength = c.MaxBytes
	}
	if e.limit = min(cap(b)-slack, e.maxLength-e.flushed); e.stream != nil {
		e.limit = min(e.limit, flushSize)
	}
}

func tooLarge() *failure.Failure {
	return &failure.Failure{Cause: failure.ErrTooLarge, Origin: failure.InCall}
}

func writeAll(w io.Writer, b []byte) *failure.Failure {
	n, err := w.Write(b)
	if err == nil && n < len(b) {
		err = io.ErrShortWrite
	}
	if err != nil {
		return &failure.Failure{Cause: err, Origin: failure.InWriter}
	}
	return nil
}

// dropIdleBuffer lets the heap shrink again after one huge value.
func (e *Emitter) dropIdleBuffer() {
	if len(e.buffer) >= cap(e.buffer)/8 {
		e.idleCalls = 0
	} else if e.idleCalls++; e.idleCalls >= maxIdleCalls {
		e.buffer, e.idleCalls = make([]byte, 0, firstBufferSize), 0
	}
}

// The loop that runs programs keeps its text in e.buffer, and passes only the length.
// The next three methods convert between the two ways.

func (e *Emitter) adopt(b []byte) int {
	if unsafe.SliceData(b) != unsafe.SliceData(e.buffer) {
		e.buffer = b
	}
	return len(b)
}

// room returns the space after n bytes, which are within the limit or close to it.
func (e *Emitter) room(n int) *wire.Room {
	return (*wire.Room)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(e.buffer)), n))
}

func (e *Emitter) makeRoomAfter(n int) (int, *failure.Failure) {
	b, f := e.makeRoom(e.buffer[:n])
	if f != nil {
		return 0, f
	}
	return e.adopt(b), nil
}
