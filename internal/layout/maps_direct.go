//go:build !go1.28 && !goexperiment.mapsplitgroup && (amd64 || arm64) && !purego && !race

package layout

import (
	"iter"
	"math/bits"
	"reflect"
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

// ShapeOf describes the map type t, whose keys are strings or integers. The result may be used
// only if [CanReadMaps] says so.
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

// Keys yields the address of each key of m, which is not empty. The loop's body must not run a
// user's code. If another goroutine is writing to m, it may yield too few keys or too many. The
// caller must then leave m to a range loop, which reports that.
func (s *MapShape) Keys(m unsafe.Pointer) iter.Seq[unsafe.Pointer] {
	return func(yield func(unsafe.Pointer) bool) {
		header, slotSize := (*mapHeader)(m), s.slotSize
		if header.writing != 0 {
			return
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
					if !yield(unsafe.Add(group, controlSize+uintptr(bits.TrailingZeros64(full)/8)*slotSize)) {
						return
					}
				}
			}
		}
	}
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
