package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// mapOf writes the map m, whose plan is p.
func (e *Emitter) mapOf(b []byte, p *plan.Plan, m unsafe.Pointer, state *selection.State, at *failure.Key, depth int) ([]byte, *failure.Failure) {
	if layout.MapLength(m) == 0 {
		return e.empty(b, m == nil, "{}", depth)
	}
	id := failure.Identity{Address: m, Type: p.Type, Length: failure.OfMap}
	var f *failure.Failure
	if depth >= p.WatchFrom {
		if f = e.enter(id, depth+1); f != nil {
			return nil, f
		}
	}
	if b, f = e.members(b, p, m, state, at, depth); f != nil {
		return nil, f.Inside(id)
	}
	if depth >= p.WatchFrom {
		e.leave(id)
	}
	return b, nil
}

// members writes the entries of a map or of an Object, with the braces around them.
// It is the compiled path's equal of walker.object.
func (e *Emitter) members(b []byte, p *plan.Plan, source unsafe.Pointer, state *selection.State, parent *failure.Key, depth int) ([]byte, *failure.Failure) {
	var list entries
	f := e.listEntries(&list, p, source, state, parent, depth)
	if f != nil {
		return nil, f
	}
	holdsAny, holdsStrings := p.Elem == e.plans.Any && list.copied == nil, p.Elem.Kind == plan.String && list.copied == nil
	separator, at := byte('{'), failure.Key{Index: list.keyKind()}
	tries := e.kernelTries(p, state, depth)
	for rank := 0; rank < len(list.names); rank++ {
		if tries > 0 && e.hookCalls == list.hookCalls && list.suitsKernel(rank) {
			var done int
			if b, done = e.runMembers(b, &list, rank, separator); done > 0 {
				if rank, separator = rank+done, ','; rank == len(list.names) {
					break
				}
			} else {
				tries--
			}
		}
		if len(b) > e.limit {
			if b, f = e.makeRoom(b); f != nil {
				return nil, f
			}
		}
		i, start := list.position(rank), len(b)
		at.Name = list.names[i]
		verdict, inner := selection.Keep, state
		if state != nil {
			if verdict, inner = state.Member(at.Name); verdict == selection.Omit {
				continue
			}
		}
		if e.hookCalls != list.hookCalls && !list.reread(i) {
			continue
		}
		switch {
		case list.steps == nil || list.steps[i].TextLen == 0:
			b = e.startMember(b, separator, at.Name, depth+1)
		case e.indent.On():
			b = e.startKnownMember(b, separator, &list.steps[i], depth+1)
		default: // the same without a call
			b = appendNameText(b, separator, &list.steps[i].Text, list.steps[i].TextLen)
		}
		switch {
		case verdict == selection.Mask:
			b, f = append(b, plan.MaskedText...), nil
		case holdsAny && inner == nil:
			b, f = e.dynamic(b, list.values[i].Any, &at, depth+1)
		case holdsStrings && !inner.OnTheWay():
			b, f = e.string(b, *(*string)(unsafe.Pointer(&list.values[i])))
		default:
			b, f = e.selected(b, list.value(i), inner, &at, depth+1)
		}
		switch f {
		case nil:
			separator = ','
		case noValue:
			b = b[:start]
		default:
			return nil, f.Under(at)
		}
	}
	e.maps.release(&list)
	return e.closeObject(b, separator, depth)
}

// startKnownMember equals startMember for a name that has a step.
func (e *Emitter) startKnownMember(b []byte, separator byte, s *plan.Step, depth int) []byte {
	if e.indent.On() {
		// The line leaves room for the text, whose comma then gives way to the line's last byte.
		b = e.indent.AppendLine(append(b, separator), depth)
		return appendNameText(b[:len(b)-1], b[len(b)-1], &s.Text, s.TextLen)
	}
	return appendNameText(b, separator, &s.Text, s.TextLen)
}
