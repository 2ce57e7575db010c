//go:build go1.28 || goexperiment.mapsplitgroup || !(amd64 || arm64) || purego || race

package layout

import (
	"iter"
	"reflect"
	"unsafe"
)

// A MapShape would say where the maps of one type keep their keys and values. In this build no
// map is read directly.
type MapShape struct{}

// CanReadMaps returns false, which tells the caller to use a range loop.
func CanReadMaps() bool {
	return false
}

// ShapeOf has nothing to describe.
func ShapeOf(reflect.Type) MapShape {
	return MapShape{}
}

// Keys yields nothing.
func (*MapShape) Keys(unsafe.Pointer, int) iter.Seq2[int, unsafe.Pointer] {
	return func(func(int, unsafe.Pointer) bool) {}
}

// ValueBeside returns nil.
func (*MapShape) ValueBeside(unsafe.Pointer) unsafe.Pointer {
	return nil
}

// SlotSize returns 0.
func (*MapShape) SlotSize() uintptr {
	return 0
}
