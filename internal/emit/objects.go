package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// objectOf writes the Object at address, whose plan is p.
//
// An Object that is written as it is needs no copy of its entries. That makes this loop
// about 1.5 times as fast as the one in maps.go, which writes every other Object.
func (e *Emitter) objectOf(b []byte, p *plan.Plan, address unsafe.Pointer, state *selection.State, depth int) ([]byte, *failure.Failure) {
	object := (*ordered.Object)(address)
	if state != nil || e.rules.Has(plan.SortKeys) || object.HasInvalidKeys() {
		return e.members(b, p, address, state, &rootKey, depth)
	}
	keys, separator, at := object.Snapshot(), byte('{'), rootKey
	for i := range keys.Entries {
		var f *failure.Failure
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		value, present := keys.Value(i)
		if !present {
			continue
		}
		start := len(b)
		at.Name = keys.Entries[i].Key
		switch b, f = e.dynamic(e.startMember(b, separator, at.Name, depth+1), value, &at, depth+1); f {
		case nil:
			separator = ','
		case noValue:
			b = b[:start]
		default:
			return nil, f.Under(at)
		}
	}
	return e.closeObject(b, separator, depth)
}
