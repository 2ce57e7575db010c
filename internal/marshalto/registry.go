//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"encoding/json/jsontext"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"
	"weak"
)

// The registry finds the Caller that an Encoder belongs to. It is a hash table of lists that are
// replaced whole, since a sync.Map would cost a tenth of a small MarshalEncode.
var (
	registry   [1024]atomic.Pointer[[]registration]
	registryMu sync.Mutex
)

// A registration keeps no Caller alive. Once that is gone, the address may be that of another Encoder.
type registration struct {
	address uintptr
	caller  weak.Pointer[Caller]
}

func slotOf(enc *jsontext.Encoder) (slot *atomic.Pointer[[]registration], address uintptr) {
	address = uintptr(unsafe.Pointer(enc))
	return &registry[uint64(address)*0x9e3779b97f4a7c15>>54], address
}

func register(c *Caller) {
	registryMu.Lock()
	defer registryMu.Unlock()
	slot, address := slotOf(&c.encoder)
	var kept []registration
	if known := slot.Load(); known != nil {
		kept = slices.DeleteFunc(slices.Clone(*known), func(r registration) bool { return r.address == address || r.caller.Value() == nil })
	}
	slot.Store(new(append(kept, registration{address, weak.Make(c)})))
}

// CallerOf returns the Caller that has given enc to a method, or nil.
func CallerOf(enc *jsontext.Encoder) *Caller {
	slot, address := slotOf(enc)
	if known := slot.Load(); known != nil {
		for _, r := range *known {
			if r.address == address {
				return r.caller.Value()
			}
		}
	}
	return nil
}
