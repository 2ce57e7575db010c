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
// them with range loops, on a sample of each case that they tell apart.
func CanReadMaps() bool {
	return mapsAreAsAssumed()
}

var mapsAreAsAssumed = sync.OnceValue(func() (agree bool) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { _ = recover() }() // a wrong address leaves agree false
	const severalTables = 1000
	number := func(i uint32) uint32 { return i }
	name := func(i uint32) string { return "abcdefghijklmnopqrstuvwxyz"[i:] }
	largest := func(i uint32) [maxInlineSize / 4]uint32 { return [maxInlineSize / 4]uint32{i} }
	return agrees(sampleMap[uint16](number, 0, 7)) && agrees(sampleMap[uint8](number, severalTables, 30)) &&
		agrees(sampleMap[[3]uint32](name, 0, 20)) && agrees(sampleMap[struct{}](name, 0, 3)) &&
		agrees(sampleMap[[maxInlineSize]byte](largest, 0, 3)) && agrees(sampleMap[[maxInlineSize + 1]byte](number, 0, 3)) &&
		flagShowsWriting()
})

// sampleMap returns a map from which a key has been deleted. No two keys start with the same word,
// and the values hold no pointers.
func sampleMap[V any, K comparable](key func(uint32) K, room int, length uint32) map[K]V {
	m := make(map[K]V, room)
	for i := range length + 1 {
		var value V
		if unsafe.Sizeof(value) > 0 {
			*(*byte)(unsafe.Pointer(&value)) = byte(i)
		}
		m[key(i+1)] = value
	}
	delete(m, key(2))
	return m
}

func agrees[K, V comparable](m map[K]V) bool {
	shape, address := ShapeOf(reflect.TypeOf(m)), reflect.ValueOf(m).UnsafePointer()
	defer runtime.KeepAlive(m)
	starts := make(map[uint32]bool, len(m))
	for key := range m {
		starts[*(*uint32)(unsafe.Pointer(&key))] = true
	}
	if countAsNumbers(&shape, uintptr(address), starts) != len(m) {
		return false
	}
	for _, key := range shape.Keys(address, len(m)) {
		want, ok := m[*(*K)(key)]
		if !ok || want != *(*V)(shape.ValueBeside(key)) {
			return false
		}
		delete(starts, *(*uint32)(key))
	}
	return len(starts) == 0
}

// countAsNumbers counts the keys of a small sample, or returns -1 if it finds one whose first four
// bytes are not among starts. It goes the way of MapShape.Keys, but holds each address as a number. If
// the layout has changed, the collector then never meets a pointer that is none.
func countAsNumbers(s *MapShape, m uintptr, starts map[uint32]bool) (count int) {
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
				if !starts[uint32(peek(group+controlSize+slot*s.slotSize))] {
					return -1
				}
				count++
			}
		}
	}
	return count
}

// flagShowsWriting reports whether the runtime keeps its flag where mapHeader has it. No code of ours
// can run during a write. But a write that fails halfway leaves the flag set, and growing a map fails
// if one of its keys can no longer be hashed.
func flagShowsWriting() (isSet bool) {
	var changing [1]any
	m := map[any]bool{TypeOf(reflect.TypeOf(changing)).View(unsafe.Pointer(&changing)): true}
	for i := 1; i < slotsPerGroup; i++ {
		m[i] = true
	}
	changing[0] = []int(nil)
	header := (*mapHeader)(reflect.ValueOf(m).UnsafePointer())
	defer func() { isSet = recover() != nil && header.isBeingWritten() }()
	m[slotsPerGroup] = true
	return false
}

// peek reads the word at an address that may be wrong, and then panics at worst.
//
//go:nocheckptr
//go:noinline
func peek(address uintptr) uintptr {
	return *(*uintptr)(unsafe.Add(nil, address))
}
