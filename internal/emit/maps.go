package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// mapOf writes the map m, whose plan is p.
func (e *Emitter) mapOf(b []byte, p *plan.Plan, m unsafe.Pointer, state *selection.State, depth int) ([]byte, *failure.Failure) {
	switch length := layout.MapLength(m); {
	case length == 0:
		return e.EmptyMap(b, m == nil, depth)
	case !e.isFarFromLimits(length, depth, 0):
		return e.walk.Container(b, Target{Value: plan.Value{Plan: p, Ptr: unsafe.Pointer(new(m))}}, Place{State: state, Depth: depth})
	case state == nil && p.IsDocument:
		return e.documentMap(b, p, m, depth)
	case !p.HasEntryLoop() || state != nil && (!state.IsCached() || state.OnTheWay()):
		return e.byEntries(b, p, m, failure.Identity{Address: m, Type: p.Type, Length: failure.OfMap}, state, depth)
	}
	// The program needs an address that holds the map. Its first step reads that, so a map inside may reuse it.
	e.nextMap = m
	b, f := e.execute(b, p.ProgramFor(state), unsafe.Pointer(&e.nextMap), byValue, depth)
	e.nextMap = nil
	return b, f
}

// byEntries writes a map or an Object by the general rule, which an EntryLoop must equal.
func (e *Emitter) byEntries(b []byte, p *plan.Plan, source unsafe.Pointer, id failure.Identity, state *selection.State, depth int) ([]byte, *failure.Failure) {
	f := e.open(id, p.WatchFrom, depth)
	if f != nil {
		return nil, f
	}
	b, f = e.writeEntries(b, p, source, state, depth)
	if f != nil {
		f.Inside(id)
	}
	e.close(id, p.WatchFrom, depth)
	return b, f
}

// writeEntries writes the members of a map or an Object, and its braces.
func (e *Emitter) writeEntries(b []byte, p *plan.Plan, source unsafe.Pointer, state *selection.State, depth int) ([]byte, *failure.Failure) {
	var list entries.List
	f := e.Entries.List(&list, p, source, state)
	if dialect.HasV2Compat && f == entries.NeedsChecks {
		return e.checkedMap(b, p, source, depth)
	}
	object := openObject{separator: '{'}
	for rank := 0; f == nil && rank < len(list.Names) && !object.isCut; rank++ {
		b, f = e.writeEntry(b, &object, &list, list.Index(rank), state, depth+1)
	}
	if f != nil {
		return nil, f
	}
	e.Entries.Release(&list)
	return e.CloseObject(b, object.separator, depth)
}

// An openObject is an object that is being written.
type openObject struct {
	separator byte // of the next member: the brace, until one has been written
	isCut     bool // Abridge's mark stands for the rest
}

// writeEntry writes entry i of a list as a member at the given depth, unless it is hidden or undefined.
func (e *Emitter) writeEntry(b []byte, o *openObject, list *entries.List, i int, state *selection.State, depth int) (_ []byte, f *failure.Failure) {
	at, verdict, inner := list.Key(i), selection.Keep, state
	if state != nil {
		verdict, inner = state.Member(at.Name)
	}
	if verdict == selection.Omit || !e.Entries.Refresh(list, i) {
		return b, nil
	}
	if len(b)+len(at.Name) > e.Limit {
		if len(b) > e.CutAt || e.IsTooLongToShow(at.Name) {
			if verdict == selection.Mask || !e.walk.IsUndefined(b, Target{Value: list.Value(i)}, Place{at, inner, depth}) {
				e.CutFromHere()
				b, *o = e.AppendMarkMember(b, o.separator, depth), openObject{separator: ',', isCut: true}
			}
			return b, nil
		}
		b, f = e.MakeRoom(b)
		if f != nil {
			return nil, f
		}
	}
	if dialect.HasV2Compat && e.Rules.Has(rules.CheckNames) && e.refusesName(at.Name) {
		return nil, e.atName(b, &checkedObject{separator: o.separator, depth: depth}, e.Options.V2Compat.InvalidName(list.Plan().Type.Key(), false))
	}
	if e.Recovers() {
		e.Trail.Take(at)
	}
	named := e.StartMember(b, o.separator, at.Name, depth)
	var written []byte
	if verdict == selection.Mask {
		written, f = e.Mask(named)
	} else {
		written, f = e.selected(named, list.Value(i), inner, &at, depth)
	}
	if f != nil {
		written, f = e.fallBack(named, f, inner, &at, depth)
	}
	switch f {
	case nil:
		o.separator = ','
		return written, nil
	case output.NoValue:
		e.ForgetLimit()
		return named[:len(b)], nil
	}
	return nil, f.Under(at)
}
