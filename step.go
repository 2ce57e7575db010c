package ecmajson

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// A step writes its text, and then does its op on the value at its offset. It
// fills one cache line.
type step struct {
	text   [32]byte
	plan   *plan
	place  *place
	offset uint32
	// A member that may be omitted is width steps long. The first one tests the
	// part of the value at testOffset.
	testOffset uint32
	width      uint16
	testSize   uint8 // 0 for no test
	// mayBeFirst is whether text starts with a comma that is due only if a member
	// has been written.
	mayBeFirst bool
	textLen    uint8
	op         op
	then       op    // what opDeref does with the value pointed to
	depth      uint8 // how many containers the program has open here
}

// A place is what a step needs only for a hook, an error or an unusual member.
type place struct {
	path   []key // from the program's own value
	member *member
}

type op uint8

const (
	opText op = iota // nothing more
	opEnd            // return, or repeat for the next element

	opLine      // start an indented line
	opCloseLine // likewise, unless no member has been written
	opOmitIf    // skip a member if member.omitted says so
	opEmbed     // make an embedded pointer the base of the next steps, or skip them if it is nil
	opUnembed   // restore the base

	opBool
	opInt8
	opInt16
	opInt32
	opInt64
	opUint8
	opUint16
	opUint32
	opUint64
	opFloat32
	opFloat64
	opString
	opBytes
	opTime

	opDeref   // a pointer to a leaf or a slice
	opPointer // a pointer to a struct
	opStruct  // one that was not flattened
	opSlice
	opValue  // any value that is sure to be written, or is an element
	opMaybe  // a member's value that may be undefined; the step's text is then taken back
	opMember // any member, with its comma and its name
)

// isZero tests 1, 2, 4 or 8 bytes.
func isZero(p unsafe.Pointer, size uint8) bool {
	switch size {
	case 8:
		return *(*uint64)(p) == 0
	case 1:
		return *(*uint8)(p) == 0
	case 4:
		return *(*uint32)(p) == 0
	}
	return *(*uint16)(p) == 0
}

// after returns the step n later. A program ends with opEnd, so there is one.
func (s *step) after(n uint) *step {
	return (*step)(unsafe.Add(unsafe.Pointer(s), uintptr(n)*unsafe.Sizeof(*s)))
}

func (s *step) putText(room *wire.Room) {
	*(*[32]byte)(room[:]) = s.text
}
