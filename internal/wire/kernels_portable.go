//go:build !amd64 || purego

package wire

import "unsafe"

func copyPlain(q *Quoter, out unsafe.Pointer, s string) int {
	return q.copyPlainWords(out, s)
}

func (q *Quoter) escapeValid(out unsafe.Pointer, s string) int {
	return q.escapeValidWords(out, s)
}

func encodeBase64Blocks(unsafe.Pointer, string) (read int) {
	return 0
}

func spreadDigits(words *[2 * FloatBatch]uint64, n int) {
	spreadDigitsPlainly(words, n)
}
