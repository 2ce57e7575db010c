package walk

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/emit"
	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// A member is a key that an object had when the walk entered it.
type member struct {
	key failure.Key
	// field and address locate the value of a struct's member. Any other member is found by its
	// index in the list of the object's entries.
	field   *plan.Member
	address unsafe.Pointer
	index   int
	masked  bool // by its tag
}

func (m *member) name() string {
	return m.key.Name
}

// object is SerializeJSONObject of ECMA-262, for a struct, a map or an Object. at is
// the place of its members.
func (w *Walker) object(b []byte, v plan.Value, state *selection.State, at *place) ([]byte, *failure.Failure) {
	if dialect.HasV2Compat && w.Rules.Has(rules.CheckNames) {
		return w.CheckedObject(b, v, at.Depth-1)
	}
	var list entries.List
	base := len(w.members)
	f := w.listMembers(v, &list, state)
	switch {
	case f == nil:
		b, f = w.writeMembers(b, w.members[base:], &list, state, at)
	case v.Plan.Kind == plan.Struct && w.Options.Route == setup.Straight && !w.Rules.Has(rules.Reencode):
		// Its spread text is malformed. encoding/json reads that last, so a fault in a field comes first.
		_, inField := w.writeMembers(b, w.members[base:], &list, state, at)
		f = cmp.Or(inField, f)
	}
	if list.IsOpen() {
		w.Entries.Release(&list)
	}
	w.members = w.members[:base]
	return b, f
}

// listMembers pushes the keys of v, in the order of writing. For a map or an
// Object it fills in list.
func (w *Walker) listMembers(v plan.Value, list *entries.List, state *selection.State) *failure.Failure {
	if v.Plan.Kind != plan.Struct {
		return w.listEntries(v, list, state)
	}
	base := len(w.members)
	for i := range v.Plan.Members {
		field := &v.Plan.Members[i]
		if address := field.Locate(v.Ptr); address != nil {
			m := w.pushMember()
			m.key, m.field, m.address, m.masked = failure.Member(field.Name), field, address, field.Masked
		}
	}
	if dialect.HasSpreads && v.Plan.Spread != nil {
		if f := w.listSpread(v, base, list, state); f != nil {
			return f
		}
	}
	if ranks := state.Allowlist(); ranks != nil && !w.Rules.Has(rules.SortKeys) {
		keyorder.SortBy(w.members[base:], (*member).name, func(a, b string) int { return ranks[a] - ranks[b] })
	}
	return nil
}

// pushMember returns a member that may hold anything. Filling it is faster than copying one in.
func (w *Walker) pushMember() *member {
	w.members = slices.Grow(w.members, 1)[:len(w.members)+1]
	w.mostMembers = max(w.mostMembers, len(w.members))
	return &w.members[len(w.members)-1]
}

func (w *Walker) listEntries(v plan.Value, list *entries.List, state *selection.State) *failure.Failure {
	source := v.Ptr
	if v.Plan.Kind == plan.Map {
		source = layout.PointerAt(v.Ptr)
		if layout.MapLength(source) == 0 {
			return nil
		}
	}
	if f := w.Entries.List(list, v.Plan, source, state); f != nil {
		return f
	}
	w.members = slices.Grow(w.members, len(list.Names))
	for rank := range list.Names {
		m, i := w.pushMember(), list.Index(rank)
		m.key, m.field, m.index, m.masked = list.Key(i), nil, i, false
	}
	return nil
}

func (w *Walker) writeMembers(b []byte, members []member, list *entries.List, state *selection.State, at *place) ([]byte, *failure.Failure) {
	separator, count := byte('{'), 0
	for i := range members {
		var f *failure.Failure
		if len(b) > w.Limit {
			b, f = w.MakeRoom(b)
			if f != nil {
				return nil, f
			}
		}
		m, start, verdict := &members[i], len(b), selection.Keep
		at.Key = m.key
		if state != nil {
			verdict, at.State = state.Member(m.key.Name)
			if verdict == selection.Omit {
				continue
			}
		}
		if m.masked {
			verdict = selection.Mask
		}
		var t emit.Target
		if !w.read(&t, m, list) && verdict == selection.Mask {
			continue
		}
		if w.Recovers() {
			w.Trail.Take(m.key)
		}
		isFull := w.isFull(b, count)
		at.probing = isFull || w.IsTooLongToShow(m.key.Name)
		switch {
		case at.probing:
		case m.field != nil:
			b = w.StartField(b, separator, m.field, at.Depth)
		default:
			b = w.StartMember(b, separator, m.key.Name, at.Depth)
		}
		isAttribute := !at.probing && w.isAttribute(&t)
		if isAttribute {
			w.BeginAttribute(b, at.Depth)
		}
		switch {
		case verdict != selection.Mask:
			b, f = w.property(b, &t, at)
		case at.probing:
			f = hasValue
		default:
			b, f = w.Mask(b)
		}
		if isAttribute {
			b = w.EndAttribute(b)
		}
		switch f {
		case nil:
			separator, count = ',', count+1
		case output.NoValue:
			b = b[:start]
		case hasValue:
			if !isFull {
				w.CutFromHere()
			}
			return w.CloseWithMark(b, separator, at.Depth-1)
		default:
			return nil, f.Under(m.key)
		}
	}
	return w.CloseObject(b, separator, at.Depth-1)
}

// read sets t to the value that m has now. If a user's code has deleted m, that value is
// Undefined, and read reports false.
func (w *Walker) read(t *emit.Target, m *member, list *entries.List) (present bool) {
	switch {
	case m.field != nil:
		t.SetToMember(m.field, m.address)
	case w.Entries.Refresh(list, m.index):
		t.Value = list.Value(m.index)
	default:
		t.Value = w.Plans.Values.ValueOf(w.Plans.Types.Undefined)
		return false
	}
	return true
}
