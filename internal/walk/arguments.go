package walk

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// An argumentMaker makes the keys and values that a replacer gets. It may keep them, so each
// needs memory of its own, but one allocation can serve many.
type argumentMaker struct {
	strings layout.Boxes[string]
	numbers layout.Boxes[uint64]
	slices  layout.Boxes[[]struct{}]
	text    []byte
	count   int // so far in this call, which is a guess at how many will follow
}

// A small value is better off with allocations of the exact size.
const fewArguments = 8

// CopyOf equals Plan.CopyOf.
func (a *argumentMaker) CopyOf(v plan.Value) any {
	a.count++
	switch p := v.Plan; {
	case a.count < fewArguments:
	case p.Kind == plan.String:
		return p.Boxing.Retype(a.strings.Box(*(*string)(v.Ptr), a.count))
	case p.Size == 8 && (p.Kind == plan.Int || p.Kind == plan.Uint || p.Kind == plan.Float):
		return p.Boxing.Retype(a.numbers.Box(*(*uint64)(v.Ptr), a.count))
	case p.Size == 4 && (p.Kind == plan.Int || p.Kind == plan.Uint || p.Kind == plan.Float):
		var word uint64 // only its first half is read, on a CPU of either byte order
		*(*uint32)(unsafe.Pointer(&word)) = *(*uint32)(v.Ptr)
		return p.Boxing.Retype(a.numbers.Box(word, a.count))
	case p.Kind == plan.Slice:
		return p.Boxing.Retype(a.slices.Box(*(*[]struct{})(v.Ptr), a.count/4))
	}
	return v.Plan.CopyOf(v.Ptr)
}

// String equals any(strings.Clone(s)).
func (a *argumentMaker) String(s string) any {
	a.count++
	if a.count < fewArguments || len(s) > wire.RoomSize {
		return wire.CloneText(s)
	}
	start := a.reserve()
	a.text = append(a.text, s...)
	return a.strings.Box(wire.View(a.text[start:]), a.count)
}

// Key equals Key.String, which allocates nothing for a name or for an index below 100.
func (a *argumentMaker) Key(k *failure.Key) string {
	switch {
	case k.Index == failure.Named:
		return k.Name
	case k.Index < 100:
		return k.String()
	}
	start := a.reserve()
	a.text = wire.AppendInt(a.text, int64(k.Index))
	return wire.View(a.text[start:])
}

// reserve makes sure of a wire.Room after the text, and returns where that starts.
func (a *argumentMaker) reserve() int {
	if cap(a.text)-len(a.text) < wire.RoomSize {
		a.text = make([]byte, 0, 8*wire.RoomSize)
	}
	return len(a.text)
}
