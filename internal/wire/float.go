package wire

import (
	"math"
	"math/bits"
	"strconv"
	"unsafe"
)

// Go and JavaScript print every finite float alike, except -0. They write the
// fewest digits that read back as the same value. They use an exponent if the
// magnitude is below 1e-6, or is 1e21 or more (ECMA-262, Number::toString).
//
// The digits come from one multiplication, an idea of the xjb and zmij
// converters. The distance from a float to the next one is called its ulp, and
// any number within half an ulp reads back as that float. The float is multiplied
// by a power of ten that makes its ulp at least 0.1 and less than 1. At most one
// integer is then within half an ulp. If there is one, it has the fewest digits.
// If not, one digit after the point is needed too, and is enough. Where the
// rounding error of the multiplication could change the answer, strconv is used.

// AppendFloat appends f, a float of the given size in bits. It appends nothing
// for NaN, ±Inf and -0.
func AppendFloat(b []byte, f float64, size int) []byte {
	b = Reserve(b, RoomSize)
	if size == 32 {
		return Extend(b, PutFloat32(RoomAfter(b), float32(f)))
	}
	return Extend(b, PutFloat64(RoomAfter(b), f))
}

// PutFloat64 writes f. It returns 0 for NaN, ±Inf and -0, because Go's rules and
// JavaScript's treat those differently.
func PutFloat64(room *Room, f float64) int {
	if n := int64(f); float64(n) == f && IsSafeInteger(n) && n != 0 {
		return PutInt(room, n)
	}
	digits, last, point := decimalOf64(f)
	if digits == 0 {
		return putFloatByRule(room, f, 64)
	}
	return putDecimal(room, signOf(f), eightDigits(digits/1e8), eightDigits(digits%1e8), last, point)
}

// PutFloat32 is like PutFloat64, but writes the fewest digits that identify a float32.
func PutFloat32(room *Room, f float32) int {
	digits, last, point := decimalOf32(f)
	if digits == 0 {
		return putFloatByRule(room, float64(f), 32)
	}
	return putDecimal(room, signOf(float64(f)), eightDigits(digits), last, 0, point)
}

func signOf(f float64) int {
	return int(math.Float64bits(f) >> 63)
}

// decimalOf64 returns the shortest digits of f, padded on the right with zeros to
// seventeen. The first sixteen are in digits, and the seventeenth is last. point is how
// many of them come before the decimal point, and may be negative. digits is 0 if f
// needs putFloatByRule: if it is zero, subnormal, infinite or NaN, or if tooClose says
// so.
func decimalOf64(f float64) (digits, last uint64, point int) {
	const fractionBits, bias, topExponent = 52, 1075, 0x7ff
	word := math.Float64bits(f)
	exponent := int(word >> fractionBits & topExponent)
	significand := word&(1<<fractionBits-1) | 1<<fractionBits
	if uint(exponent-1) >= topExponent-1 {
		return 0, 0, 0
	}
	power, shift, tens := scaleFor(exponent - bias)
	high, low := bits.Mul64(significand<<shift, power.high)
	cross, _ := bits.Mul64(significand<<shift, power.low)
	low, carry := bits.Add64(low, cross, 0)
	high += carry
	whole, fraction, halfULP := high>>4, high<<60|low>>4, power.high>>((5-shift)&63)
	// Below a power of two, the neighbour is only half as far.
	if tooClose(fraction, halfULP, 1<<8) || significand == 1<<fractionBits && fraction >= halfULP/2 {
		return 0, 0, 0
	}
	digits, last = shortest(whole, fraction, halfULP)
	if digits < 1e15 {
		digits, last, tens = digits*10+last, 0, tens-1
	}
	return digits, last, tens + 16
}

// decimalOf32 is like decimalOf64, but with eight digits in digits and the ninth in
// last.
func decimalOf32(f float32) (digits, last uint64, point int) {
	const fractionBits, bias, topExponent = 23, 150, 0xff
	word := uint64(math.Float32bits(f))
	exponent := int(word >> fractionBits & topExponent)
	significand := word&(1<<fractionBits-1) | 1<<fractionBits
	if uint(exponent-1) >= topExponent-1 {
		return 0, 0, 0
	}
	power, shift, tens := scaleFor(exponent - bias)
	high, low := bits.Mul64(significand<<shift, power.high)
	whole, fraction, halfULP := high>>4, high<<60|low>>4, power.high>>((5-shift)&63)
	if tooClose(fraction, halfULP, 1<<30) || significand == 1<<fractionBits && fraction >= halfULP/2 {
		return 0, 0, 0
	}
	digits, last = shortest(whole, fraction, halfULP)
	if digits < 1e7 {
		digits, last, tens = digits*10+last, 0, tens-1
	}
	if digits < 1e7 {
		digits, tens = digits*10, tens-1
	}
	return digits, last, tens + 8
}

// scaleFor returns the power 10^-tens that brings an ulp of 2^twos into [0.1, 1). If
// the significand is shifted left by shift and multiplied by that power, the integer
// part of the product is its top word without the lowest four bits.
func scaleFor(twos int) (power *powerOfTen, shift uint, tens int) {
	tens = twos*78913>>18 + 1         // 78913/2^18 is log10(2)
	powerTwos := -tens * 108853 >> 15 // 108853/2^15 is log2(10)
	return &powersOfTen[-tens-firstPowerOfTen], uint(twos+powerTwos+5) & 7, tens
}

// tooClose reports whether a rounding error of up to margin could change the choice
// that shortest makes. That includes exact ties, which must be rounded to even.
func tooClose(fraction, halfULP, margin uint64) bool {
	return min(fraction-halfULP+margin, fraction+halfULP+margin, fraction*10+1<<63+margin) < 2*margin
}

// shortest returns the integer within half an ulp of whole.fraction, or else
// whole and the nearest first decimal.
func shortest(whole, fraction, halfULP uint64) (integer, decimal uint64) {
	decimal, rest := bits.Mul64(fraction, 10)
	decimal += rest >> 63
	above, carry := bits.Add64(fraction, halfULP, 0)
	if above < 2*halfULP { // an integer lies between the two bounds
		decimal = 0
	}
	return whole + carry, decimal
}

// putDecimal writes a minus if sign is 1, and then 17 digits without their trailing
// zeros. first and second hold eight digits each, in the form that eightDigits returns,
// and last is the seventeenth. point is as for decimalOf64.
func putDecimal(room *Room, sign int, first, second, last uint64, point int) int {
	room[0] = '-'
	count := significantDigits(first)
	if second != 0 {
		count = 8 + significantDigits(second)
	}
	if last != 0 {
		count = 17
	}
	out := unsafe.Add(unsafe.Pointer(room), sign)
	first, second, last = first|asciiZeros, second|asciiZeros, last|asciiZeros
	switch {
	case 0 < point && point < 16:
		store64(out, 0, first)
		if point < 8 {
			store64(out, point+1, first>>(8*point&63))
			store64(out, 9, second)
		} else {
			store64(out, 8, second)
			store64(out, point+1, second>>(8*point&63))
		}
		store8(out, point, '.')
		store8(out, 17, byte(last))
		if count <= point {
			return sign + point
		}
		return sign + count + 1
	case -6 < point && point <= 0:
		store64(out, 0, asciiZeros^('0'^'.')<<8) // 0.000000
		store64(out, 2-point, first)
		store64(out, 10-point, second)
		store8(out, 18-point, byte(last))
		return sign + 2 - point + count
	}
	var digits [24]byte
	store64(unsafe.Pointer(&digits), 0, first)
	store64(unsafe.Pointer(&digits), 8, second)
	store64(unsafe.Pointer(&digits), 16, last)
	return len(appendExtreme(room[:sign], &digits, count, point))
}

// appendExtreme appends the first count digits, with the decimal point after point of
// them, and with an exponent if point is not from 1 to 21. The rest of digits must be
// the character 0. putDecimal needs it only for very large and very small numbers.
func appendExtreme(b []byte, digits *[24]byte, count, point int) []byte {
	hasExponent := point <= 0 || point > 21
	whole := point
	if hasExponent {
		whole = 1
	}
	b = append(b, digits[:whole]...)
	if count > whole {
		b = append(append(b, '.'), digits[whole:count]...)
	}
	if !hasExponent {
		return b
	}
	b = append(b, 'e')
	if point > 0 {
		b = append(b, '+')
	}
	return strconv.AppendInt(b, int64(point-1), 10)
}

// putFloatByRule is the general rule for PutFloat64 and PutFloat32. It gets the digits
// from strconv.
func putFloatByRule(room *Room, f float64, size int) int {
	switch {
	case math.Float64bits(f) == 0:
		room[0] = '0'
		return 1
	case f == 0 || math.IsNaN(f) || math.IsInf(f, 0):
		return 0
	}
	var scratch [32]byte
	text := strconv.AppendFloat(scratch[:0], math.Abs(f), 'e', -1, size)
	digits := [24]byte([]byte("000000000000000000000000"))
	count, at := 0, 0
	for ; text[at] != 'e'; at++ {
		if text[at] != '.' {
			digits[count] = text[at]
			count++
		}
	}
	exponent, _ := strconv.Atoi(string(text[at+1:]))
	b := room[:0]
	if f < 0 {
		b = append(b, '-')
	}
	if -7 < exponent && exponent < 0 {
		return len(append(append(b, "0.00000"[:1-exponent]...), digits[:count]...))
	}
	return len(appendExtreme(b, &digits, count, exponent+1))
}
