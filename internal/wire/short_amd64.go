//go:build !purego

package wire

// ShortRoutines returns where escapeShort and base64Short start, for assembly in another package.
func ShortRoutines() (escape, base64 uintptr)

// These take their arguments in registers, so Go must not call them.
func escapeShort()
func base64Short()

var _, _, _ = escapeShort, base64Short, &short // only the assembly uses them

// shortTables holds the constants of those routines.
type shortTables struct {
	text    textVectors
	radix64 base64Vectors
	// The rest are shuffles, in which an index with its high bit set stands for a byte past the string's end.
	// slide[n:] drops the first n bytes.
	slide [2*16 + 1]byte
	// gather puts a string of each length in order, from the pieces in which it is loaded.
	gather [16][16]byte
}

var short = func() (t shortTables) {
	const pastEnd = 0x80
	t.text, t.radix64 = text, radix64
	for i := range t.slide {
		t.slide[i] = pastEnd
		if i < 16 {
			t.slide[i] = byte(i)
		}
	}
	for length := range t.gather {
		row := &t.gather[length]
		copy(row[:], t.slide[16:])
		size, second := 4, length/8*4
		starts := []int{0, second, length - size - second, length - size}
		if length < 4 {
			size, starts = min(length, 1), []int{0, length / 2, length - 1}
		}
		for piece, start := range starts {
			for i := range size {
				row[start+i] = byte(piece*size + i)
			}
		}
	}
	return t
}()
