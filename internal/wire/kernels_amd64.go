//go:build !purego

package wire

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

var (
	hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1
	// The masks of AVX-512 let one load take the end of a string, of any length.
	hasMasks = hasAVX2 && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL && cpu.X86.HasBMI2
)

// putContent is called for nearly every string, so no Go function stands before
// it. It jumps to escapeAVX2 or putContentWords for what it cannot copy.
//
//go:noescape
func putContent(q *Quoter, out unsafe.Pointer, s string) int

//go:noescape
func escapeAVX2(q *Quoter, out unsafe.Pointer, s string) int

var _ = escapeAVX2 // only the assembly calls it

// encodeBase64Blocks encodes a prefix of data, a multiple of three bytes long.
func encodeBase64Blocks(out unsafe.Pointer, data string) (read int) {
	if hasAVX2 {
		return encodeBase64AVX2(out, data)
	}
	return 0
}

//go:noescape
func encodeBase64AVX2(out unsafe.Pointer, data string) int

func spreadDigits(words *[2 * BatchSize]uint64, n int) {
	if hasAVX2 {
		spreadDigitsAVX2(words, n)
	} else {
		spreadDigitsPlainly(words, n)
	}
}

//go:noescape
func spreadDigitsAVX2(words *[2 * BatchSize]uint64, n int)
