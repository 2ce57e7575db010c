package layout

import (
	"errors"
	"unsafe"
)

// This file copies two structs of the runtime. Nothing may rely on them unless CanReadMaps says so.
//
// A map keeps its entries in groups of eight slots. A small map is one group. A larger one has a
// directory of tables, and each table has an array of groups.

type mapHeader struct {
	length uint64
	_      uintptr
	// directory points to the one group if directoryLength is zero.
	directory       unsafe.Pointer
	directoryLength int
	_, _, writing   uint8
}

type mapTable struct {
	_         [2]uint64
	groups    unsafe.Pointer
	lastGroup uint64
}

const (
	slotsPerGroup = 8
	// A group starts with a control byte for each slot, whose top bit is clear if the slot is full.
	controlSize = 8
	vacantBits  = 0x8080808080808080
	// A slot has only the address of a larger key or value.
	maxInlineSize = 128
)

// These are for assembly that reads a map as MapShape.Keys does.
const (
	MapLengthOffset          = unsafe.Offsetof(mapHeader{}.length)
	MapDirectoryOffset       = unsafe.Offsetof(mapHeader{}.directory)
	MapDirectoryLengthOffset = unsafe.Offsetof(mapHeader{}.directoryLength)
	MapWritingOffset         = unsafe.Offsetof(mapHeader{}.writing)
	TableGroupsOffset        = unsafe.Offsetof(mapTable{}.groups)
	TableLastGroupOffset     = unsafe.Offsetof(mapTable{}.lastGroup)
	GroupControlSize         = controlSize
	GroupSlots               = slotsPerGroup
	GroupVacantBits          = uint64(vacantBits)
	MaxInlineSize            = maxInlineSize
)

// PanicOnMapWrite reports that another goroutine is writing to a map that is being encoded. It uses
// the words with which the runtime stops a program for that bug.
func PanicOnMapWrite() {
	panic(errors.New("ecmajson: concurrent map iteration and map write"))
}
