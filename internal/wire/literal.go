package wire

import "unsafe"

// PutNull writes null.
func PutNull(room *Room) int {
	*(*[4]byte)(room[:]) = [4]byte{'n', 'u', 'l', 'l'}
	return 4
}

// PutBool writes true or false.
func PutBool(room *Room, value bool) int {
	const (
		wordTrue  = 't' | 'r'<<8 | 'u'<<16 | 'e'<<24
		wordFalse = 'f' | 'a'<<8 | 'l'<<16 | 's'<<24 | 'e'<<32
	)
	word, n := uint64(wordFalse), 5
	if value {
		word, n = wordTrue, 4
	}
	store64(unsafe.Pointer(room), 0, word)
	return n
}
