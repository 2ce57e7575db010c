package wire

import (
	"math"
	"math/bits"
	"strconv"
	"unsafe"
)

//go:generate go run ./genpowers

// Go and JavaScript print a finite float alike, but for -0: the shortest
// digits that read back as the same value, with an exponent below 1e-6 and
// from 1e21 (ECMA-262, Number::toString).
//
// The digits come from one multiplication, an idea of the xjb and zmij
// converters. A power of ten scales the float so that its distance to its
// neighbours, its ulp, is from 0.1 up to 1. At most one integer is then within
// half an ulp. If there is one, it has the shortest digits. If not, the first
// decimal is needed too, and is enough. Cases too close to call go to strconv.

// AppendFloat appends f, a float of the given size in bits. It appends nothing
// for NaN, ±Inf and -0.
func AppendFloat(b []byte, f float64, size int) []byte {
	b = Reserve(b, RoomSize)
	if size == 32 {
		return Extend(b, PutFloat32(RoomAfter(b), float32(f)))
	}
	return Extend(b, PutFloat64(RoomAfter(b), f))
}

// PutFloat64 writes f. For NaN, ±Inf and -0, on which the rules differ, it
// returns 0.
func PutFloat64(room *Room, f float64) int {
	if n := int64(f); float64(n) == f && IsSafeInteger(n) && n != 0 {
		return PutInt(room, n)
	}
	digits, last, point := decimalOf64(f)
	if digits == 0 {
		return putFloatPlainly(room, f, 64)
	}
	return putDecimal(room, signOf(f), eightDigits(digits/1e8), eightDigits(digits%1e8), last, point)
}

// PutFloat32 is PutFloat64 for the shortest digits that identify a float32.
func PutFloat32(room *Room, f float32) int {
	digits, last, point := decimalOf32(f)
	if digits == 0 {
		return putFloatPlainly(room, float64(f), 32)
	}
	return putDecimal(room, signOf(float64(f)), eightDigits(digits), last, 0, point)
}

func signOf(f float64) int {
	return int(math.Float64bits(f) >> 63)
}

// decimalOf64 returns the shortest digits of f, padded with zeros: sixteen, and
// a last one. The decimal point follows point of them. It returns no digits for
// a zero, a subnormal, an infinity, NaN, or a close call.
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

// decimalOf32 is decimalOf64 for eight digits and a last one.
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

// A powerOfTen holds the first 128 bits of one.
type powerOfTen struct{ high, low uint64 }

// PowersOfTen returns the address of the powerOfTen for 10^0, for assembly that equals
// decimalOf64. The other powers lie on either side of it, in ascending order.
func PowersOfTen() unsafe.Pointer {
	return unsafe.Pointer(&powersOfTen[-firstPowerOfTen])
}

// scaleFor returns the power 10^-tens that brings an ulp of 2^twos into
// [0.1, 1), and the shift of the significand that leaves the binary point of
// their product four bits into its top word.
func scaleFor(twos int) (power *powerOfTen, shift uint, tens int) {
	tens = twos*78913>>18 + 1         // 78913/2^18 is log10(2)
	powerTwos := -tens * 108853 >> 15 // 108853/2^15 is log2(10)
	return &powersOfTen[-tens-firstPowerOfTen], uint(twos+powerTwos+5) & 7, tens
}

// tooClose reports whether an error within margin could change the choice that
// shortest makes. It covers exact ties, which go to the even neighbour.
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

// putDecimal writes a minus if sign is 1, and 17 digits less their trailing zeros:
// eight in first, eight in second, and last. The decimal point follows point of them.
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

// appendExtreme lays out the very large and the very small. The first count
// digits are followed by zeros.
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
	if b = append(b, 'e'); point > 0 {
		b = append(b, '+')
	}
	return strconv.AppendInt(b, int64(point-1), 10)
}

// putFloatPlainly is the rule that the functions above equal.
func putFloatPlainly(room *Room, f float64, size int) int {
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
