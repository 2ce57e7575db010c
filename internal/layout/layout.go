// Package layout holds everything that ecmajson assumes about how Go lays values
// out in memory. It knows nothing about JSON. Its tests check each assumption:
//
//  1. An interface is two words. In an empty interface, the first word identifies
//     the type.
//  2. The second word points to the value. For most types that consist of one
//     pointer, it is the value itself. [TypeOf] asks the runtime which case holds,
//     because a pointer to an incomplete C type is an exception.
//  3. All interfaces that have methods are converted to any in the same way. The first word
//     of one points to a record that has the first word of the any; see [MethodsTypeOffset].
//  4. A slice starts with its address and its length, as a string does, whatever
//     the type of its elements. A map's length does not depend on its type either.
//  5. A map is one pointer. If its keys are of a string kind, it can be read as a
//     map[string]V, for any V that has the size and the pointers of its values.
//  6. The memory that a strings.Builder has reserved is ordinary memory of the heap, which may be
//     written to once the Builder and its string are out of use. See [Uncleared].
//  7. The compiler gives a promoted method no source file. See [IsPromoted].
//  8. A channel and a function are one pointer each. See [Copier].
//
// The file maps_direct.go adds what is assumed of the inside of a map.
package layout

import (
	"reflect"
	"runtime"
	"strings"
	"unsafe"
)

// Words are the two words of an empty interface.
type Words struct {
	Type, Data unsafe.Pointer
}

// WordsOf returns the words of the interface at v.
func WordsOf(v *any) *Words {
	return (*Words)(unsafe.Pointer(v))
}

func makeInterface(typeWord, data unsafe.Pointer) (v any) {
	*WordsOf(&v) = Words{typeWord, data}
	return v
}

// A Type says how the values of one Go type are stored in an interface.
type Type struct {
	// Word is the first word of such an interface.
	Word unsafe.Pointer
	// Direct is true if the second word is the value itself, not its address.
	Direct bool
}

// WordOf returns the word that identifies t.
func WordOf(t reflect.Type) unsafe.Pointer {
	// A reflect.Type is itself an interface, around that word.
	var asAny any = t
	return WordsOf(&asAny).Data
}

// TypeOf describes t, which may be any type but an interface.
func TypeOf(t reflect.Type) Type {
	described := Type{Word: WordOf(t)}
	if t.Size() == unsafe.Sizeof(uintptr(0)) {
		zero := reflect.Zero(t).Interface()
		described.Direct = WordsOf(&zero).Data == nil
	}
	return described
}

// View returns the value at p in an interface, without copying it. The interface may
// point into the original, so use it only to call a method or to read the value at
// once. Never give it to user code that could keep it.
func (t Type) View(p unsafe.Pointer) any {
	if t.Direct {
		p = PointerAt(p)
	}
	return makeInterface(t.Word, p)
}

// Box returns p as a value of t, which is a pointer type or a map type.
func (t Type) Box(p unsafe.Pointer) any {
	if !t.Direct {
		p = unsafe.Pointer(new(p))
	}
	return makeInterface(t.Word, p)
}

// Retype returns the value in v as a value of t, which has the same layout.
func (t Type) Retype(v any) any {
	return makeInterface(t.Word, WordsOf(&v).Data)
}

// ContentAt returns the address of the value in the interface at p. If t is Direct,
// that address lies in the interface itself. It is then valid only until the interface
// is assigned to, which any call of user code may do.
func (t Type) ContentAt(p unsafe.Pointer) unsafe.Pointer {
	words := (*Words)(p)
	if t.Direct {
		return unsafe.Pointer(&words.Data)
	}
	return words.Data
}

// ContentOf returns the address of the value in v, or of a copy of that value.
func (t Type) ContentOf(v any) unsafe.Pointer {
	if t.Direct {
		return unsafe.Pointer(new(WordsOf(&v).Data))
	}
	return WordsOf(&v).Data
}

// MethodsTypeOffset locates the type that an interface with methods holds. The first word of such
// an interface points to a table of methods, and the type's word lies at this offset in that table.
const MethodsTypeOffset = unsafe.Sizeof(uintptr(0))

// InterfaceAt reads an interface of any type.
func InterfaceAt(p unsafe.Pointer, hasMethods bool) any {
	if hasMethods {
		return *(*interface{ method() })(p)
	}
	return *(*any)(p)
}

// PointerAt reads a pointer, a map or a func. For an interface or a slice it reads
// the first word, which is nil only if the interface or the slice is.
func PointerAt(p unsafe.Pointer) unsafe.Pointer {
	return *(*unsafe.Pointer)(p)
}

// UintAt reads an unsigned integer of 1, 2, 4 or 8 bytes.
func UintAt(p unsafe.Pointer, size uintptr) uint64 {
	switch size {
	case 1:
		return uint64(*(*uint8)(p))
	case 2:
		return uint64(*(*uint16)(p))
	case 4:
		return uint64(*(*uint32)(p))
	}
	return *(*uint64)(p)
}

// IntAt reads a signed integer of 1, 2, 4 or 8 bytes.
func IntAt(p unsafe.Pointer, size uintptr) int64 {
	unused := 64 - 8*size
	return int64(UintAt(p, size)<<unused) >> unused
}

// LengthOffset is where a string or a slice keeps its length.
const LengthOffset = unsafe.Sizeof(uintptr(0))

// SliceAt reads a slice of any type.
func SliceAt(p unsafe.Pointer) (first unsafe.Pointer, length int) {
	return PointerAt(p), *(*int)(unsafe.Add(p, LengthOffset))
}

// AsMap views m as a map with string keys and values of type V.
func AsMap[V any](m unsafe.Pointer) map[string]V {
	return *(*map[string]V)(unsafe.Pointer(&m))
}

// AddressOfMap is the opposite of [AsMap].
func AddressOfMap(m map[string]any) unsafe.Pointer {
	return PointerAt(unsafe.Pointer(&m))
}

// MapLength returns the length of a map of any type.
func MapLength(m unsafe.Pointer) int {
	return len(AsMap[struct{}](m))
}

// AreSame reports whether the size bytes at p equal those at q.
func AreSame(p, q unsafe.Pointer, size uintptr) bool {
	return unsafe.String((*byte)(p), size) == unsafe.String((*byte)(q), size)
}

// Duplicate copies the value of type t at p, and returns the address of the copy.
func Duplicate(t reflect.Type, p unsafe.Pointer) unsafe.Pointer {
	fresh := reflect.New(t)
	fresh.Elem().Set(reflect.NewAt(t, p).Elem())
	return fresh.UnsafePointer()
}

// Boxes puts values into interfaces, with one allocation for many of them.
type Boxes[T string | float64 | uint64 | []struct{}] struct {
	free []T
}

// Box returns the same as any(v). expected is a guess at how many more values will
// follow, which decides how much memory is allocated ahead.
func (b *Boxes[T]) Box(v T, expected int) any {
	if len(b.free) == 0 {
		b.free = make([]T, min(1+expected, 32))
	}
	slot := &b.free[0]
	*slot, b.free = v, b.free[1:]
	var zero any = *new(T)
	return makeInterface(WordsOf(&zero).Type, unsafe.Pointer(slot))
}

// Uncleared returns an empty slice with the given capacity. Unlike make, it does not spend time
// on clearing that memory, so none of it may be shown before it is written.
func Uncleared(capacity int) []byte {
	var builder strings.Builder
	builder.Grow(capacity)
	builder.WriteByte(0)
	return unsafe.Slice(unsafe.StringData(builder.String()), capacity)[:0]
}

// IsPromoted reports whether the method of the struct type t that find returns comes from an
// embedded field. In doubt it says no.
//
// Package reflect cannot tell a promoted method from a declared one, but the compiler
// generates a promoted method and so gives it no source file. It does the same for every
// method of a generic type, so those types are left out.
func IsPromoted(t reflect.Type, find func(reflect.Type) (reflect.Method, bool)) bool {
	if t.Name() == "" || strings.Contains(t.Name(), "[") {
		return false
	}
	method, ok := find(t)
	if !ok {
		return false
	}
	entry := method.Func.Pointer()
	code := runtime.FuncForPC(entry)
	if code == nil {
		return false
	}
	file, _ := code.FileLine(entry)
	return file == "<autogenerated>"
}
