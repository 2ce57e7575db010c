//go:build !go1.28 && !goexperiment.mapsplitgroup && (amd64 || arm64) && !purego && !race

package layout

import (
	"iter"
	"math/bits"
	"reflect"
	"sync/atomic"
	"unsafe"
)

// This file reads a map's memory, which is several times as fast as a range loop. It relies on
// maps_runtime.go, so it is built only for the releases of Go and the CPUs that the tests run on,
// and is used only after maps_check.go has found it right. It never writes to a map.

// A MapShape says where the maps of one type keep their keys and values.
type MapShape struct {
	slotSize, valueOffset uintptr
	valueIsIndirect       bool
}

// ShapeOf describes the map type t, whose keys are no larger than [MaxInlineSize]. The result may be
// used only if [CanReadMaps] says so.
func ShapeOf(t reflect.Type) MapShape {
	key, value, isIndirect := t.Key(), t.Elem(), t.Elem().Size() > maxInlineSize
	if isIndirect {
		value = reflect.TypeFor[unsafe.Pointer]()
	}
	// A slot is a struct of the key and the value. If the value has no size, a byte is added
	// so that its address still lies inside.
	offset := roundUp(key.Size(), value.Align())
	return MapShape{roundUp(offset+max(value.Size(), 1), max(key.Align(), value.Align())), offset, isIndirect}
}

func roundUp(size uintptr, alignment int) uintptr {
	return (size + uintptr(alignment) - 1) &^ (uintptr(alignment) - 1)
}

// Keys yields the address of each key of m, which had the given length, and is not empty. The loop's
// body must not run a user's code. It panics if it sees that another goroutine writes to m.
func (s *MapShape) Keys(m unsafe.Pointer, length int) iter.Seq2[int, unsafe.Pointer] {
	return func(yield func(int, unsafe.Pointer) bool) {
		header, slotSize, count := (*mapHeader)(m), s.slotSize, 0
		if header.isBeingWritten() {
			PanicOnMapWrite()
		}
		directory, tables := header.directory, header.directoryLength
		groups, lastGroup := directory, uint64(0)
		var table *mapTable
		for i := 0; i < max(tables, 1); i++ {
			if tables > 0 {
				next := *(**mapTable)(unsafe.Add(directory, uintptr(i)*unsafe.Sizeof(table)))
				if next == table { // a table that has split less often than others fills a run of places
					continue
				}
				table, groups, lastGroup = next, next.groups, next.lastGroup
			}
			for g := uint64(0); g <= lastGroup; g++ {
				group := unsafe.Add(groups, uintptr(g)*(controlSize+slotsPerGroup*slotSize))
				for full := ^*(*uint64)(group) & vacantBits; full != 0; full &= full - 1 {
					if count == length || header.isBeingWritten() {
						PanicOnMapWrite()
					}
					if !yield(count, unsafe.Add(group, controlSize+uintptr(bits.TrailingZeros64(full)/8)*slotSize)) {
						return
					}
					count++
				}
			}
		}
		if count != length || header.isBeingWritten() || header.length != uint64(length) {
			PanicOnMapWrite()
		}
	}
}

// isBeingWritten uses an atomic load, so that the compiler reads the flag anew each time.
func (h *mapHeader) isBeingWritten() bool {
	const first = unsafe.Offsetof(h.writing) &^ 3
	return uint8(atomic.LoadUint32((*uint32)(unsafe.Add(unsafe.Pointer(h), first)))>>(8*(unsafe.Offsetof(h.writing)-first))) != 0
}

// ValueBeside returns the address of the value that belongs to the key at the given address.
func (s *MapShape) ValueBeside(key unsafe.Pointer) unsafe.Pointer {
	value := unsafe.Add(key, s.valueOffset)
	if s.valueIsIndirect {
		return PointerAt(value)
	}
	return value
}

// SlotSize returns the distance from one key to the next, or 0 if the values lie elsewhere.
func (s *MapShape) SlotSize() uintptr {
	if s.valueIsIndirect {
		return 0
	}
	return s.slotSize
}
