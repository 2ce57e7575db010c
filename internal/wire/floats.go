package wire

import (
	"math"
	"unsafe"
)

// One float is a long chain of dependent instructions, which leaves most of a
// CPU idle. So many floats are written a batch at a time, in three short stages
// that each overlap well.

// FloatBatch is the most floats that AppendFloats takes.
const FloatBatch = 32

// AppendFloats appends each float as AppendFloat does, with a comma after it.
// It stops before NaN, ±Inf or -0, and returns how many it wrote.
func AppendFloats[F float32 | float64](b []byte, floats []F) ([]byte, int) {
	var words [2 * FloatBatch]uint64 // the digits of each float, in two halves
	var lasts [FloatBatch]uint8
	var points [FloatBatch]int16
	size := 8 * int(unsafe.Sizeof(floats[0]))
	floats = floats[:min(len(floats), FloatBatch)]
	for i, f := range floats {
		if math.IsNaN(float64(f)) { // a gap in a series: spare the work on the rest
			floats = floats[:i]
			break
		}
		if size == 32 {
			digits, last, point := decimalOf32(float32(f))
			words[2*i], words[2*i+1], points[i] = digits, last*1e7, int16(point)
		} else {
			digits, last, point := decimalOf64(float64(f))
			words[2*i], words[2*i+1], lasts[i], points[i] = digits/1e8, digits%1e8, uint8(last), int16(point)
		}
	}
	spreadDigits(&words, 2*len(floats))
	b = Reserve(b, FloatBatch*len("-0.0000012345678901234567,")+RoomSize)
	out, length := end(b), 0
	for i, f := range floats {
		room, n := (*Room)(unsafe.Add(out, length)), 0
		if words[2*i] != 0 {
			n = putDecimal(room, signOf(float64(f)), words[2*i], words[2*i+1], uint64(lasts[i]), int(points[i]))
		} else if n = putFloatPlainly(room, float64(f), size); n == 0 {
			return Extend(b, length), i
		}
		store8(unsafe.Pointer(room), n, ',')
		length += n + 1
	}
	return Extend(b, length), len(floats)
}

// spreadDigitsPlainly applies eightDigits to the first n words.
func spreadDigitsPlainly(words *[2 * FloatBatch]uint64, n int) {
	for i, word := range words[:n] {
		words[i] = eightDigits(word)
	}
}
