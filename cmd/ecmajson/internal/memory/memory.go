// Package memory holds large texts without leaving copies behind, and finds out
// beforehand when a limit on the process leaves no room. The Go runtime would only
// crash then.
package memory

import (
	"errors"
	"runtime/debug"
)

// ErrExhausted says that the memory asked for is not to be had.
var ErrExhausted = errors.New("there is not enough memory for this value")

// large is the size from which an allocation is worth any care.
const large = 1 << 20

// A Buffer is a block of bytes that can grow. The zero value is empty and ready.
type Buffer struct {
	// Bytes may lie outside the Go heap. No part of it may be used after the next Grow or Free.
	Bytes  []byte
	mapped bool
}

// Grow makes the buffer at least size bytes long, and keeps its content.
func (b *Buffer) Grow(size int) error {
	switch {
	case size <= len(b.Bytes):
		return nil
	case size < large:
		b.growOnHeap(max(size, 2*len(b.Bytes)))
		return nil
	}
	return b.growLarge(size)
}

func (b *Buffer) growOnHeap(size int) {
	grown := make([]byte, size)
	copy(grown, b.Bytes)
	b.Bytes = grown
}

// PrepareHeap reports whether the Go heap can grow by so many bytes. Before a large
// step it returns the garbage of the earlier steps to the system.
func PrepareHeap(bytes int) error {
	if bytes >= 16*large {
		debug.FreeOSMemory()
	}
	if int64(bytes) > room() {
		return ErrExhausted
	}
	return nil
}
