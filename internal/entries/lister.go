// Package entries lists the entries of a map or an Object in the order in which they are written.
// An entry is a key together with its value. The list is a copy, so a user's code that runs while
// it is being written cannot disturb it.
package entries

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Lister holds the memory of all open lists. Between calls it keeps that memory, but no values.
type Lister struct {
	writer *output.Writer
	// hookCalls tells whether a user's code may have changed a map since it was listed.
	hookCalls int
	// isUsed is true if this call has listed anything, and isDirect then says how maps are read.
	isUsed, isDirect bool
	*memory          // nil until something is listed, since many calls have no map
}

type memory struct {
	// These hold names, orders, and the values of each plan.Storage.
	strings    stack[string]
	interfaces stack[any]
	slices     stack[[]byte]
	pointers   stack[unsafe.Pointer]
	bytes      stack[uint8]
	halfWords  stack[uint32]
	words      stack[uint64]

	digits []byte // behind the names of integer keys
	sorter keyorder.Sorter
	spare  map[unsafe.Pointer]*typedCopy // by the word for the type of the map

	keySets *keySets // nil until a call has a use for them
	mapsMet int      // in this call, that could have used them
}

// NewLister returns a Lister that follows the rules of w.
func NewLister(w *output.Writer) Lister {
	return Lister{writer: w}
}

// NoteHook must be called for each hook that runs.
func (l *Lister) NoteHook() {
	l.hookCalls++
}

func (l *Lister) begin() {
	l.isUsed, l.isDirect, l.writer.IsDirty = true, layout.CanReadMaps(), true
	if l.memory == nil {
		l.memory = new(memory)
	}
}

// Clear ends a call.
func (l *Lister) Clear() {
	if !l.isUsed {
		return
	}
	if l.strings.isIdle() {
		*l = NewLister(l.writer)
		return
	}
	if l.mapsMet > mapsWithoutKeySets {
		l.keySets.forget()
	}
	l.isUsed, l.mapsMet = false, 0
	l.strings.clear()
	l.interfaces.clear()
	l.slices.clear()
	l.pointers.clear()
}

// Memory for more entries than this is kept only while calls use much of it.
const smallListSize = 1024

// A stack lends runs of items. It does not clear them until the call ends.
type stack[T any] struct {
	items []T
	top   int
	peak  int // the greatest top since it was last cleared
}

// push returns n more items, which may hold anything. The caller lowers top when it is done.
func (s *stack[T]) push(n int) []T {
	start := s.top
	if s.top += n; s.top > s.peak {
		s.reach()
	}
	return s.items[start:s.top]
}

// reach copies nothing when it grows, because each run that was lent stays where it is.
//
//go:noinline
func (s *stack[T]) reach() {
	if s.peak = s.top; s.top > len(s.items) {
		s.items = make([]T, max(s.top, min(2*len(s.items), s.top+smallListSize*smallListSize), 32))
	}
}

func (s *stack[T]) clear() {
	for s.peak > smallListSize {
		clear(s.items[s.peak-smallListSize : s.peak])
		s.peak -= smallListSize
		wire.AllowPreemption()
	}
	if s.peak > 0 {
		clear(s.items[:s.peak])
		s.peak = 0
	}
}

func (s *stack[T]) isIdle() bool {
	return len(s.items) > smallListSize && s.peak < len(s.items)/8
}
