//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"encoding/json/jsontext"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"
)

// The registry finds the Caller that an Encoder belongs to. It is a hash table of lists that are
// replaced whole, since a sync.Map or weak pointers would cost a tenth of a small MarshalEncode.
var (
	registry   [1024]atomic.Pointer[[]*Caller]
	registryMu sync.Mutex
)

func slotOf(enc *jsontext.Encoder) *atomic.Pointer[[]*Caller] {
	return &registry[uint64(uintptr(unsafe.Pointer(enc)))*0x9e3779b97f4a7c15>>54]
}

// NewCaller returns a Caller that CallerOf finds for as long as its owner lives. The registry keeps
// the Caller alive, so between calls that must not refer to its owner.
func NewCaller[T any](owner *T) *Caller {
	c := new(Caller)
	setRegistered(c, true)
	runtime.AddCleanup(owner, func(c *Caller) { setRegistered(c, false) }, c)
	return c
}

func setRegistered(c *Caller, isRegistered bool) {
	registryMu.Lock()
	defer registryMu.Unlock()
	slot := slotOf(&c.encoder)
	callers := slices.DeleteFunc(slices.Clone(callersIn(slot)), func(other *Caller) bool { return other == c })
	if isRegistered {
		callers = append(callers, c)
	}
	slot.Store(&callers)
}

func callersIn(slot *atomic.Pointer[[]*Caller]) []*Caller {
	callers := slot.Load()
	if callers == nil {
		return nil
	}
	return *callers
}

// CallerOf returns the Caller that has given enc to a method, or nil.
func CallerOf(enc *jsontext.Encoder) *Caller {
	for _, c := range callersIn(slotOf(enc)) {
		if &c.encoder == enc {
			return c
		}
	}
	return nil
}
