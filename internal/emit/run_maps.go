package emit

import (
	"unsafe"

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

// This file is the part of run for the frames of maps. Its functions work as those of run_general.go do.

// admitMaps lets the assembly open maps.
func (e *Emitter) admitMaps() {
	if !layout.CanReadMaps() {
		return
	}
	maps, has := e.maps, e.Rules.Has
	maps.AreSorted, maps.EmptyNil, maps.DigitsBelow = !has(rules.UnsortedMaps), has(rules.EmptyNilMaps), 0
	if has(rules.IndicesFirst) {
		maps.DigitsBelow = 10
	}
	e.settings.Maps = maps
}

// enterMap does the OpMap of entry, on the map at v.
func (e *Emitter) enterMap(m *machine, entry *plan.Step, v unsafe.Pointer) *failure.Failure {
	if steps.Available && e.maps == nil { // only now, since the first CanReadMaps takes a while
		e.maps = new(steps.Maps)
		e.admitMaps()
	}
	m.Settings.Maps = e.settings.Maps
	source, depth := layout.PointerAt(v), m.Depth+int(m.Step.Depth)
	length := layout.MapLength(source)
	if length == 0 && depth < e.settings.MaxDepth {
		b, _ := e.EmptyMap(e.Buffer[:m.Length], source == nil, depth)
		m.Length = e.Keep(b)
		return nil
	}
	if m.Top == steps.LastFrame || !e.isFarFromLimits(length, depth, 0) {
		return e.generalStep(m)
	}
	loop := entry.EntryLoop()
	needsMore := e.mustRegister(m) || depth >= loop.Plan.WatchFrom
	if !needsMore { // no outer map is in place and no frame needs watching, so register would only list this map
		list, f := e.Entries.Open(loop.Plan, source, loop.State)
		if f != nil {
			return f.Inside(failure.Identity{Address: source, Type: loop.Plan.Type, Length: failure.OfMap})
		}
		source, length, m.Registered = unsafe.Pointer(list), len(list.Names), m.Top+1
	}
	m.push(entry, source, -1, length)
	e.Room(m.Length)[0] = '{'
	m.Length, m.Depth, m.Step = m.Length+1, depth+1, &loop.Value
	if needsMore {
		return e.register(m, false)
	}
	return nil
}

// nextEntries does the OpNextEntry and the OpName of a list that is fresh and that no path reaches. For
// as long as the values are simple, it also writes them, and goes on. It returns the new length, and the
// step that is to follow, or that has failed, with its base.
func (e *Emitter) nextEntries(n int, fr *steps.Frame, loop *plan.EntryLoop, depth int) (int, *plan.Step, unsafe.Pointer, *failure.Failure) {
	list := (*entries.List)(fr.Value)
	for {
		fr.Index++
		i := list.Order[fr.Index]
		v := unsafe.Add(list.Values, uintptr(i)*loop.ValueSize)
		named := e.putName(n, list.Names[i], depth)
		if named == 0 {
			return n, &loop.Name, v, nil
		}
		*(*[2]byte)(e.Room(named)[:]) = [2]byte(loop.Value.Text[:]) // the colon, and any space
		start := named + int(loop.Value.TextLen)
		var f *failure.Failure
		isWritten := true
		switch loop.Value.Op {
		case plan.OpString:
			n = start + e.putString(start, *(*string)(v))
			isWritten = n > start
		case plan.OpMarshaler:
			n, f = e.marshalerStep(start, &loop.Value, v, depth)
		case plan.OpTextMarshaler:
			n, f = e.textMarshalerStep(start, plan.Value{Plan: loop.Value.Subject.Plan, Ptr: v})
		default:
			isWritten = false
		}
		switch {
		case f != nil:
			return n, &loop.Value, v, f
		case !isWritten:
			return named, &loop.Value, v, nil
		case fr.Index+1 == fr.Length || !list.IsFresh():
			return n, &loop.Next, v, nil
		}
	}
}

// endMap ends the top frame, which has a list.
func (e *Emitter) endMap(m *machine) (f *failure.Failure) {
	e.unregister(m)
	b, fr := e.Buffer[:m.Length], &m.Frames[m.Top]
	if output.IsFirstMember(b) {
		b = append(b, '}')
	} else {
		b, f = e.CloseContainer(b, '}', m.Depth-1)
	}
	m.Top, m.Depth, m.Step, m.Base = m.Top-1, m.Depth-fr.Levels(), fr.Caller, fr.CallerBase
	if f == nil {
		m.Length = e.Keep(b)
	}
	return f
}

// nameStep does an OpName. Unless the loop's own Value step can follow, it writes the whole entry.
func (e *Emitter) nameStep(m *machine) *failure.Failure {
	loop := m.Step.EntryLoop()
	var name string
	if m.Top > m.Registered {
		name = steps.NameInPlace(m.Base)
		if !wire.IsASCII(name) { // it may be invalid, or have another rank under SortKeys
			return e.generalEntry(m)
		}
	} else {
		list := m.listAt(m.Top)
		i := list.Index(m.Frames[m.Top].Index)
		name = list.Names[i]
		if !e.Entries.Refresh(list, i) {
			m.Step = &loop.Value
			return nil
		}
	}
	verdict, inner := selection.Keep, loop.State
	if inner != nil {
		verdict, inner = inner.Member(name)
	}
	if verdict == selection.Omit {
		m.Step = &loop.Value
		return nil
	}
	if verdict == selection.Keep && loop.Plan.Elem.Relevant(inner) != loop.Name.Subject.State {
		return e.generalEntry(m)
	}
	n := e.putName(m.Length, name, m.Depth)
	if n == 0 {
		return e.generalEntry(m)
	}
	if verdict == selection.Mask {
		b, f := e.Mask(e.Indent.AppendColon(e.Buffer[:n]))
		if f != nil {
			return f
		}
		n, m.Step = e.Keep(b), &loop.Value
	}
	m.Length = n
	return nil
}

// putName writes the comma, the line and the name of an entry after n bytes, and returns the new
// length. That is within the limit, so nothing is sent before the value, and the name can be taken
// back. It returns 0 if the name does not fit in this way, or is not valid.
func (e *Emitter) putName(n int, name string, depth int) int {
	if !wire.Fits(name, e.Limit-n-wire.RoomSize-len(`,""`)) {
		return 0
	}
	if e.Room(n - 1)[0] != '{' {
		e.Room(n)[0] = ','
		n++
	}
	if e.Indent.On() {
		line := e.Indent.PutLine(e.Room(n), depth)
		if line == 0 {
			return 0
		}
		n += line
	}
	length := e.Quoter.PutContent(e.Room(n+1), name)
	if length < 0 {
		return 0
	}
	e.Room(n)[0], e.Room(n + 1 + length)[0] = '"', '"'
	return n + length + 2
}

// takeBackName removes the start of the top frame's entry, up to its colon, from the end of the text.
func (e *Emitter) takeBackName(m *machine) {
	m.Length -= len(e.StartMember(e.EmptyScratch(), ',', m.key(m.Top).Name, m.Depth))
	if e.Buffer[:m.Length+1][m.Length] == '{' { // it stood for the comma
		m.Length++
	}
}

// generalEntry writes the top frame's entry by the general rule.
func (e *Emitter) generalEntry(m *machine) *failure.Failure {
	f := e.register(m, true)
	if f != nil {
		return f
	}
	loop, list, fr := m.Step.EntryLoop(), m.listAt(m.Top), &m.Frames[m.Top]
	b, object := e.Buffer[:m.Length], openObject{separator: ','}
	if output.IsFirstMember(b) { // the general rule writes a brace only with the first member
		b, object.separator = b[:len(b)-1], '{'
	}
	e.openTrail(m)
	b, f = e.writeEntry(b, &object, list, list.Index(fr.Index), loop.State, m.Depth)
	e.closeTrail(m)
	if f != nil { // it has its key, and any Fallback has had its turn
		f.Inside(m.identity(m.Top))
		e.unregister(m)
		m.Top, m.Depth, m.Step, m.Base = m.Top-1, m.Depth-fr.Levels(), fr.Caller, fr.CallerBase
		return f
	}
	if object.separator == '{' {
		b = append(b, '{')
	}
	if object.isCut {
		fr.Index = fr.Length - 1
	}
	m.Length, m.Step = e.Keep(b), &loop.Value
	return nil
}
