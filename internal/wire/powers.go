package wire

import (
	"math/bits"
	"unsafe"
)

// These are the exponents of the powers that scale the largest and the smallest normal float64.
const firstPowerOfTen, lastPowerOfTen = -293, 323

// A powerOfTen holds the 128 most significant bits of a power of ten, rounded down.
type powerOfTen struct{ high, low uint64 }

var powersOfTen [lastPowerOfTen - firstPowerOfTen + 1]powerOfTen

// init multiplies each power by five to get the next, since a factor of two changes no leading bit.
// It works with 192 bits and always rounds up. The error never reaches the 128 bits that are kept,
// and a power that they can hold exactly does not come out too small.
func init() {
	var high, middle, low uint64 = 0xcc5fc196fefd7d0c, 0x1e53ed49a96272c8, 0xb2e28cedd086d011 // of the first power
	for i := range powersOfTen {
		powersOfTen[i] = powerOfTen{high, middle}
		carry, third := timesFive(low, 8) // more than the shift below can drop
		carry, second := timesFive(middle, carry)
		carry, first := timesFive(high, carry)
		extra := bits.Len64(carry) & 3
		up := (64 - extra) & 63
		high, middle, low = carry<<up|first>>extra, first<<up|second>>extra, second<<up|third>>extra
	}
}

// timesFive returns the two words of 5*word + addend.
func timesFive(word, addend uint64) (high, low uint64) {
	high, low = bits.Mul64(word, 5)
	low, carry := bits.Add64(low, addend, 0)
	return high + carry, low
}

// PowersOfTen returns the address of the powerOfTen for 10^0, for assembly that equals
// decimalOf64. The other powers lie on either side of it, in ascending order.
func PowersOfTen() unsafe.Pointer {
	return unsafe.Pointer(&powersOfTen[-firstPowerOfTen])
}
