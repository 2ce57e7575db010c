//go:build !purego

package wire

import "unsafe"

// Go requires NEON of every arm64 CPU, so these kernels need no test at run time.

// putContent implements PutContent. It runs for nearly every string, so it has no
// wrapper in Go. It needs none for short strings either, because it executes fewer
// instructions than putContentWords at every length.
//
//go:noescape
func putContent(q *Quoter, out unsafe.Pointer, s string) int

// minBase64NEON is the smallest block that the kernel can load.
const minBase64NEON = 24

// encodeBase64Blocks encodes a prefix of data, a multiple of three bytes long.
func encodeBase64Blocks(out unsafe.Pointer, data string) (read int) {
	if len(data) < minBase64NEON {
		return 0
	}
	return encodeBase64NEON(out, data)
}

//go:noescape
func encodeBase64NEON(out unsafe.Pointer, data string) int

func sortFewByKernel(_, _ []uint64) {
	panic("BUG: this build has no kernel that sorts")
}

// HasAVX2 is false where there is no assembly for amd64.
func HasAVX2() bool {
	return false
}
