package measure

import (
	"os"
	"runtime"
	"sync"
)

// The sizes that PrepareHeap works with, in bytes.
const (
	LiveHeapSize = 64 << 20
	touchedSize  = 320 << 20
	recordSize   = 1 << 10
)

// A record is a piece of the live heap, with pointers for the collector to follow.
type record struct {
	next    *record
	payload []byte
}

// liveHeap stands for a service's caches and connections.
var liveHeap []*record

// PrepareHeap makes the heap like that of a service that has been running for
// a while. Only the first call in a process does anything.
//
// The system is slow to hand over a page that was never touched, and on an
// almost empty heap the collector runs every few megabytes. Either would say
// more about the process's age than about the code under test.
func PrepareHeap() {
	prepareHeapOnce()
}

var prepareHeapOnce = sync.OnceFunc(func() {
	const recordsInChain = 16
	liveHeap = make([]*record, LiveHeapSize/recordSize/recordsInChain)
	for i := range liveHeap {
		for range recordsInChain {
			liveHeap[i] = &record{next: liveHeap[i], payload: make([]byte, recordSize)}
			touch(liveHeap[i].payload)
		}
	}
	touch(make([]byte, touchedSize))
	runtime.GC()
})

func touch(memory []byte) {
	for i := 0; i < len(memory); i += os.Getpagesize() {
		memory[i] = 1
	}
}
