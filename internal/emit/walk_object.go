package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/abridge"
	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// A property is a key that an object had when the walk entered it.
type property struct {
	key failure.Key
	// member and address locate the value of a struct's property. Any other property
	// is found by its position among the object's entries.
	member   *plan.Member
	address  unsafe.Pointer
	position int
}

func (p *property) name() string {
	return p.key.Name
}

// object is SerializeJSONObject of ECMA-262, for a struct, a map or an Object. at is
// the position of its members.
func (w *walker) object(b []byte, v plan.Value, state *selection.State, at *position) ([]byte, *failure.Failure) {
	var list entries
	base := len(w.properties.items)
	f := w.listProperties(v, &list, state, at)
	if f == nil {
		b, f = w.writeProperties(b, w.properties.items[base:], &list, state, at)
	}
	if list.plan != nil {
		w.maps.release(&list)
	}
	w.properties.pop(len(w.properties.items) - base)
	return b, f
}

// listProperties pushes the keys of v, in the order of writing. For a map or an
// Object it fills in list.
func (w *walker) listProperties(v plan.Value, list *entries, state *selection.State, at *position) *failure.Failure {
	if v.Plan.Kind != plan.Struct {
		return w.listEntriesOf(v, list, state, at)
	}
	base, count := len(w.properties.items), 0
	pushed := w.properties.push(len(v.Plan.Members))
	for i := range pushed {
		m := &v.Plan.Members[i]
		if address := m.Locate(v.Ptr); address != nil {
			p := &pushed[count] // filling it in place is faster than copying one in
			p.key.Name, p.key.Index, p.member, p.address = m.Name, failure.Named, m, address
			count++
		}
	}
	w.properties.pop(len(pushed) - count)
	if dialect.HasSpreads && v.Plan.Spread != nil {
		if f := w.listSpread(v, base, list, state, at); f != nil {
			return f
		}
	}
	if positions := state.Allowlist(); positions != nil && !w.rules.Has(plan.SortKeys) {
		keyorder.SortBy(w.properties.items[base:], (*property).name, func(a, b string) int { return positions[a] - positions[b] })
	}
	return nil
}

func (w *walker) listEntriesOf(v plan.Value, list *entries, state *selection.State, at *position) *failure.Failure {
	source := v.Ptr
	if v.Plan.Kind == plan.Map {
		if source = layout.PointerAt(v.Ptr); layout.MapLength(source) == 0 {
			return nil
		}
	}
	if f := w.listEntries(list, v.Plan, source, state, &at.key, at.depth); f != nil {
		list.plan = nil
		return f
	}
	pushed, kind := w.properties.push(len(list.names)), list.keyKind()
	for rank := range pushed {
		p, i := &pushed[rank], list.position(rank)
		p.key.Name, p.key.Index, p.member, p.position = list.names[i], kind, nil, i
	}
	return nil
}

func (w *walker) writeProperties(b []byte, properties []property, list *entries, state *selection.State, at *position) ([]byte, *failure.Failure) {
	separator, count := byte('{'), 0
	for i := range properties {
		var f *failure.Failure
		if len(b) > w.limit {
			if b, f = w.makeRoom(b); f != nil {
				return nil, f
			}
		}
		p, start, verdict := &properties[i], len(b), selection.Keep
		if at.key.Name, at.key.Index = p.key.Name, p.key.Index; state != nil {
			if verdict, at.state = state.Member(p.key.Name); verdict == selection.Omit {
				continue
			}
		}
		var t target
		if !w.read(&t, p, list) && verdict == selection.Mask {
			continue
		}
		isFull := w.config.Abridge != nil && w.isFull(b, count)
		if at.probing = isFull || w.isTooLongToShow(p.key.Name); !at.probing {
			b = w.startProperty(b, separator, p, list, at.depth)
		}
		switch {
		case verdict != selection.Mask:
			b, f = w.property(b, &t, at)
		case at.probing:
			f = hasValue
		default:
			b, f = w.mask(b)
		}
		switch f {
		case nil:
			separator, count = ',', count+1
		case noValue:
			b = b[:start]
		case hasValue:
			w.pastLongKey = w.pastLongKey || !isFull
			return w.closeObject(abridge.AppendMarkItem(append(b, separator), &w.indent, true, true, at.depth), ',', at.depth-1)
		default:
			return nil, f.Under(p.key)
		}
	}
	return w.closeObject(b, separator, at.depth-1)
}

func (w *walker) startProperty(b []byte, separator byte, p *property, list *entries, depth int) []byte {
	switch {
	case p.member != nil && p.member.NameTextLen != 0:
		return appendNameText(b, separator, &p.member.NameText, p.member.NameTextLen)
	case p.member != nil:
		return w.indent.AppendColon(append(w.indent.AppendLine(append(b, separator), depth), p.member.Label...))
	case list.steps != nil && list.steps[p.position].TextLen != 0:
		return w.startKnownMember(b, separator, &list.steps[p.position], depth)
	}
	return w.startMember(b, separator, p.key.Name, depth)
}

// read sets t to the value that p has now. If user code has deleted p, that value is
// Undefined, and read reports false.
func (w *walker) read(t *target, p *property, list *entries) (present bool) {
	switch {
	case p.member != nil:
		t.setToMember(p.member, p.address)
	case w.hookCalls == list.hookCalls || list.reread(p.position):
		t.Value = list.value(p.position)
	default:
		t.Value = w.plans.Values.ValueOf(w.plans.Types.Undefined)
		return false
	}
	return true
}

func (w *walker) mask(b []byte) ([]byte, *failure.Failure) {
	if w.config.Abridge != nil {
		return w.abridgedString(b, selection.MaskText)
	}
	return append(b, plan.MaskedText...), nil
}
