package wire

import (
	"math"
	"unsafe"
)

// BatchSize is the most values that one call of a function in this file may be given.
// Each of those functions appends a comma after every value, the last one included.
const BatchSize = 32

// AppendBools appends each value as PutBool does.
func AppendBools(b []byte, values []bool) []byte {
	b = Reserve(b, len(values)*len("false,")+RoomSize)
	out, length := end(b), 0
	for _, value := range values {
		// Both outcomes are constants, so the compiler can choose one without a branch.
		word, size := uint64('f'|'a'<<8|'l'<<16|'s'<<24|'e'<<32|','<<40), len("false,")
		if value {
			word, size = 't'|'r'<<8|'u'<<16|'e'<<24|','<<32, len("true,")
		}
		store64(out, length, word)
		length += size
	}
	return Extend(b, length)
}

type integer interface {
	int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64
}

// AppendIntegers appends each value as PutInt or PutUint does.
func AppendIntegers[I integer](b []byte, values []I) []byte {
	b = Reserve(b, len(values)*len("-9223372036854775808,")+RoomSize)
	out, length := end(b), 0
	for _, value := range values {
		if uint64(value) < 1e3 {
			length = putFirstGroup(out, length, uint64(value))
		} else {
			sign := 0
			if value < 0 {
				sign = 1
			}
			length += putInteger((*Room)(unsafe.Add(out, length)), uint64(value), sign)
		}
		store8(out, length, ',')
		length++
	}
	return Extend(b, length)
}

// AppendStrings appends each value as Append does, and returns how many it wrote. It
// stops before a string that PutContent refuses, or that might make b longer than
// limit. The capacity of b must be at least limit plus ContentSlack.
func (q *Quoter) AppendStrings(b []byte, values []string, limit int) ([]byte, int) {
	out, length := unsafe.Pointer(unsafe.SliceData(b)), len(b)
	for i, s := range values {
		if !Fits(s, limit-length) {
			return b[:length], i
		}
		written := putContent(q, unsafe.Add(out, length+1), s)
		if written < 0 {
			return b[:length], i
		}
		store8(out, length, '"')
		store32(out, length+1+written, '"'|','<<8)
		length += written + len(`"",`)
	}
	return b[:length], len(values)
}

// AppendFloats appends each float as AppendFloat does, and returns how many it wrote.
// It stops before NaN, ±Inf or -0.
//
// Converting one float is a long chain of instructions that each wait for the one
// before, which leaves most of a CPU idle. So the work is split into three short loops,
// in which the CPU can work on several floats at once: find the digits, spread them to
// one in each byte, and write the text.
func AppendFloats[F float32 | float64](b []byte, floats []F) ([]byte, int) {
	var words [2 * BatchSize]uint64 // the digits of each float, in two halves
	var lasts [BatchSize]uint8
	var points [BatchSize]int16
	size := 8 * int(unsafe.Sizeof(floats[0]))
	floats = floats[:min(len(floats), BatchSize)]
	for i, f := range floats {
		if math.IsNaN(float64(f)) { // The batch ends here, so later floats need no digits.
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
	for i, word := range words[:2*len(floats)] {
		words[i] = eightDigits(word)
	}
	b = Reserve(b, BatchSize*len("-0.0000012345678901234567,")+RoomSize)
	out, length := end(b), 0
	for i, f := range floats {
		room, n := (*Room)(unsafe.Add(out, length)), 0
		if words[2*i] != 0 {
			n = putDecimal(room, signOf(float64(f)), words[2*i], words[2*i+1], uint64(lasts[i]), int(points[i]))
		} else {
			n = putFloatByRule(room, float64(f), size)
		}
		if n == 0 {
			return Extend(b, length), i
		}
		store8(unsafe.Pointer(room), n, ',')
		length += n + 1
	}
	return Extend(b, length), len(floats)
}
