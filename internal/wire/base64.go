package wire

import (
	"math/bits"
	"unsafe"
)

// base64PieceSize is the most bytes that a kernel encodes at once. A piece is a whole number
// of groups, and so gets no padding.
const base64PieceSize = 3 * PieceSize

// AppendBase64 equals base64.StdEncoding.AppendEncode. A kernel in assembly, if
// there is one, takes as much as it can, and the loops here take the rest.
func AppendBase64(b []byte, data string) []byte {
	if len(data) > base64PieceSize {
		return appendBase64InPieces(b, data)
	}
	b = Reserve(b, len(data)/3*4+4)
	return Extend(b, encodeBase64(end(b), data))
}

// PutBase64 writes data as base64 in quotes. The caller must have twice its length, and a Room, at out.
func PutBase64(out *Room, data string) int {
	n := encodeBase64(unsafe.Add(unsafe.Pointer(out), 1), data)
	out[0] = '"'
	store8(unsafe.Pointer(out), 1+n, '"')
	return n + 2
}

func encodeBase64(out unsafe.Pointer, data string) int {
	from := start(data)
	read := encodeBase64Blocks(out, data)
	written := read / 3 * 4
	for ; read+8 <= len(data); read, written = read+6, written+8 {
		store64(out, written, base64Word(load64(from, read)))
	}
	for ; read+3 <= len(data); read, written = read+3, written+4 {
		store32(out, written, base64Group(data[read], data[read+1], data[read+2]))
	}
	switch len(data) - read {
	case 0:
		return written
	case 1:
		store32(out, written, base64Group(data[read], 0, 0)&0xffff|'='<<16|'='<<24)
	case 2:
		store32(out, written, base64Group(data[read], data[read+1], 0)&0xffffff|'='<<24)
	}
	return written + 4
}

func appendBase64InPieces(b []byte, data string) []byte {
	b = Reserve(b, len(data)/3*4+RoomSize) // the buffer grows once, and has space for the quote that follows
	for ; len(data) > base64PieceSize; data = data[base64PieceSize:] {
		b = AppendBase64(b, data[:base64PieceSize])
		AllowPreemption()
	}
	return AppendBase64(b, data)
}

// base64Group encodes three bytes as four characters.
func base64Group(x, y, z byte) uint32 {
	return uint32(base64Pairs[uint(x)<<4|uint(y)>>4]) | uint32(base64Pairs[uint(y&15)<<8|uint(z)])<<16
}

// base64Word encodes the first six bytes of a word as eight characters.
func base64Word(word uint64) uint64 {
	word = bits.ReverseBytes64(word)
	return uint64(base64Pairs[word>>52]) | uint64(base64Pairs[word>>40&0xfff])<<16 |
		uint64(base64Pairs[word>>28&0xfff])<<32 | uint64(base64Pairs[word>>16&0xfff])<<48
}

// base64Alphabet is an array so that the assembly can load it as a table.
var base64Alphabet = [64]byte([]byte("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"))

// base64Pairs holds the two characters for each value of twelve bits.
var base64Pairs [1 << 12]uint16

func init() {
	for i, first := range base64Alphabet {
		row := base64Pairs[64*i:][:64]
		for j, second := range &base64Alphabet {
			row[j] = uint16(first) | uint16(second)<<8
		}
	}
}
