package recode

import "math/bits"

var powersOfTen = [wordSize + 1]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// addDigits returns n with the digits from at up to end written after it.
func (e *Encoder) addDigits(n uint64, at, end int) uint64 {
	for ; at < end; at += wordSize {
		count := min(end-at, wordSize)
		// Each step joins neighbours: digits into pairs, then into fours, then all eight.
		word := e.wordAt(at) & (0x0f * everyByte) << (8 * (wordSize - count) & 63)
		word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
		word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
		n = n*powersOfTen[count] + word*(10000<<32+1)>>32
	}
	return n
}

// negativePowersOfTen holds the 64 leading bits of 10^-n at each index n from 1 on.
var negativePowersOfTen = func() (table [maxLeadingZeros + maxDigits + 1]uint64) {
	fives := uint64(1)
	for power := 1; power < len(table); power++ {
		fives *= 5
		table[power], _ = bits.Div64(1<<(bits.Len64(fives)-1), 0, fives)
	}
	return table
}()

// isShortest reports whether JavaScript prints the float64 nearest to digits/10^decimals
// with just these digits, of which there are 16 or 17. In doubt it says no.
//
// It does if no decimal with fewer digits rounds to that float, and none with as many
// is nearer to it. Both follow from where the decimal lies between two floats, which
// one multiplication shows.
func isShortest(digits uint64, decimals int) bool {
	// Distances have extraBits below the last bit of high, which is off by less than 1.
	const extraBits, margin = 16, 2 << 16
	zeros, inverse := bits.LeadingZeros64(digits), negativePowersOfTen[decimals]
	high, low := bits.Mul64(digits<<(zeros&63), inverse)
	spareBits := (10 + high>>63) & 63 // those of high that a float64 has no room for
	significand := (high>>((spareBits-1)&63) + 1) >> 1
	if significand&(1<<52-1) == 0 { // the floats around a power of two are unevenly spaced
		return false
	}
	halfGap := int64(1) << ((spareBits + extraBits - 1) & 63)                 // to the next float
	above := int64(high-significand<<spareBits)<<extraBits | int64(low>>48)   // the decimal, from its float
	step, last := int64(inverse>>((64-extraBits-zeros)&63)), int64(digits%10) // to the next decimal
	isNearest := max(above, -above)+margin < min(halfGap, step/2)
	return isNearest && min(last*step-above, (10-last)*step+above) > halfGap+margin
}
