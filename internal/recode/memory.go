package recode

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// slack is the room for stores that are wider than what they write.
const slack = 2 * wire.RoomSize

// reserve makes room for the rest of the text, slack, and extra bytes. Whatever
// writes more than it reads must call it, so that copying needs no check.
func (e *Encoder) reserve(at, to, extra int) {
	if needed := to + len(e.text) - at + extra + slack; needed > len(e.out) {
		e.grow(to, needed)
	}
}

// grow leaves the new capacity untouched, so that it takes no memory until it is used.
//
//go:noinline
func (e *Encoder) grow(to, needed int) {
	if e.callbacks.Grow != nil {
		e.out = e.callbacks.Grow(e.out[:to], needed)
		return
	}
	grown := make([]byte, max(needed+needed/8, 2*to))
	wire.Copy(grown, e.out[:to])
	e.out = grown
}

// resume makes b the output, after a function has appended to that, and returns its length.
func (e *Encoder) resume(at int, b []byte) (to int) {
	e.out = b[:cap(b)]
	e.reserve(at, len(b), 0)
	return len(b)
}

// allocating tells Callbacks.Allocating that the heap is about to grow by up to so many bytes.
func (e *Encoder) allocating(bytes int) {
	const large = 1 << 20
	if bytes >= large && e.callbacks.Allocating != nil {
		e.callbacks.Allocating(bytes)
	}
}

// withRoom returns list with the capacity for extra more items.
func withRoom[T any](e *Encoder, list []T, extra int) []T {
	if extra <= cap(list)-len(list) {
		return list
	}
	size := max(len(list)+extra, 2*len(list))
	e.allocating(size * int(unsafe.Sizeof(list[0])))
	return append(make([]T, 0, size), list...)
}
