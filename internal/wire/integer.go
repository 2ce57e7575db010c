package wire

import (
	"math/bits"
	"unsafe"
)

// MaxSafeInteger is JavaScript's Number.MAX_SAFE_INTEGER. Beyond it, two integers can
// round to the same float64.
const MaxSafeInteger = 1<<53 - 1

// IsSafeInteger reports whether n is within ±MaxSafeInteger.
func IsSafeInteger(n int64) bool {
	return uint64(n+MaxSafeInteger) <= 2*MaxSafeInteger
}

const asciiZeros = '0' * everyByte

// AppendInt equals strconv.AppendInt in base 10.
func AppendInt(b []byte, n int64) []byte {
	b = Reserve(b, RoomSize)
	return Extend(b, PutInt(RoomAfter(b), n))
}

// AppendUint equals strconv.AppendUint in base 10.
func AppendUint(b []byte, n uint64) []byte {
	b = Reserve(b, RoomSize)
	return Extend(b, PutUint(RoomAfter(b), n))
}

// PutInt writes n in decimal.
func PutInt(room *Room, n int64) int {
	return putInteger(room, uint64(n), int(uint64(n)>>63))
}

// PutUint writes n in decimal.
func PutUint(room *Room, n uint64) int {
	return putInteger(room, n, 0)
}

// putInteger writes n. If sign is 1, n holds the bits of a negative int64, which is
// written with its minus.
func putInteger(room *Room, n uint64, sign int) int {
	out, at := unsafe.Pointer(room), sign
	if sign != 0 {
		room[0], n = '-', -n
	}
	// Groups of three digits come from a table small enough to stay in the cache.
	switch {
	case n < 1e3:
		return putFirstGroup(out, at, n)
	case n < 1e6:
		at = putFirstGroup(out, at, n/1e3)
		store32(out, at, group(n%1e3))
		return at + 3
	case n < 1e9:
		at = putFirstGroup(out, at, uint64(uint32(n)/1e6))
		putSixDigits(out, at, uint32(n)%1e6)
		return at + 6
	case n < 1e12:
		at = putFirstGroup(out, at, n/1e9)
	case sign != 0:
		at = putInteger(room, -(n / 1e9), sign)
	default:
		at = putInteger(room, n/1e9, sign)
	}
	nine := uint32(n % 1e9)
	store32(out, at, group(uint64(nine/1e6)))
	putSixDigits(out, at+3, nine%1e6)
	return at + 9
}

// groups holds the three digits of each n < 1000 as text, in the low three bytes. The
// top byte is the number of bits to shift out in order to drop the leading zeros.
var groups = func() (table [1024]uint32) {
	for n := range uint32(1000) {
		table[n] = n/100 | n/10%10<<8 | n%10<<16
		table[n] |= uint32(min(bits.TrailingZeros32(table[n]), 16)&24)<<24 | asciiZeros&0xffffff
	}
	return table
}()

func group(n uint64) uint32 {
	return groups[n&1023]
}

// putFirstGroup writes n < 1000 without leading zeros, and returns the position after
// it.
func putFirstGroup(out unsafe.Pointer, at int, n uint64) int {
	zeroBits := group(n) >> 24
	store32(out, at, group(n)>>(zeroBits&31))
	return at + 3 - int(zeroBits/8)
}

func putSixDigits(out unsafe.Pointer, at int, n uint32) {
	store32(out, at, group(uint64(n/1e3)))
	store32(out, at+3, group(uint64(n%1e3)))
}

// eightDigits returns the eight decimal digits of n < 1e8, one in each byte, with the
// first digit in the lowest byte. The bytes are numbers from 0 to 9, not characters.
//
// It splits n into two numbers of four digits, then four of two, then eight of one. At
// each stage one multiplication and one shift divide all the numbers at once, and each
// remainder is placed just above its quotient.
func eightDigits(n uint64) uint64 {
	n = n<<32 - (n*109951163>>40)*(10000<<32-1)
	n = n<<16 - (n*10486>>20&0x7f0000007f)*(100<<16-1)
	return n<<8 - (n*103>>10&0x000f000f000f000f)*(10<<8-1)
}

// significantDigits returns how many digits a result of eightDigits has without its
// trailing zeros.
func significantDigits(digits uint64) int {
	return (bits.Len64(digits) + 7) >> 3
}
