package ecmajson

import (
	"reflect"
	"unsafe"
)

// This file holds all that the package assumes about how Go lays values out.
// layout_test.go checks each assumption.
//
//  1. An interface is two words. In an empty one, the first identifies the type.
//  2. The second word points to the value, or is the value if that is shaped
//     like a pointer.
//  3. All interfaces with methods convert to any alike.
//  4. A slice's address and length do not depend on its element type, nor a
//     map's length on its key and element types.
//  5. A map is one pointer. One with keys of a string kind can be read as a
//     map[string]V, for a V that has the size and the pointers of its values.

type interfaceWords struct {
	typ, data unsafe.Pointer
}

func wordsOf(v *any) *interfaceWords {
	return (*interfaceWords)(unsafe.Pointer(v))
}

func makeInterface(typ, data unsafe.Pointer) (v any) {
	*wordsOf(&v) = interfaceWords{typ, data}
	return v
}

// A shape says how values of one type sit in an interface.
type shape struct {
	typeWord unsafe.Pointer
	direct   bool // whether the second word is the value itself
}

// shapeOf takes any type but an interface.
func shapeOf(t reflect.Type) shape {
	// A reflect.Type is itself an interface, around the word that identifies t.
	var asAny any = t
	s := shape{typeWord: wordsOf(&asAny).data}
	if t.Size() == unsafe.Sizeof(uintptr(0)) {
		zero := reflect.Zero(t).Interface()
		s.direct = wordsOf(&zero).data == nil
	}
	return s
}

// view returns the value at p without copying it. The result is for calling a
// method or reading through reflect, and must not reach the user.
func (s shape) view(p unsafe.Pointer) any {
	if s.direct {
		p = pointerAt(p)
	}
	return makeInterface(s.typeWord, p)
}

// contentAt returns the address of the value in the interface at p. For a direct
// value it is good only until that interface changes, which any user code can do.
func (s shape) contentAt(p unsafe.Pointer) unsafe.Pointer {
	words := (*interfaceWords)(p)
	if s.direct {
		return unsafe.Pointer(&words.data)
	}
	return words.data
}

// contentOf returns the address of the value in v, or of a copy.
func (s shape) contentOf(v any) unsafe.Pointer {
	if s.direct {
		return unsafe.Pointer(new(wordsOf(&v).data))
	}
	return wordsOf(&v).data
}

// interfaceAt reads an interface of any type.
func interfaceAt(p unsafe.Pointer, hasMethods bool) any {
	if hasMethods {
		return *(*interface{ method() })(p)
	}
	return *(*any)(p)
}

// pointerAt reads a pointer or a map, or the word of an interface or a slice
// that is nil when they are.
func pointerAt(p unsafe.Pointer) unsafe.Pointer {
	return *(*unsafe.Pointer)(p)
}

// lengthOffset is where a string or a slice keeps its length.
const lengthOffset = unsafe.Sizeof(uintptr(0))

func sliceAt(p unsafe.Pointer) (elements unsafe.Pointer, length int) {
	return pointerAt(p), *(*int)(unsafe.Add(p, lengthOffset))
}

// asMap views m as a map with string keys and values of type V.
func asMap[V any](m unsafe.Pointer) map[string]V {
	return *(*map[string]V)(unsafe.Pointer(&m))
}

func addressOfMap(m map[string]any) unsafe.Pointer {
	return pointerAt(unsafe.Pointer(&m))
}

func mapLength(m unsafe.Pointer) int {
	return len(asMap[struct{}](m))
}

// boxes puts values into interfaces with one allocation for many.
type boxes[T string | float64] struct {
	free []T
}

// box equals any(v). textLeft keeps a short text from allocating much.
func (b *boxes[T]) box(v T, textLeft int) any {
	if len(b.free) == 0 {
		b.free = make([]T, min(1+textLeft/16, 32))
	}
	slot := &b.free[0]
	*slot, b.free = v, b.free[1:]
	var zero any = *new(T)
	return makeInterface(wordsOf(&zero).typ, unsafe.Pointer(slot))
}
