// Package steps runs the commonest steps of a program in a loop of assembly, on the CPUs that
// have one. That loop does what the one in package steps does, but keeps its state in registers,
// where Go must save and reload it around every call. It knows only the [Context].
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

	Depth   int // of the value that the top frame is writing
	Top     int
	Entries *Cursor // for the steps of a plan.EntryLoop
	// A struct or a slice inside the value takes a frame, which is cheaper than a call.
	Frames [LastFrame + 1]Frame
}

// LastFrame is the index of the last frame of a Context.
const LastFrame = 5

// Settings holds what stays the same for a whole call.
type Settings struct {
	Quoter *wire.Quoter
	Indent *wire.Indenter
	// The assembly stops at an empty slice of this depth or more, at a longer string than
	// this, and at a value that needs a later frame than this.
	MaxDepth, MaxString, MaxTop int
	EmptyNilSlices              bool
}

// A Frame is one running program.
type Frame struct {
	Caller        *plan.Step     // the step that entered the program; nil in the first frame
	CallerBase    unsafe.Pointer // what that step's offsets count from
	Value         unsafe.Pointer // the value or element that is being written
	Index, Length int
}

// Single is the Length of a Frame that writes one value, which is not in an array.
const Single = -1

// A Cursor goes through the entries of a map.
type Cursor struct {
	Names     *string
	Values    unsafe.Pointer
	Order     *uint32 // the index in Names and Values for each rank
	ValueSize uintptr
	// Next is the rank whose name OpKey writes next.
	Next, Count int
	// The entries before the rank Finished are written, and their text ends at this Length.
	Finished, Length int
}

// Suit reports whether it pays to start the assembly at s. It would stop at once at an op that
// only Go can do, and often just after the end of an element.
func Suit(s *plan.Step) bool {
	return Available && (s.Op <= plan.OpFloat64 && s.Op != plan.OpEnd || s.TestSize != 0)
}
