//go:build !purego && !race

package steps

import "bytes"

// avx2Tables holds the constants of runAVX2.
type avx2Tables struct {
	spaces, backslashes, zeros [32]byte

	// These are the multipliers and masks of the three rounds of wire.eightDigits, for one
	// number in an ordinary register, and then for two in a vector.
	splitHalves                              int64
	hundredsMask, tensMask                   uint64
	overTenThousand, tenThousand             [2]uint64
	overHundred, hundred, overTen, splitTens [8]int16

	// aroundPoint holds, for each position of the decimal point, a shuffle that moves the digits
	// after it up by one.
	aroundPoint [17][16]byte
}

var avx2 = func() avx2Tables {
	bytesOf := func(c byte) [32]byte { return [32]byte(bytes.Repeat([]byte{c}, 32)) }
	lanesOf := func(n int16) [8]int16 { return [8]int16{n, n, n, n, n, n, n, n} }
	t := avx2Tables{
		spaces: bytesOf(' '), backslashes: bytesOf('\\'), zeros: bytesOf('0'),
		splitHalves: 1 - 10000<<32, hundredsMask: 0x7f0000007f, tensMask: 0x000f000f000f000f,
		overTenThousand: [2]uint64{1<<40/10000 + 1, 1<<40/10000 + 1}, tenThousand: [2]uint64{10000, 10000},
		overHundred: lanesOf(1<<19/100 + 1), hundred: lanesOf(100),
		overTen: lanesOf(1<<16/10 + 1), splitTens: lanesOf(1 - 10<<8),
	}
	for point := range t.aroundPoint {
		for i := range t.aroundPoint[point] {
			t.aroundPoint[point][i] = byte(i)
			if i > point {
				t.aroundPoint[point][i]--
			}
		}
	}
	return t
}()
