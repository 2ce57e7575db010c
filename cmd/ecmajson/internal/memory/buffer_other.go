//go:build !linux

package memory

import (
	"math"
	"runtime/debug"
)

func (b *Buffer) growLarge(size int) error {
	b.growOnHeap(max(size, 2*len(b.Bytes)))
	debug.FreeOSMemory() // The old copy would otherwise stay until the heap has doubled.
	return nil
}

// Free gives up the memory of a large buffer. A small one is kept for the next use.
func (b *Buffer) Free() {
	if len(b.Bytes) >= large {
		*b = Buffer{}
	}
}

// room knows of no limit on this system.
func room() int64 { return math.MaxInt64 }
