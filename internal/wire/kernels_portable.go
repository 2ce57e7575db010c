//go:build !(amd64 || arm64) || purego

package wire

import "unsafe"

// This build has no assembly, so each kernel is its twin in portable Go.

func putContent(q *Quoter, out unsafe.Pointer, s string) int {
	return putContentWords(q, out, s)
}

func encodeBase64Blocks(unsafe.Pointer, string) (read int) {
	return 0
}

func sortFewByKernel(_, _ []uint64) {
	panic("BUG: this build has no kernel that sorts")
}

// HasAVX2 is false where there is no assembly for amd64.
func HasAVX2() bool {
	return false
}
