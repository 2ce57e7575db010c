package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/steps"
)

// The assembly loop writes a small map from the map's own memory, and a larger one from a list.
// Where it stops inside a map, Go takes over: it lists each open map, from the outermost in, and
// goes on from the same place in the text. So no code of the user's runs while a map is being read.
// Under some options Go must see each map before its text, and then it takes the open maps back.

// A remainder is a value that the assembly has begun.
type remainder struct {
	// stopped has the Step, the Base and the EntryStart that the assembly left.
	stopped *steps.Context
	// The value's own frame is first, and those up to top are open inside it. depth belongs to top.
	first, top, depth int
}

func (r *remainder) frames() []steps.Frame {
	return r.stopped.Frames[r.first : r.top+1]
}

// admitMaps lets the assembly read maps.
func (e *Emitter) admitMaps() {
	if !layout.CanReadMaps() {
		return
	}
	maps, has := e.maps, e.Rules.Has
	mayNeedChecks := has(rules.CheckNames) && has(rules.RefuseRepeats) && !has(rules.StrictText)
	maps.AreTakenBack = has(rules.WatchEarly) || mayNeedChecks
	maps.AnyLoop, maps.DigitsBelow = e.Plans.AnyMap.EntryLoop(), 0
	maps.AreSorted, maps.EmptyNil = !has(rules.UnsortedMaps), has(rules.EmptyNilMaps)
	if has(rules.IndicesFirst) {
		maps.DigitsBelow = 10
	}
	e.settings.Maps = maps
}

// maxIdleRuns is how often in a row the assembly may finish no entry before Go writes the rest.
const maxIdleRuns = 4

// suitsAssembly reports whether runEntries may be called for the map or Object p under state.
func (e *Emitter) suitsAssembly(p *plan.Plan, state *selection.State) bool {
	if p.Kind != plan.Map || state != nil && (state.Sieve() == nil || !p.EntryLoop().HasOnlyMapKeys) {
		return false
	}
	if e.maps == nil { // only now, since the first CanReadMaps takes a while
		e.maps = new(steps.Maps)
		e.admitMaps()
	}
	return p.EntryLoop().SuitsAssembly()
}

// startEntries makes a zero Context ready for runEntries.
func (e *Emitter) startEntries(c *steps.Context, list *entries.List, state *selection.State) {
	cursor := &c.Entries
	cursor.Names, cursor.Values, cursor.Order = unsafe.SliceData(list.Names), list.Values, unsafe.SliceData(list.Order)
	cursor.ValueSize, cursor.Count, c.Settings = list.Plan().Elem.Size, len(list.Names), e.settings
	if state != nil {
		c.Sieve = state.Sieve()
	}
}

// runEntries has the assembly write entries from the given rank on, at the given depth. If it has
// begun the map already, it goes on from there. It returns the rank of the first entry that is not
// finished, and where that one starts in the text. If the text is longer than that, the rest is the
// entry's separator and name.
func (e *Emitter) runEntries(b []byte, c *steps.Context, list *entries.List, begun *remainder, rank int, separator byte, depth int) (_ []byte, next, start int, f *failure.Failure) {
	own := remainder{stopped: c}
	for r := begun; ; r, separator = nil, ',' {
		if r == nil {
			c.Step, c.Depth, c.Top, c.OpenMaps, c.Frames[0].Index = &list.Plan().EntryLoop().Key, depth, 0, 0, rank-1
			c.Text, c.Length, c.Limit = unsafe.SliceData(b), len(b), e.Limit
			if steps.Run(c); c.OpenMaps > 0 && e.maps.AreTakenBack {
				c.TakeBackMaps()
			}
			if first := len(b); c.Length > first {
				b = b[:c.Length]
				b[first] = separator
			}
			r, own.first, own.top, own.depth = &own, 0, c.Top, c.Depth
		}
		switch rank = r.stopped.Frames[r.first].Index; {
		case r.top == r.first && r.stopped.Step.Op == plan.OpKey:
			return b, rank + 1, len(b), nil
		case c.Sieve != nil: // the steps that would go on know nothing of the paths
			return b[:c.EntryStart], rank, c.EntryStart, nil
		case r.top > r.first:
		case r.stopped.Step.Op == plan.OpText: // the name is unusual
			return b, rank, len(b), nil
		default:
			return b, rank, r.stopped.EntryStart, nil
		}
		if b, f = e.finishEntry(b, list, list.Index(rank), r, depth); f != nil {
			return nil, 0, 0, f
		}
		if rank++; rank == len(list.Names) || !e.Entries.IsFresh(list) {
			return b, rank, len(b), nil
		}
	}
}

// finishEntry finishes the value of entry i. r is the remainder of the map, and is used up.
func (e *Emitter) finishEntry(b []byte, list *entries.List, i int, r *remainder, depth int) (_ []byte, f *failure.Failure) {
	if e.Recovers() {
		e.Trail.Take(list.Key(i))
	}
	r.first++
	if fr := &r.frames()[0]; fr.Length == steps.InMap {
		b, f = e.finishMap(b, r, depth)
	} else {
		if fr.Caller.Op == plan.OpStruct {
			r.moveTo(list.Value(i))
		}
		var n int
		n, f = e.run(e.Keep(b), fr.Entry.Program(), fr.Value, span{fr.Length, fr.Entry.Op != plan.OpStruct}, depth, r)
		b = e.Buffer[:n]
	}
	if f != nil { // any Fallback has had its turn, inside the value
		return nil, f.Under(list.Key(i))
	}
	return b, nil
}

// moveTo makes the remainder of a struct that of its copy, which no hook can change.
func (r *remainder) moveTo(copied plan.Value) {
	original := uintptr(r.frames()[0].Value)
	move := func(p *unsafe.Pointer) {
		if offset := uintptr(*p) - original; offset < copied.Plan.Size {
			*p = unsafe.Add(copied.Ptr, offset)
		}
	}
	move(&r.stopped.Base)
	for i := r.first; i <= r.top; i++ {
		move(&r.stopped.Frames[i].Value)
		move(&r.stopped.Frames[i].CallerBase)
	}
}

func (e *Emitter) finishMap(b []byte, r *remainder, depth int) ([]byte, *failure.Failure) {
	own := &r.frames()[0]
	p, v := own.Entry.Subject.Plan, unsafe.Add(own.CallerBase, own.Caller.Offset)
	if own.Caller.Op != plan.OpMap { // an interface holds the map
		v = unsafe.Pointer(&(*layout.Words)(v).Data)
	}
	if own.Entry.Op == plan.OpAny { // a map[string]any is entered without a step for its type
		p = e.Plans.AnyMap
	}
	return e.mapFrom(b, r, p, layout.PointerAt(v), nil, depth)
}

// closeMaps finishes the outermost map that is open in m, and leaves m at the step after it.
func (e *Emitter) closeMaps(n int, m *machine) (int, *failure.Failure) {
	r := remainder{stopped: &m.Context, top: m.Top, depth: m.Depth}
	for m.OpenMaps > 0 {
		m.Pop()
	}
	r.first = m.Top + 1
	s, base := m.Frames[r.first].Caller, m.Frames[r.first].CallerBase
	b, f := e.finishMap(e.Buffer[:n], &r, m.Depth+int(s.Depth))
	if f != nil {
		return 0, m.unwind(s, f)
	}
	m.Step, m.Base = s.After(1), base
	return e.Keep(b), nil
}

// adopt sets m to go on with r, which is no map.
func (e *Emitter) adopt(n int, m *machine, r *remainder) (int, *failure.Failure) {
	m.Top, m.Depth = copy(m.Frames[:], r.frames())-1, r.depth
	m.Step, m.Base, m.EntryStart, m.Frames[0].Caller = r.stopped.Step, r.stopped.Base, r.stopped.EntryStart, nil
	for i := range m.Top + 1 {
		if m.Frames[i].Length == steps.InMap {
			m.OpenMaps++
		}
	}
	if m.OpenMaps > 0 {
		return e.closeMaps(n, m)
	}
	return n, nil
}
