package wire

import "strings"

// Before the garbage collector can start or finish, every goroutine must stop, and the whole
// program waits for the last of them. The runtime can interrupt Go code almost anywhere, but
// never assembly, and that includes the routine behind copy and append. So no call of
// assembly is given more than a piece of a long input.

// AllowPreemption lets the runtime stop this goroutine, if it is waiting to. A loop that spends
// most of its time in assembly must call it between pieces.
//
// The runtime's request is noticed by the check for stack space that begins a function. The
// compiler leaves that check out of a small function unless it calls another.
//
//go:noinline
func AllowPreemption() {
	doNothing()
}

//go:noinline
func doNothing() {}

// copySize is the most bytes that are copied at once. Even into fresh pages, that takes only
// tens of microseconds.
const copySize = 64 << 10

// AppendText equals append(b, text...), but never keeps the garbage collector waiting, however
// long b and text are.
func AppendText(b []byte, text string) []byte {
	if len(text) > min(cap(b)-len(b), copySize) {
		return appendInPieces(b, text)
	}
	return append(b, text...)
}

// Copy equals copy(to, from) where to is long enough, and starts before from if they overlap. It
// never keeps the garbage collector waiting.
func Copy(to, from []byte) int {
	return len(AppendText(to[:0], View(from)))
}

// CloneText equals strings.Clone, but never keeps the garbage collector waiting.
func CloneText(text string) string {
	if len(text) <= copySize {
		return strings.Clone(text)
	}
	return View(appendInPieces(make([]byte, 0, len(text)), text))
}

func appendInPieces(b []byte, text string) []byte {
	if len(text) > cap(b)-len(b) {
		b = grow(b, len(text)+RoomSize) // the Room saves growing again for the punctuation that follows
	}
	for ; len(text) > copySize; text = text[copySize:] {
		b = append(b, text[:copySize]...)
		AllowPreemption()
	}
	return append(b, text...)
}
