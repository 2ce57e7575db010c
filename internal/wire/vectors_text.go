//go:build (amd64 || arm64) && !purego

package wire

import "strings"

var _, _ = &text, &ascending // only the assembly reads them

// ascending counts from zero. Used as the indexes of a table lookup, the bytes
// from ascending[n] on drop the first n bytes of a register.
var ascending = func() (counts [128]byte) {
	for i := range counts {
		counts[i] = byte(i)
	}
	return counts
}()

// A vector is a constant operand of the assembly. Its two halves are equal, so a
// kernel can load as much of it as a register holds.
type vector [32]byte

// repeated fills a vector with copies of a pattern.
func repeated(pattern ...byte) (v vector) {
	for i := range v {
		v[i] = pattern[i%len(pattern)]
	}
	return v
}

// textVectors holds the constants of the string kernels.
type textVectors struct {
	space, lastControl, backslash, lowNibble, highBit vector
	// Subtracting these with saturation leaves the high bit set in the first
	// byte of a character of at least three, or four, bytes.
	belowThreeBytes, belowFourBytes vector
	// U+2028 and U+2029 are E2 80 A8 and E2 80 A9.
	separatorFirst, separatorLast, one vector
	firstHigh, firstLow, secondHigh    vector // see utf8Faults
	// In place of firstHigh, this makes a fault of every character that is not ASCII: it takes
	// any first byte for one that nothing may continue.
	firstHighOfASCII vector
}

var text = textVectors{
	space: repeated(' '), lastControl: repeated(' ' - 1), backslash: repeated('\\'), lowNibble: repeated(0x0f), highBit: repeated(0x80),
	belowThreeBytes: repeated(0xe0 - 0x80), belowFourBytes: repeated(0xf0 - 0x80),
	separatorFirst: repeated(0xe2), separatorLast: repeated(0xa9), one: repeated(1),
	firstHigh: faultTable(0), firstLow: faultTable(1), secondHigh: faultTable(2),
	firstHighOfASCII: withFault(faultTable(0), continuedASCII),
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

const (
	anyNibble      = "0123456789abcdef"
	continuedASCII = 1 // a row of utf8Faults
)

// withFault returns table with every nibble listed for the given row.
func withFault(table vector, row int) vector {
	for i := range table {
		table[i] |= 1 << row
	}
	return table
}

// faultTable turns a column of utf8Faults into a table that a nibble indexes.
func faultTable(column int) vector {
	var table [16]byte
	for bit, fault := range utf8Faults {
		for _, nibble := range fault[column] {
			table[strings.IndexRune(anyNibble, nibble)] |= 1 << bit
		}
	}
	return repeated(table[:]...)
}
