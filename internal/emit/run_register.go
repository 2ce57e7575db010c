package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/steps"
)

// The loops open a frame without copying its map and without looking for a cycle. Go does both
// later, and only if something is about to happen that the user could notice: a call of the user's
// code, a limit, or a failure. That is called registering the frames, and most never need it.
//
// A cycle cannot escape in this way, because it goes on until the frames are used up, and they are
// registered then too. Only a path could end it earlier, so a program under a state that may hide
// more than an outer one is registered at once; see plan.Program.EnterBelow.

// mustRegister reports whether a marshal method needs register to be called before it. Without
// WatchEarly a cycle may be found late, though the method then runs again on each further round of it.
func (e *Emitter) mustRegister(m *machine) bool {
	return m.MapsInPlace > 0 || m.Top > m.Registered && e.Rules.Has(rules.WatchEarly)
}

// register lists and watches the maps above m.Registered. With watchesAll it watches the other frames too.
// If a frame fails, m goes back to the step that entered it, as if that step had failed.
func (e *Emitter) register(m *machine, watchesAll bool) *failure.Failure {
	watchesAll = watchesAll || e.Rules.Has(rules.WatchEarly)
	m.MapsInPlace, e.HasMapInPlace = 0, false
	depth := m.Depth
	for i := m.Top; i > m.Registered; i-- {
		depth -= m.Frames[i].Levels()
	}
	for i := m.Registered + 1; i <= m.Top; i++ {
		fr := &m.Frames[i]
		isMap, outside := fr.IsMap(), depth
		depth += fr.Levels()
		var f *failure.Failure
		if (isMap || watchesAll) && outside+int(fr.Caller.Depth) >= m.planAt(i).WatchFrom {
			f = e.watch(m, i, depth)
		}
		if isMap && f == nil {
			f = e.list(m, i)
		}
		if f != nil {
			m.Top, m.Depth, m.Step, m.Base, m.Length = i-1, outside, fr.Caller, fr.CallerBase, fr.Start
			return f
		}
		if isMap || m.isWatched(i) {
			m.Registered = i
		}
	}
	return nil
}

// watch makes the value of frame i an ancestor. depth is that of the frame.
func (e *Emitter) watch(m *machine, i, depth int) *failure.Failure {
	id := m.identity(i)
	f := e.Enter(id, depth)
	if f == nil && id.Address != nil {
		m.watched |= 1 << i
	}
	return f
}

// unwatch undoes watch.
func (e *Emitter) unwatch(m *machine, i int) {
	m.watched &^= 1 << i
	e.Leave(m.identity(i))
}

// list has the map of frame i go on from a list. The assembly sorts as the list does, so the
// entries that are written already keep their ranks.
func (e *Emitter) list(m *machine, i int) *failure.Failure {
	fr := &m.Frames[i]
	loop := fr.Entry.EntryLoop()
	list, f := e.Entries.Open(loop.Plan, fr.Value, loop.State)
	if f != nil {
		if m.isWatched(i) {
			e.unwatch(m, i)
		}
		return f.Inside(m.identity(i))
	}
	if len(list.Names) != fr.Length {
		layout.PanicOnMapWrite()
	}
	fr.Value = unsafe.Pointer(list)
	if fr.Index >= 0 {
		m.moveValue(i, list.Value(list.Index(fr.Index)).Ptr, loop.ValueSize)
	}
	return nil
}

// moveValue makes m go on in a copy of the value that the map of frame i is at.
func (m *machine) moveValue(i int, copied unsafe.Pointer, size uintptr) {
	original := uintptr(m.Base)
	if i < m.Top {
		original = uintptr(m.Frames[i+1].CallerBase)
	}
	move := func(p *unsafe.Pointer) {
		offset := uintptr(*p) - original
		if offset < size || offset == 0 {
			*p = unsafe.Add(copied, offset)
		}
	}
	move(&m.Base)
	move(&m.value)
	for i++; i <= m.Top; i++ {
		move(&m.Frames[i].Value)
		move(&m.Frames[i].CallerBase)
	}
}

// unregister is called for the top frame before it ends, if it is m.Registered.
func (e *Emitter) unregister(m *machine) {
	if m.isWatched(m.Top) {
		e.unwatch(m, m.Top)
	}
	if m.Frames[m.Top].IsMap() {
		e.Entries.Close(m.listAt(m.Top))
	}
	m.Registered--
	for m.Registered > 0 && !m.isWatched(m.Registered) && !m.Frames[m.Registered].IsMap() {
		m.Registered--
	}
}

// checkHandover asserts what the assembly must leave true. depth is that of the first frame's value.
func (e *Emitter) checkHandover(m *machine, depth int) {
	e.HasMapInPlace = m.MapsInPlace > 0
	if m.Step == nil {
		return
	}
	if m.Frames[0].Length != steps.Single {
		depth++
	}
	inPlace := 0
	for i := 1; i <= m.Top; i++ {
		fr := &m.Frames[i]
		depth += fr.Levels()
		if fr.IsMap() && i > m.Registered {
			inPlace++
		}
		assert(fr.Length == steps.Single || fr.Index < fr.Length, "a frame is past its last item")
	}
	assert(m.Registered <= m.Top && m.watched>>(m.Registered+1) == 0, "the assembly ended a registered frame")
	assert(inPlace == m.MapsInPlace, "the count of maps in place is wrong")
	assert(depth == m.Depth, "the depth is not that of the frames")
	assert(m.Length <= cap(e.Buffer), "the text is longer than its buffer")
}

func assert(holds bool, fault string) {
	if !holds {
		panic("BUG: " + fault)
	}
}
