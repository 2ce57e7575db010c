package walk

import (
	"math/bits"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
)

// quickContainer writes the struct, Object or slice at the given address, or the map that is there.
// holder is that value as the replacer got it.
func (w *Walker) quickContainer(b []byte, p *plan.Plan, at unsafe.Pointer, isPointee bool, holder any, depth int) ([]byte, *failure.Failure) {
	var id failure.Identity
	switch {
	case p.Kind == plan.Map:
		if layout.MapLength(at) == 0 {
			return w.EmptyMap(b, at == nil, depth)
		}
		id = failure.Identity{Address: at, Type: p.Type, Length: failure.OfMap}
	case p.Kind == plan.Slice:
		first, length := layout.SliceAt(at)
		if length == 0 {
			return w.EmptySlice(b, first == nil, depth)
		}
		if p.Elem.Size > 0 {
			id = failure.Identity{Address: first, Type: p.Elem.Type, Length: length}
		}
	case isPointee && p.Size > 0:
		id = failure.Identity{Address: at, Type: p.Type, Length: failure.OfPointer}
	}
	f := w.Enter(id, depth+1)
	if f != nil {
		return nil, f
	}
	switch p.Kind {
	case plan.Struct:
		b, f = w.quickFields(b, p, at, holder, depth+1)
	case plan.Slice:
		b, f = w.quickElements(b, p.Elem, at, holder, depth+1)
	default:
		b, f = w.quickEntries(b, p, at, holder, depth+1)
	}
	w.Leave(id)
	if f != nil {
		return nil, f.Inside(id)
	}
	return b, nil
}

// maxFields is the size of the set of omitted members in quickFields. The walk writes larger structs.
const maxFields = 256

// quickFields writes a struct. Here, as in the next two functions, depth is that of the items.
func (w *Walker) quickFields(b []byte, p *plan.Plan, base unsafe.Pointer, holder any, depth int) ([]byte, *failure.Failure) {
	// The keys are fixed on entry, before the replacer can change the struct.
	var omitted [maxFields / 64]uint64
	p.NoteOmitted(omitted[:], base)
	separator := byte('{')
	for word := 0; word*64 < len(p.Members); word++ {
		members := uint64(1)<<uint(len(p.Members)-word*64) - 1 // all bits are set if 64 or more members are left
		for set := members &^ omitted[word]; set != 0; set &= set - 1 {
			var f *failure.Failure
			if len(b) > w.Limit {
				b, f = w.MakeRoom(b)
				if f != nil {
					return nil, f
				}
			}
			m, start := &p.Members[word*64+bits.TrailingZeros64(set)], len(b)
			if m.NameText.Len != 0 {
				b = output.AppendNameText(b, separator, &m.NameText)
			} else {
				b = w.StartField(b, separator, m, depth)
			}
			switch {
			case m.Masked:
				b, f = w.Mask(b)
			case m.Plan.Kind == plan.Struct && layout.WordsOf(&holder).Type == p.Boxing.Word && !p.Boxing.Direct:
				// The holder is a copy of this struct, so it has a copy of the member too.
				b, f = w.quickProperty(b, m.Within(base), m.Within(layout.WordsOf(&holder).Data).Ptr, holder, m.Name, depth)
			default:
				b, f = w.quickProperty(b, m.Within(base), nil, holder, m.Name, depth)
			}
			switch f {
			case nil:
				separator = ','
			case output.NoValue:
				b = b[:start]
			default:
				return nil, f.Under(failure.Member(m.Name))
			}
		}
	}
	return w.CloseObject(b, separator, depth-1)
}

func (w *Walker) quickElements(b []byte, elem *plan.Plan, slice unsafe.Pointer, holder any, depth int) ([]byte, *failure.Failure) {
	first, length := layout.SliceAt(slice)
	b = append(b, '[')
	for at := (failure.Key{}); at.Index < length; at.Index++ {
		var f *failure.Failure
		if len(b) > w.Limit {
			b, f = w.MakeRoom(b)
			if f != nil {
				return nil, f
			}
		}
		element := plan.Value{Plan: elem, Ptr: unsafe.Add(first, uintptr(at.Index)*elem.Size)}
		b, f = w.quickProperty(w.NextItem(b, at.Index == 0, depth), element, nil, holder, w.arguments.Key(&at), depth)
		if f == output.NoValue {
			b = append(b, "null"...)
		} else if f != nil {
			return nil, f.Under(at)
		}
	}
	return w.CloseContainer(b, ']', depth-1)
}

func (w *Walker) quickEntries(b []byte, p *plan.Plan, source unsafe.Pointer, holder any, depth int) ([]byte, *failure.Failure) {
	var list entries.List
	f := w.Entries.List(&list, p, source, nil)
	if f != nil {
		return nil, f
	}
	separator := byte('{')
	for rank := range list.Names {
		if len(b) > w.Limit {
			b, f = w.MakeRoom(b)
			if f != nil {
				return nil, f
			}
		}
		i, start := list.Index(rank), len(b)
		at, value := list.Key(i), list.Value(i)
		if !w.Entries.Refresh(&list, i) {
			value = w.Plans.Values.ValueOf(w.Plans.Types.Undefined)
		}
		b, f = w.quickProperty(w.StartMember(b, separator, at.Name, depth), value, nil, holder, w.arguments.Key(&at), depth)
		switch f {
		case nil:
			separator = ','
		case output.NoValue:
			b = b[:start]
		default:
			return nil, f.Under(at)
		}
	}
	w.Entries.Release(&list)
	return w.CloseObject(b, separator, depth-1)
}
