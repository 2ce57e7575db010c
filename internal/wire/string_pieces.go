//go:build (amd64 || arm64) && !purego

package wire

import "unsafe"

// maxKernelString is the longest string that the assembly takes whole. It is more than
// FirstPiece ever returns.
const maxKernelString = 2 * PieceSize

var _, _ = putContentInPieces, maxKernelString // only the assembly uses them

// putContentInPieces is where putContent jumps with a longer string, so that none of its
// callers has to test the length.
func putContentInPieces(q *Quoter, out unsafe.Pointer, s string) (written int) {
	for s != "" {
		piece := FirstPiece(s)
		n := putContent(q, unsafe.Add(out, written), piece)
		if n < 0 {
			return n
		}
		s, written = s[len(piece):], written+n
		AllowPreemption()
	}
	return written
}
