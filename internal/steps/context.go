// Package steps runs the commonest steps of a program in a loop of assembly, on the CPUs that
// have one. That loop does what the one in package emit does, but keeps its state in registers,
// where Go must save and reload it around every call. It knows only the [Context].
package steps

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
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

	Depth   int // of the value that the top frame is writing
	Top     int
	Entries Cursor // if the first frame runs a plan.EntryLoop
	// If Sieve is set, the assembly stops at the name of an entry unless it rules that name out.
	Sieve *selection.Sieve
	// OpenMaps counts the frames that are InMap. Only the assembly can run those.
	OpenMaps int
	// EntryStart is the length of the text before the last entry whose name was begun. While no
	// map is open, that is an entry of the Cursor.
	EntryStart int
	// These were the Length and the EntryStart before the step that opened the outermost map.
	lengthOutside, entryStartOutside int
	// A struct, a slice or a map inside the value takes a frame, which is cheaper than a call.
	Frames [LastFrame + 1]Frame
}

// TakeBackMaps returns to the step that opened the outermost map.
func (c *Context) TakeBackMaps() {
	for c.OpenMaps > 0 {
		fr := c.Pop()
		c.Step, c.Base = fr.Caller, fr.CallerBase
	}
	c.Length, c.EntryStart = c.lengthOutside, c.entryStartOutside
}

// Pop removes the top frame, and returns it.
func (c *Context) Pop() *Frame {
	fr := &c.Frames[c.Top]
	if c.Top, c.Depth = c.Top-1, c.Depth-int(fr.Caller.Depth); fr.Length != Single {
		c.Depth--
	}
	if fr.Length == InMap {
		c.OpenMaps--
	}
	return fr
}

// Settings holds what stays the same for a whole call.
type Settings struct {
	Quoter *wire.Quoter
	Indent *wire.Indenter
	Values *plan.Table
	Maps   *Maps // if it is nil, the assembly stops at every map
	// The assembly stops at an empty slice or a map of this depth or more, at a longer string than
	// this, and at a value that needs a later frame than this.
	MaxDepth, MaxString int
	MaxTop              uint8 // one byte, since an int would make every call in flight larger
	EmptyNilSlices      bool
	KeepsFractions      bool // the fraction of a json.Number is written as it is spelled
}

// A Frame is one running program.
type Frame struct {
	Caller        *plan.Step     // the step that entered the program; nil in the first frame
	Entry         *plan.Step     // the step that has the program: the Caller, or the one for the type that an interface holds
	CallerBase    unsafe.Pointer // what that step's offsets count from
	Value         unsafe.Pointer // the value or element that is being written
	Index, Length int
}

// These are the Lengths of frames that write no array.
const (
	// Single is for one value.
	Single = -1
	// InMap is for a small map that is read where it lies. Value is then the map's first group of
	// slots, and Index the rank of the last entry whose name was begun.
	InMap = -2
)

// Maps lets the assembly write small maps from their own memory, which needs layout.CanReadMaps.
type Maps struct {
	AnyLoop *plan.EntryLoop // for a map[string]any
	// If AreSorted is false, entries come in the order of layout.MapShape.Keys.
	AreSorted bool
	// The assembly stops at a map with a key that starts with a digit below this.
	DigitsBelow uint8
	EmptyNil    bool
	// If AreTakenBack is true, an unfinished map is to be taken back. One that is still part of a
	// cycle cannot be finished, so in a map the assembly then ignores any WatchFrom below plan.WatchDepth.
	AreTakenBack bool

	// For each frame, this has where its entries lie, from its Value, by rank. A zero follows them.
	orders [LastFrame + 1][maxEntries + 1]uint16
}

// maxEntries is the length of the largest map that the assembly reads. It compares each key with
// each other, which is slower than the sort in package keyorder for more than these.
const maxEntries = 15

// A Cursor has the entries of a map that Go has listed. The Index of the first frame is the rank of
// the last one whose name was begun.
type Cursor struct {
	Names     *string
	Values    unsafe.Pointer
	Order     *uint32 // the index in Names and Values for each rank
	ValueSize uintptr
	Count     int
}

// Suit reports whether it pays to start the assembly at s. It would stop at once at an op that
// only Go can do, and often just after the end of an element.
func Suit(s *plan.Step) bool {
	return Available && (s.Op <= plan.OpFloat64 && s.Op != plan.OpEnd || s.TestSize != 0)
}
