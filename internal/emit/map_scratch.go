package emit

import (
	"slices"

	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
)

// mapScratch holds the entries of all open maps.
type mapScratch struct {
	mapsMet int
	names   stack[string]
	values  stack[layout.Slot]
	order   stack[uint32]
	sorter  keyorder.Sorter
	keySets *keySets
	cursor  memberCursor
}

func newMapScratch() *mapScratch {
	s := new(mapScratch)
	s.cursor.init()
	return s
}

// Scratch for more entries than this is kept only while calls use much of it.
const smallScratchSize = 1024

func (s *mapScratch) release(list *entries) {
	if list.steps == nil {
		s.names.pop(len(list.names))
		s.order.pop(len(list.order))
	}
	if s.values.pop(len(list.values)); list.copied != nil {
		list.copied.release(list.plan)
	}
}

// forget ends a call.
func (s *mapScratch) forget() {
	if s.keySets != nil && s.mapsMet > mapsWithoutKeySets {
		s.keySets.forget()
	}
	if s.names.isIdle() || s.values.isIdle() {
		*s = *newMapScratch()
	}
	s.names.clear()
	s.values.clear()
	s.mapsMet, s.cursor.names, s.cursor.values = 0, nil, nil // an outgrown stack is not cleared
}

// A stack lends runs of items. It does not clear them until the call ends.
type stack[T any] struct {
	items []T
	peak  int // the greatest length since it was last cleared
}

// push returns n more items, which may hold anything.
func (s *stack[T]) push(n int) []T {
	start := len(s.items)
	if start+n > s.peak {
		s.reach(start + n)
	}
	s.items = s.items[:start+n]
	return s.items[start:]
}

//go:noinline
func (s *stack[T]) reach(length int) {
	if s.peak = length; length > cap(s.items) {
		s.items = slices.Grow(s.items, max(length-len(s.items), len(s.items)))
	}
}

func (s *stack[T]) pop(n int) {
	s.items = s.items[:len(s.items)-n]
}

func (s *stack[T]) clear() {
	clear(s.items[:s.peak])
	s.items, s.peak = s.items[:0], 0
}

func (s *stack[T]) isIdle() bool {
	return cap(s.items) > smallScratchSize && s.peak < cap(s.items)/8
}
