package wire

import (
	"math/bits"
	"unsafe"
)

// MaxSafeInteger is the largest integer that JavaScript tells from the next.
const MaxSafeInteger = 1<<53 - 1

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

// putInteger writes n, or a minus and -n if sign is 1.
func putInteger(room *Room, n uint64, sign int) int {
	out, at := unsafe.Pointer(room), sign
	if sign != 0 {
		room[0], n = '-', -n
	}
	switch {
	case n < 10:
		store8(out, at, '0'+byte(n))
		return at + 1
	case n < 1e8:
		return putLeading(out, at, eightDigits(n))
	case n < 1e16:
		at = putLeading(out, at, eightDigits(n/1e8))
	default:
		at = putLeading(out, at, eightDigits(n/1e16))
		store64(out, at, eightDigits(n/1e8%1e8)|asciiZeros)
		at += 8
	}
	store64(out, at, eightDigits(n%1e8)|asciiZeros)
	return at + 8
}

// putLeading writes digits, not all zero, less their leading zeros.
func putLeading(out unsafe.Pointer, at int, digits uint64) int {
	zeroBits := bits.TrailingZeros64(digits) & 56
	store64(out, at, digits>>zeroBits|asciiZeros)
	return at + 8 - zeroBits/8
}

// eightDigits spreads n < 1e8 over a word, one decimal digit a byte, the first
// digit lowest. Each round halves the lanes: a multiply and a shift divide all
// of them at once, and each remainder moves in above its quotient.
func eightDigits(n uint64) uint64 {
	n = n<<32 - (n*109951163>>40)*(10000<<32-1)
	n = n<<16 - (n*10486>>20&0x7f0000007f)*(100<<16-1)
	return n<<8 - (n*103>>10&0x000f000f000f000f)*(10<<8-1)
}

// significantDigits counts the result of eightDigits less its trailing zeros.
func significantDigits(digits uint64) int {
	return (bits.Len64(digits) + 7) >> 3
}
