//go:build !go1.28 && !goexperiment.mapsplitgroup && (amd64 || arm64) && !purego && !race

package layout

import (
	"reflect"
	"runtime"
	"runtime/debug"
	"sync"
	"unsafe"
)

// CanReadMaps reports whether the methods of [MapShape] may be called. The first call compares
// them with range loops, on a few samples.
func CanReadMaps() bool {
	return mapsAreAsAssumed()
}

var mapsAreAsAssumed = sync.OnceValue(func() (agree bool) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { _ = recover() }() // a wrong address leaves agree false
	const severalTables = 1000
	return agrees(sampleMap[uint16](0, 7)) && agrees(sampleMap[[3]uint32](0, 20)) &&
		agrees(sampleMap[[maxInlineSize + 1]byte](0, 3)) && agrees(sampleMap[uint8](severalTables, 30))
})

// sampleMap returns a map from which a key has been deleted. Its keys and values hold no
// pointers, so that a wrong reading of them can do no harm.
func sampleMap[V any](room int, length uint32) map[uint32]V {
	m := make(map[uint32]V, room)
	for key := range length + 1 {
		var value V
		*(*byte)(unsafe.Pointer(&value)) = byte(key)
		m[key+1] = value
	}
	delete(m, 2)
	return m
}

func agrees[V comparable](m map[uint32]V) bool {
	shape, address := ShapeOf(reflect.TypeOf(m)), reflect.ValueOf(m).UnsafePointer()
	defer runtime.KeepAlive(m)
	if countAsNumbers(&shape, uintptr(address), func(key uint32) bool { _, ok := m[key]; return ok }) != len(m) {
		return false
	}
	unread := make(map[uint32]V, len(m))
	for key, value := range m {
		unread[key] = value
	}
	for key := range shape.Keys(address) {
		if want, ok := unread[*(*uint32)(key)]; !ok || want != *(*V)(shape.ValueBeside(key)) {
			return false
		}
		delete(unread, *(*uint32)(key))
	}
	return len(unread) == 0
}

// countAsNumbers counts the keys of a small sample, or returns -1 if it finds one that is not
// known. It goes the way of MapShape.Keys, but holds each address as a number. If the layout has
// changed, the collector then never meets a pointer that is none.
func countAsNumbers(s *MapShape, m uintptr, isKnown func(uint32) bool) (count int) {
	const plausible = 256 // no sample has more tables, or more groups in one
	directory, tables := peek(m+unsafe.Offsetof(mapHeader{}.directory)), peek(m+unsafe.Offsetof(mapHeader{}.directoryLength))
	groups, lastGroup := directory, uintptr(0)
	for i := range min(max(tables, 1), plausible) {
		if tables > 0 {
			table := peek(directory + i*unsafe.Sizeof(directory))
			groups, lastGroup = peek(table+unsafe.Offsetof(mapTable{}.groups)), peek(table+unsafe.Offsetof(mapTable{}.lastGroup))
		}
		for g := range min(lastGroup, plausible) + 1 {
			group := groups + g*(controlSize+slotsPerGroup*s.slotSize)
			for slot, control := uintptr(0), peek(group); slot < slotsPerGroup; slot, control = slot+1, control>>8 {
				if control&0x80 != 0 {
					continue
				}
				if count++; !isKnown(uint32(peek(group + controlSize + slot*s.slotSize))) {
					return -1
				}
			}
		}
	}
	return count
}

// peek reads the word at an address that may be wrong, and then panics at worst.
//
//go:nocheckptr
//go:noinline
func peek(address uintptr) uintptr {
	return *(*uintptr)(unsafe.Add(nil, address))
}
