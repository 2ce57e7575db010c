//go:build !purego

package wire

import "strings"

// Only the assembly reads these two.
var _, _ = &text, &radix64

// A vector is an operand of the assembly. VPSHUFB reads it as two tables of 16.
type vector [32]byte

func repeated(pattern ...byte) (v vector) {
	for i := range v {
		v[i] = pattern[i%len(pattern)]
	}
	return v
}

type textVectors struct {
	space, backslash, lowNibble, highBit vector
	// Subtracting these with saturation leaves the high bit set in the first
	// byte of a character of at least three, or four, bytes.
	belowThreeBytes, belowFourBytes vector
	// U+2028 and U+2029 are E2 80 A8 and E2 80 A9.
	separatorFirst, separatorLast, one vector
	firstHigh, firstLow, secondHigh    vector // see utf8Faults
}

var text = textVectors{
	space: repeated(' '), backslash: repeated('\\'), lowNibble: repeated(0x0f), highBit: repeated(0x80),
	belowThreeBytes: repeated(0xe0 - 0x80), belowFourBytes: repeated(0xf0 - 0x80),
	separatorFirst: repeated(0xe2), separatorLast: repeated(0xa9), one: repeated(1),
	firstHigh: faultTable(0), firstLow: faultTable(1), secondHigh: faultTable(2),
}

// utf8Faults lists the ways in which two bytes in a row can be wrong, after
// Keiser and Lemire, "Validating UTF-8 in less than one instruction per byte".
// A row gives the high and low nibbles of the first byte and the high nibble of
// the second. Each row has a bit in three tables: a pair is at fault where all
// three lookups set the same bit.
var utf8Faults = [8][3]string{
	{"cdef", anyNibble, "01234567cdef"}, // a first byte that nothing continues
	{"01234567", anyNibble, "89ab"},     // a continuation of ASCII
	{"c", "01", "89ab"},                 // two bytes where one would do
	{"e", "0", "89"},                    // three where two would do
	{"e", "d", "ab"},                    // a surrogate
	{"f", "456789abcdef", "9ab"},        // past U+10FFFF
	{"f", "056789abcdef", "8"},          // four where three would do, or past U+10FFFF
	{"89ab", anyNibble, "89ab"},         // two continuations: right only in a long character
}

const anyNibble = "0123456789abcdef"

func faultTable(column int) vector {
	var table [16]byte
	for bit, fault := range utf8Faults {
		for _, nibble := range fault[column] {
			table[strings.IndexRune(anyNibble, nibble)] |= 1 << bit
		}
	}
	return repeated(table[:]...)
}

// base64Vectors serve the method of Muła and Lemire, "Faster Base64 encoding
// and decoding using AVX2 instructions".
type base64Vectors struct {
	spread               vector // gives each three bytes a lane of four
	evenMask, evenShifts vector // move the first and third six bits to bytes of their own
	oddMask, oddShifts   vector // and the second and fourth
	lastUpper, lastLower vector
	offsets              vector // from six bits to their character, by range
}

var radix64 = base64Vectors{
	spread:   repeated(1, 0, 2, 1, 4, 3, 5, 4, 7, 6, 8, 7, 10, 9, 11, 10),
	evenMask: repeated(0x00, 0xfc, 0xc0, 0x0f), evenShifts: repeated(0x40, 0x00, 0x00, 0x04),
	oddMask: repeated(0xf0, 0x03, 0x3f, 0x00), oddShifts: repeated(0x10, 0x00, 0x00, 0x01),
	lastUpper: repeated(25), lastLower: repeated(51),
	offsets: repeated('A', 'a'-26, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit, toDigit,
		256+'+'-62, 256+'/'-63, 0, 0),
}

const toDigit = 256 + '0' - 52
