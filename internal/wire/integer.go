package wire

import (
	"math/bits"
	"unsafe"
)

// MaxSafeInteger is the largest integer that JavaScript tells from the next.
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

// putInteger writes n, or a minus and -n if sign is 1.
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

// groups holds three digits for each n < 1000, and in the top byte eight times
// the number of leading zeros.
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

func putFirstGroup(out unsafe.Pointer, at int, n uint64) int {
	zeroBits := group(n) >> 24
	store32(out, at, group(n)>>(zeroBits&31))
	return at + 3 - int(zeroBits/8)
}

func putSixDigits(out unsafe.Pointer, at int, n uint32) {
	store32(out, at, group(uint64(n/1e3)))
	store32(out, at+3, group(uint64(n%1e3)))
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
