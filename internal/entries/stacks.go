package entries

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/wire"
)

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
	s.top += n
	if s.top > s.peak {
		s.peak = s.top
		if s.top > len(s.items) { // nothing is copied, because each run that was lent stays where it is
			s.items = make([]T, grownLength(len(s.items), s.top))
		}
	}
	return s.items[s.top-n : s.top]
}

func grownLength(length, needed int) int {
	return max(needed, min(2*length, needed+smallListSize*smallListSize), 8)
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

// A typedStack is a stack for a type that is known only at run time.
type typedStack struct {
	items     reflect.Value // a slice
	first     unsafe.Pointer
	size      uintptr
	length    int
	top, peak int
	copier    layout.Copier
	pointer   layout.Type // to one item
}

// A Lister keeps stacks for no more types than this from one call to the next.
const maxTypedStacks = 256

func (l *Lister) stackFor(t reflect.Type) *typedStack {
	word := layout.WordOf(t)
	s := l.typed[word]
	if s == nil {
		s = &typedStack{items: reflect.New(reflect.SliceOf(t)).Elem(), size: t.Size(), copier: layout.CopierFor(t), pointer: layout.TypeOf(reflect.PointerTo(t))}
		if l.typed == nil {
			l.typed = make(map[unsafe.Pointer]*typedStack)
		}
		l.typed[word] = s
	}
	if s.peak == 0 {
		l.typedInUse = append(l.typedInUse, s)
	}
	return s
}

func (s *typedStack) push(n int) unsafe.Pointer {
	start := s.top
	s.top += n
	s.peak = max(s.peak, s.top)
	if s.top > s.length {
		s.length = grownLength(s.length, s.top)
		s.items.Set(reflect.MakeSlice(s.items.Type(), s.length, s.length))
		s.first = s.items.UnsafePointer()
	}
	return s.item(s.first, start)
}

func (s *typedStack) item(first unsafe.Pointer, i int) unsafe.Pointer {
	return unsafe.Add(first, uintptr(i)*s.size)
}

// valueAt returns the item at the given address, which can be set.
func (s *typedStack) valueAt(item unsafe.Pointer) reflect.Value {
	return reflect.ValueOf(s.pointer.Box(item)).Elem()
}

func (s *typedStack) clear() {
	for ; s.peak > smallListSize; s.peak -= smallListSize {
		s.items.Slice(s.peak-smallListSize, s.peak).Clear()
		wire.AllowPreemption()
	}
	s.items.SetLen(s.peak)
	s.items.Clear()
	s.peak = 0
}
