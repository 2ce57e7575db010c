// Package steps runs the commonest steps of a program in a loop of assembly, on the CPUs that
// have one. That loop does what the one in package emit does, but keeps its state in registers,
// where Go must save and reload it around every call.
//
// The two loops share a [Context], and there is only one way in which the assembly hands over:
// it stops before a step, and nothing of that step counts as written. Go does the step, and may
// then start the assembly again, with all frames still open.
package steps

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Context is the state of running programs, which the loops in assembly and in Go share. It must
// lie on a goroutine's stack, since the assembly stores pointers in it without a write barrier.
type Context struct {
	Settings Settings

	// The loop adds to the Length bytes at Text. It starts no step past Limit.
	Text          *byte
	Length, Limit int
	// Step is the next step, and Base is what its offsets count from. After [Run], Step is the
	// first that the assembly could not finish, or nil if the first frame has ended.
	Step *plan.Step
	Base unsafe.Pointer

	Depth int // of the value that the top frame is writing
	Top   int
	// Registered is the last frame for which Go holds a list of entries or watches for cycles, or
	// else 0. Only Go can end that frame.
	//
	// It also tells the two states of a map's frame apart. Up to Registered, the entries come from a
	// list that Go has made. Above it, they are read in place, from the map's own memory.
	Registered int
	// MapsInPlace counts the maps above Registered. None of the user's code may run unless it is 0.
	MapsInPlace int
	// A struct, a slice or a map inside the value takes a frame, which is cheaper than a call.
	Frames [LastFrame + 1]Frame
}

// Settings holds what stays the same for a whole call.
type Settings struct {
	Quoter *wire.Quoter
	Indent *wire.Indenter
	Maps   *Maps // if it is nil, the assembly opens no map
	// The assembly stops at an empty slice or a map of this depth or more, at a longer string than
	// this, and at a value that needs a later frame than this.
	MaxDepth, MaxString int
	MaxTop              uint8 // one byte, since an int would make every call in flight larger
	EmptyNilSlices      bool
	KeepsFractions      bool // the fraction of a json.Number is written as it is spelled
}

// A Frame is one running program, or the EntryLoop of a map. The first frame is never a map's.
type Frame struct {
	Caller     *plan.Step     // the step that entered the frame; nil in the first frame
	Entry      *plan.Step     // the step that has the callee: the Caller, or the one for the type that an interface holds
	CallerBase unsafe.Pointer // what the Caller's offsets count from
	// Value is the value or the element that is being written. For a map it is the map itself while
	// that is read in place, and then its *entries.List.
	Value unsafe.Pointer
	// Index is that of the element, or the rank of the entry, which is -1 before the first.
	Index, Length int
	Start         int // the length of the text before the value
}

// Single is the Length of a frame that writes one value, and no array or map.
const Single = -1

// IsMap reports whether the frame runs an EntryLoop.
func (f *Frame) IsMap() bool {
	return f.Entry != nil && f.Entry.FinalOp() == plan.OpMap
}

// Levels returns how much the Depth grew when the frame was entered.
func (f *Frame) Levels() int {
	if f.Length == Single {
		return int(f.Caller.Depth)
	}
	return int(f.Caller.Depth) + 1
}

// Maps lets the assembly write small maps from their own memory, which needs layout.CanReadMaps.
type Maps struct {
	// If AreSorted is false, entries come in the order of layout.MapShape.Keys.
	AreSorted bool
	// The assembly opens no map with a key that starts with a digit below this.
	DigitsBelow uint8
	EmptyNil    bool

	// For each frame, this has a zero and then where the values lie in the map's groups, by rank.
	// All Contexts of a call can share it, since no map is read in place when another one starts.
	places [LastFrame + 1][1 + maxEntries]uint16
}

// maxEntries is the length of the largest map that the assembly opens. It compares each key with
// each other, which is slower than the sort in package keyorder for more than these.
const maxEntries = 15

// NameInPlace returns the name of the entry whose value lies at the given address in a map's own memory.
func NameInPlace(value unsafe.Pointer) string {
	return *(*string)(unsafe.Add(value, -int(unsafe.Sizeof(""))))
}
