//go:build !purego && !race

package steps

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// digitTables lets runAVX512 find eight digits at once, after Daniel Lemire's "Converting
// integers to decimal strings faster with AVX-512". Multiplying n+1 by a lane's scale, and
// keeping 52 bits, gives a fraction whose first decimal is the digit for that lane.
// runAVX2 uses only powers and counts.
type digitTables struct {
	scales           [8]uint64 // 2^52 divided by 10^8, 10^7, ... 10, and rounded down
	zero, ten, point uint64
	powers           unsafe.Pointer // see wire.PowersOfTen
	// Adding the entry for its leading zero bits to a 32-bit number leaves the count of its
	// digits in the upper half. The idea is Kendall Willets's.
	counts [32]uint64
	// lanes holds, for each count of digits, the positions of the bytes that have them.
	lanes [9][8]byte
	// bothLanes gathers the digits of two registers. Its later entries find a byte that is zero.
	bothLanes [64]byte
}

var digits = func() (t digitTables) {
	t.zero, t.ten, t.point, t.powers = '0', 10, '.', wire.PowersOfTen()
	for i := range t.bothLanes {
		t.bothLanes[i] = 1
		if i < 16 {
			t.bothLanes[i] = byte(8*i) ^ 64 // the first eight are in the second register
		}
	}
	for lane, power := 7, uint64(10); lane >= 0; lane, power = lane-1, power*10 {
		t.scales[lane] = 1 << 52 / power
	}
	for zeros := range t.counts {
		count, next := uint64(1), uint64(10) // for the least number with that many zeros
		for next <= 1<<(31-zeros) {
			count, next = count+1, next*10
		}
		t.counts[zeros] = (count+1)<<32 - min(next, 1<<32)
	}
	for count := range t.lanes {
		for i := range count {
			t.lanes[count][i] = byte(8 * (8 - count + i))
		}
	}
	return t
}()
