package wire

// PutNull writes null.
func PutNull(room *Room) int {
	*(*[4]byte)(room[:]) = [4]byte{'n', 'u', 'l', 'l'}
	return 4
}

// PutBool writes true or false.
func PutBool(room *Room, value bool) int {
	if !value {
		*(*[5]byte)(room[:]) = [5]byte{'f', 'a', 'l', 's', 'e'}
		return 5
	}
	*(*[4]byte)(room[:]) = [4]byte{'t', 'r', 'u', 'e'}
	return 4
}
