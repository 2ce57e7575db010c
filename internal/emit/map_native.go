package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// This file reads maps with string keys and a common layout of value, without package
// reflect. It copies each value to a layout.Slot.

const (
	scalarOffset = unsafe.Offsetof(layout.Slot{}.Scalar)
	anyOffset    = unsafe.Offsetof(layout.Slot{}.Any)
)

// A nativeMap holds the functions for one layout.
type nativeMap struct {
	offset uintptr // of the value within a Slot
	read   func(m unsafe.Pointer, names []string, first unsafe.Pointer)
	lookUp func(m unsafe.Pointer, names []string, first unsafe.Pointer) int
}

var nativeMaps = [...]nativeMap{
	plan.AnyStorage:     {anyOffset, readAll[any], lookUpAll[any]},
	plan.StringStorage:  {0, readAll[string], lookUpAll[string]},
	plan.SliceStorage:   {0, readAll[[]byte], lookUpAll[[]byte]},
	plan.PointerStorage: {0, readAll[unsafe.Pointer], lookUpAll[unsafe.Pointer]},
	plan.ByteStorage:    {scalarOffset, readAll[uint8], lookUpAll[uint8]},
	plan.Uint32Storage:  {scalarOffset, readAll[uint32], lookUpAll[uint32]},
	plan.Uint64Storage:  {scalarOffset, readAll[uint64], lookUpAll[uint64]},
}

// readNative copies all entries. There are as many names and values as m has entries.
func readNative(storage plan.Storage, m unsafe.Pointer, names []string, values []layout.Slot) {
	native := &nativeMaps[storage]
	native.read(m, names, unsafe.Add(unsafe.Pointer(&values[0]), native.offset))
}

// lookUpNative copies the value of each name, and returns how many it found before the
// first one that m lacks.
func lookUpNative(storage plan.Storage, m unsafe.Pointer, names []string, values []layout.Slot) int {
	native := &nativeMaps[storage]
	return native.lookUp(m, names, unsafe.Add(unsafe.Pointer(&values[0]), native.offset))
}

func readAll[V any](m unsafe.Pointer, names []string, first unsafe.Pointer) {
	i := 0
	for name, value := range layout.AsMap[V](m) {
		names[i] = name // its bounds check guards the values too
		*(*V)(unsafe.Add(first, uintptr(i)*unsafe.Sizeof(layout.Slot{}))) = value
		i++
	}
}

func lookUpAll[V any](m unsafe.Pointer, names []string, first unsafe.Pointer) int {
	for i, name := range names {
		value, found := layout.AsMap[V](m)[name]
		if !found {
			return i
		}
		*(*V)(unsafe.Add(first, uintptr(i)*unsafe.Sizeof(layout.Slot{}))) = value
	}
	return len(names)
}
