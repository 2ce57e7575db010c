//go:build !purego

package wire

import "unsafe"

// putContent implements PutContent. It runs for nearly every string, so it tests the
// CPU's features itself, which saves a wrapper in Go. For a string that it does not
// copy itself, it jumps to putContentAVX512, escapeAVX2, putContentWords or
// putContentInPieces.
//
//go:noescape
func putContent(q *Quoter, out unsafe.Pointer, s string) int

//go:noescape
func escapeAVX2(q *Quoter, out unsafe.Pointer, s string) int

//go:noescape
func putContentAVX512(q *Quoter, out unsafe.Pointer, s string) int

var _, _ = escapeAVX2, putContentAVX512 // only the assembly calls them

// encodeBase64Blocks encodes a prefix of data, a multiple of three bytes long.
func encodeBase64Blocks(out unsafe.Pointer, data string) (read int) {
	switch {
	case hasVBMI2 && len(data) >= minBase64AVX512:
		return encodeBase64AVX512(out, data)
	case hasAVX2 && len(data) >= minBase64AVX2:
		return encodeBase64AVX2(out, data)
	}
	return 0
}

// These are the shortest inputs for which a base64 kernel is called.
const (
	minBase64AVX512 = 6  // a single group is quicker in Go
	minBase64AVX2   = 28 // what one round reads
)

//go:noescape
func encodeBase64AVX512(out unsafe.Pointer, data string) int

//go:noescape
func encodeBase64AVX2(out unsafe.Pointer, data string) int

//go:noescape
func sortFewByKernel(sorted, words []uint64)
