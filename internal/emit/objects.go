package emit

import (
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// object writes an Object, whose identity is that of a pointer to it, if any.
func (e *Emitter) object(b []byte, t *Target, state *selection.State, depth int) ([]byte, *failure.Failure) {
	object, id := (*ordered.Object)(t.Ptr), t.Identity()
	if !e.isFarFromLimits(object.Len(), depth, 0) {
		return e.walk.Container(b, *t, Place{State: state, Depth: depth})
	}
	if state != nil || e.Rules.Has(rules.SortKeys|rules.Abridge|rules.Recover) || object.HasInvalidKeys() {
		return e.byEntries(b, t.Plan, t.Ptr, id, state, depth)
	}
	f := e.open(id, t.Plan.WatchFrom, depth)
	if f != nil {
		return nil, f
	}
	b, f = e.objectAsItIs(b, object, depth)
	if f != nil {
		f.Inside(id)
	}
	e.close(id, t.Plan.WatchFrom, depth)
	return b, f
}

// objectAsItIs equals writeEntries for an Object that no option affects. It needs no list, which
// makes it about 1.5 times as fast.
func (e *Emitter) objectAsItIs(b []byte, object *ordered.Object, depth int) ([]byte, *failure.Failure) {
	keys, separator, at := object.Snapshot(), byte('{'), failure.Member("")
	for i := range keys.Entries {
		var f *failure.Failure
		if len(b) > e.Limit {
			b, f = e.MakeRoom(b)
			if f != nil {
				return nil, f
			}
		}
		value, present := keys.Value(i)
		if !present {
			continue
		}
		start := len(b)
		at.Name = keys.Entries[i].Key
		b, f = e.Any(e.StartMember(b, separator, at.Name, depth+1), value, &at, depth+1)
		switch f {
		case nil:
			separator = ','
		case output.NoValue:
			b = b[:start]
		default:
			return nil, f.Under(at)
		}
	}
	return e.CloseObject(b, separator, depth)
}
