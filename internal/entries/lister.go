// Package entries lists the entries of a map or an Object in the order in which they are written.
// An entry is a key together with its value. The list is a copy, so a user's code that runs while
// it is being written cannot disturb it.
package entries

import (
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
)

// A Lister holds the memory of all open lists. Between calls it keeps that memory, but no values.
type Lister struct {
	writer *output.Writer
	// hookCalls tells whether a user's code may have changed a map since it was listed.
	hookCalls int
	// isUsed is true if this call has listed anything, and isDirect then says how maps are read.
	isUsed, isDirect bool
	idleCalls        uint8 // calls in a row that used little of a large memory
	*memory                // nil until something is listed, since many calls have no map
}

type memory struct {
	// These hold names, orders, and the values of each plan.Storage.
	strings    stack[string]
	interfaces stack[any]
	slices     stack[[]byte]
	pointers   stack[unsafe.Pointer]
	bytes      stack[uint8]
	halfWords  stack[uint32]
	words      stack[uint64]
	typed      map[unsafe.Pointer]*typedStack // by the word of their type
	typedInUse []*typedStack

	lists    stack[List] // for Open
	names    []byte      // behind the names of keys that are not strings
	sorter   keyorder.Sorter
	iterator reflect.MapIter

	keySets *keySets // nil until a call has a use for them
	mapsMet int      // in this call, that could have used them
}

// NewLister returns a Lister that follows the rules of w.
func NewLister(w *output.Writer) Lister {
	return Lister{writer: w}
}

// NoteHook must be called for each hook that runs.
func (l *Lister) NoteHook() {
	l.writer.AssertNoMapInPlace()
	l.hookCalls++
}

func (l *Lister) begin() {
	l.isUsed, l.isDirect, l.writer.IsDirty = true, layout.CanReadMaps(), true
	if l.memory == nil {
		l.memory = new(memory)
	}
}

// Clear ends a call. While the Lister holds much memory, it leaves the Writer dirty, so that it
// is called after every call and can tell when that memory has become idle.
func (l *Lister) Clear() {
	if l.memory == nil {
		return
	}
	if len(l.strings.items) > smallListSize || cap(l.names) > 64*smallListSize || len(l.typed) > maxTypedStacks {
		l.idleCalls++
		if l.strings.peak > max(smallListSize, len(l.strings.items))/8 && len(l.typed) <= maxTypedStacks {
			l.idleCalls = 0
		}
		if l.idleCalls == output.MaxIdleCalls {
			*l = NewLister(l.writer)
			return
		}
		l.writer.IsDirty = true
	}
	if !l.isUsed {
		return
	}
	if l.mapsMet > mapsWithoutKeySets {
		l.keySets.forget()
	}
	l.isUsed, l.mapsMet = false, 0
	l.strings.clear()
	l.interfaces.clear()
	l.slices.clear()
	l.pointers.clear()
	l.lists.clear()
	for _, s := range l.typedInUse {
		s.clear()
	}
	l.typedInUse = l.typedInUse[:0]
}
