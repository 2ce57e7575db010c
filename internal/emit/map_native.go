package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// A nativeMap reads maps with string keys and one layout of value, without package
// reflect. It copies each value to a layout.Slot.
type nativeMap interface {
	// read copies all entries. There are as many names and values as the map has entries.
	read(m unsafe.Pointer, names []string, values []layout.Slot)
	// lookUp copies the value of each name, and returns how many it found before the
	// first one that the map lacks.
	lookUp(m unsafe.Pointer, names []string, values []layout.Slot) int
}

const (
	scalarOffset = unsafe.Offsetof(layout.Slot{}.Scalar)
	anyOffset    = unsafe.Offsetof(layout.Slot{}.Any)
)

// slotOffsets says where in a layout.Slot each layout is kept.
var slotOffsets = [len(nativeMaps)]uintptr{
	plan.AnyStorage: anyOffset, plan.ByteStorage: scalarOffset, plan.Uint32Storage: scalarOffset, plan.Uint64Storage: scalarOffset,
}

var nativeMaps = [...]nativeMap{
	plan.AnyStorage:     native[any]{anyOffset},
	plan.StringStorage:  native[string]{},
	plan.SliceStorage:   native[[]byte]{},
	plan.PointerStorage: native[unsafe.Pointer]{},
	plan.ByteStorage:    native[uint8]{scalarOffset},
	plan.Uint32Storage:  native[uint32]{scalarOffset},
	plan.Uint64Storage:  native[uint64]{scalarOffset},
}

type native[V any] struct{ offset uintptr }

func (n native[V]) read(m unsafe.Pointer, names []string, values []layout.Slot) {
	i := 0
	for name, value := range layout.AsMap[V](m) {
		names[i], *(*V)(unsafe.Add(unsafe.Pointer(&values[i]), n.offset)) = name, value
		i++
	}
}

func (n native[V]) lookUp(m unsafe.Pointer, names []string, values []layout.Slot) int {
	for i, name := range names {
		value, found := layout.AsMap[V](m)[name]
		if !found {
			return i
		}
		*(*V)(unsafe.Add(unsafe.Pointer(&values[i]), n.offset)) = value
	}
	return len(names)
}
