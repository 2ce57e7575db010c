package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
)

// This file writes the maps and slices for which plan.Plan.IsDocument holds, where no path reaches them.

// documentMap equals byEntries for a map that is not empty.
func (e *Emitter) documentMap(b []byte, p *plan.Plan, m unsafe.Pointer, depth int) (_ []byte, f *failure.Failure) {
	id, isWatched := failure.Identity{Address: m, Type: p.Type, Length: failure.OfMap}, depth >= p.WatchFrom
	if isWatched {
		f = e.Enter(id, depth+1)
		if f != nil {
			return nil, f
		}
	}
	var list entries.List
	f = e.Entries.List(&list, p, m, nil)
	if f != nil {
		return nil, f.Inside(id)
	}
	object := openObject{separator: '{'}
	for _, i := range list.Order {
		at, start := failure.Member(list.Names[i]), len(b)
		switch {
		case start+len(at.Name) > e.Limit || !list.IsFresh(),
			dialect.HasV2Compat && e.Rules.Has(rules.CheckNames) && e.refusesName(at.Name):
			b, f = e.writeEntry(b, &object, &list, int(i), nil, depth+1)
			if f != nil {
				return nil, f.Inside(id)
			}
			continue
		case list.NameTexts != nil && list.NameTexts[i].Len != 0:
			b = output.AppendNameText(b, object.separator, &list.NameTexts[i])
		default:
			b = e.StartMember(b, object.separator, at.Name, depth+1)
		}
		written, f := e.Any(b, *(*any)(unsafe.Add(list.Values, uintptr(i)*unsafe.Sizeof(any(nil)))), &at, depth+1)
		switch f {
		case nil:
			b, object.separator = written, ','
		case output.NoValue:
			b = b[:start]
			e.ForgetLimit()
		default:
			return nil, f.Under(at).Inside(id)
		}
	}
	e.Entries.Release(&list)
	if isWatched {
		e.Leave(id)
	}
	return e.CloseObject(b, object.separator, depth)
}

// documentSlice equals the program for a slice that is not empty.
func (e *Emitter) documentSlice(b []byte, elements []any, depth int) (_ []byte, f *failure.Failure) {
	elem := e.Plans.Any
	id, isWatched := failure.Identity{Address: unsafe.Pointer(&elements[0]), Type: elem.Type, Length: len(elements)}, depth >= elem.WatchFrom
	if isWatched {
		f = e.Enter(id, depth+1)
		if f != nil {
			return nil, f
		}
	}
	b = append(b, '[')
	for at := (failure.Key{}); at.Index < len(elements); at.Index++ {
		b = e.NextItem(b, at.Index == 0, depth+1)
		if len(b) > e.Limit {
			b, f = e.MakeRoom(b)
			if f != nil {
				return nil, f
			}
		}
		written, f := e.Any(b, elements[at.Index], &at, depth+1)
		if f != nil {
			written, f = e.recoverElement(b, f, &at, depth+1)
		}
		if f != nil {
			return nil, f.Under(at).Inside(id)
		}
		b = written
	}
	if isWatched {
		e.Leave(id)
	}
	return e.CloseContainer(b, ']', depth)
}
