package wire

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// RoomSize is enough for any number or time. That includes the extra bytes that are
// overwritten because the text is stored a whole word at a time.
const RoomSize = 64

// A Room is spare capacity at the end of a buffer.
type Room [RoomSize]byte

// Reserve returns b with spare capacity for n more bytes.
func Reserve(b []byte, n int) []byte {
	if cap(b)-len(b) < n {
		return grow(b, n)
	}
	return b
}

// grow at least doubles the buffer. The built-in append would enlarge a big one by only
// a quarter, and so copy it more often, and it would copy it all at once.
//
//go:noinline
func grow(b []byte, n int) []byte {
	return appendInPieces(make([]byte, 0, max(len(b)+n, 2*cap(b))), View(b))
}

// RoomAfter returns the spare capacity of b. The caller has reserved RoomSize.
func RoomAfter(b []byte) *Room {
	return (*Room)(end(b))
}

// Extend lengthens b over n bytes that were written to its spare capacity.
func Extend(b []byte, n int) []byte {
	return b[:len(b)+n]
}

// View returns b as a string without copying it. b must not change while the
// string is in use.
func View(b []byte) string {
	return unsafe.String(unsafe.SliceData(b), len(b))
}

// Prefix returns the first eight bytes of s, padded with zeros, as a big-endian number.
// Comparing two such numbers compares those bytes.
func Prefix(s string) uint64 {
	var word uint64
	switch n := len(s); {
	case n >= 8:
		word = load64(start(s), 0)
	case n >= 4:
		word = uint64(load32(start(s), 0)) | uint64(load32(start(s), n-4))<<((8*n-32)&63)
	case n > 0:
		word = uint64(s[0]) | uint64(s[n/2])<<(8*(n/2)&63) | uint64(s[n-1])<<((8*n-8)&63)
	}
	return bits.ReverseBytes64(word)
}

// IsASCII reports whether every byte of s is ASCII.
func IsASCII(s string) bool {
	if len(s) <= 8 {
		return Prefix(s)&highBits == 0
	}
	all := load64(start(s), len(s)-8)
	for at := 0; at < len(s)-8; at += 8 {
		all |= load64(start(s), at)
	}
	return all&highBits == 0
}

func end(b []byte) unsafe.Pointer {
	return unsafe.Add(unsafe.Pointer(unsafe.SliceData(b)), len(b))
}

func start(s string) unsafe.Pointer {
	return unsafe.Pointer(unsafe.StringData(s))
}

// Words are little-endian on every CPU, so that the first byte of a text is
// always the lowest. Going through encoding/binary needs no alignment, and
// compiles to one instruction where the CPU allows.

func load64(p unsafe.Pointer, at int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(p, at))[:])
}

func load32(p unsafe.Pointer, at int) uint32 {
	return binary.LittleEndian.Uint32((*[4]byte)(unsafe.Add(p, at))[:])
}

func store64(p unsafe.Pointer, at int, word uint64) {
	binary.LittleEndian.PutUint64((*[8]byte)(unsafe.Add(p, at))[:], word)
}

func store32(p unsafe.Pointer, at int, word uint32) {
	binary.LittleEndian.PutUint32((*[4]byte)(unsafe.Add(p, at))[:], word)
}

func store8(p unsafe.Pointer, at int, c byte) {
	*(*byte)(unsafe.Add(p, at)) = c
}

const (
	everyByte = 0x0101010101010101 // times a byte, repeats it through a word
	highBits  = 0x80 * everyByte
)
