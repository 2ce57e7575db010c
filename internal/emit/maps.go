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
	"github.com/ecmajson/ecmajson/internal/steps"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// mapOf writes the map m, whose plan is p.
func (e *Emitter) mapOf(b []byte, p *plan.Plan, m unsafe.Pointer, state *selection.State, depth int) ([]byte, *failure.Failure) {
	return e.mapFrom(b, nil, p, m, state, depth)
}

// mapFrom is mapOf for a map that the assembly may have begun.
func (e *Emitter) mapFrom(b []byte, begun *remainder, p *plan.Plan, m unsafe.Pointer, state *selection.State, depth int) ([]byte, *failure.Failure) {
	switch length := layout.MapLength(m); {
	case length == 0:
		return e.EmptyMap(b, m == nil, depth)
	case !e.isFarFromLimits(length, depth, 0):
		return e.walk.Container(b, Target{Value: plan.Value{Plan: p, Ptr: unsafe.Pointer(new(m))}}, Place{State: state, Depth: depth})
	}
	id := failure.Identity{Address: m, Type: p.Type, Length: failure.OfMap}
	isOpened := depth >= p.WatchFrom || e.Recovers()
	var f *failure.Failure
	if isOpened {
		if f = e.open(id, p.WatchFrom, depth); f != nil {
			return nil, f
		}
	}
	if b, f = e.entries(b, begun, p, m, state, depth); f != nil {
		f.Inside(id)
	}
	if isOpened {
		e.close(id, p.WatchFrom, depth)
	}
	return b, f
}

// entries writes those of a map or of an Object, with the braces around them.
func (e *Emitter) entries(b []byte, begun *remainder, p *plan.Plan, source unsafe.Pointer, state *selection.State, depth int) ([]byte, *failure.Failure) {
	var list entries.List
	f := e.Entries.List(&list, p, source, state)
	if dialect.HasReferees && f == entries.NeedsChecks {
		return e.checkedMap(b, p, source, depth)
	} else if f != nil {
		return nil, f
	}
	var assembly *steps.Context
	if steps.Available && e.suitsAssembly(p, state) {
		var c steps.Context // declared here, so that other maps do not pay for clearing it
		assembly = &c
		e.startEntries(assembly, &list, state)
	}
	separator, idleRuns := byte('{'), 0
	for rank := 0; rank < len(list.Names); rank++ {
		start := len(b) // of the member
		if assembly != nil && idleRuns < maxIdleRuns && e.Entries.IsFresh(&list) {
			first := rank
			if b, rank, start, f = e.runEntries(b, assembly, &list, begun, rank, separator, depth+1); f != nil {
				return nil, f
			}
			if begun, idleRuns = nil, idleRuns+1; rank > first {
				separator, idleRuns = ',', 0
			}
			if rank == len(list.Names) {
				break
			}
		}
		i, hasName := list.Index(rank), len(b) > start
		at, verdict, inner := list.Key(i), selection.Keep, state
		if state != nil {
			if verdict, inner = state.Member(at.Name); verdict == selection.Omit {
				continue
			}
		}
		if !e.Entries.Refresh(&list, i) {
			continue
		}
		if !hasName && len(b)+len(at.Name) > e.Limit {
			if len(b) > e.CutAt || e.IsTooLongToShow(at.Name) {
				if verdict != selection.Mask && e.walk.IsUndefined(b, Target{Value: list.Value(i)}, Place{at, inner, depth + 1}) {
					continue
				}
				e.CutFromHere()
				b, f = e.CloseWithMark(b, separator, depth)
				e.Entries.Release(&list)
				return b, f
			}
			if b, f = e.MakeRoom(b); f != nil {
				return nil, f
			}
			start = len(b)
		}
		switch {
		case hasName: // the assembly writes only valid ones
			b = e.Indent.AppendColon(b)
		case dialect.HasReferees && e.Rules.Has(rules.CheckNames) && !wire.IsASCII(at.Name) && e.refusesName(at.Name):
			return nil, e.atName(b, &checkedObject{separator: separator, depth: depth + 1}, e.Options.Referee.InvalidName(p.Type.Key(), false))
		case list.NameTexts != nil && list.NameTexts[i].Len != 0:
			b = output.AppendNameText(b, separator, &list.NameTexts[i])
		default:
			b = e.StartMember(b, separator, at.Name, depth+1)
		}
		if e.Recovers() {
			e.Trail.Take(at)
		}
		var written []byte
		switch v := list.Value(i); {
		case verdict == selection.Mask:
			written, f = e.Mask(b)
		case v.Plan == e.Plans.Any && inner == nil:
			written, f = e.Any(b, *(*any)(v.Ptr), &at, depth+1)
		case v.Plan.Kind == plan.String && !inner.OnTheWay():
			written, f = e.String(b, *(*string)(v.Ptr))
		default:
			written, f = e.selected(b, v, inner, &at, depth+1)
		}
		if f != nil {
			written, f = e.fallBack(b, f, inner, &at, depth+1)
		}
		switch f {
		case nil:
			b, separator = written, ','
		case output.NoValue:
			b = b[:start]
			e.ForgetLimit()
		default:
			return nil, f.Under(at)
		}
	}
	e.Entries.Release(&list)
	return e.CloseObject(b, separator, depth)
}
