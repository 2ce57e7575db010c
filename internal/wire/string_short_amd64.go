//go:build !purego

package wire

// EscapeShortAddress returns where the routine escapeShort starts, for assembly in another package.
func EscapeShortAddress() uintptr

// escapeShort takes its arguments in registers, so Go must not call it.
func escapeShort()

var _, _ = escapeShort, &short // only the assembly uses them

// shortTables holds the constants of escapeShort.
type shortTables struct {
	text textVectors
	// The rest are shuffles, in which an index with its high bit set stands for a byte past the string's end.
	// slide[n:] drops the first n bytes.
	slide [2*16 + 1]byte
	// gather puts a string of each length in order, from the pieces in which escapeShort loads it.
	gather [16][16]byte
}

var short = func() (t shortTables) {
	const pastEnd = 0x80
	t.text = text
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
