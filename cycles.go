package ecmajson

import (
	"math/bits"
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/wire"
)

const maxDepth = wire.MaxDepth

// An identity tells a pointer, map or slice from all others. The address alone
// would not: a struct shares it with its first field, a slice with its prefixes.
// The zero identity is that of a value that has none.
type identity struct {
	address unsafe.Pointer
	typ     reflect.Type // of the map, or of what lies at the address
	length  int          // of a slice, or else one of the constants below
}

const (
	aPointer = -1
	aMap     = -2
)

func (id identity) cycleError() *UnsupportedValueError {
	var v reflect.Value
	switch id.length {
	case aPointer:
		v = reflect.NewAt(id.typ, id.address)
	case aMap:
		v = reflect.NewAt(id.typ, unsafe.Pointer(&id.address)).Elem()
	default:
		v = reflect.SliceAt(id.typ, id.address, id.length)
	}
	return &UnsupportedValueError{Value: v, Str: "encountered a cycle via " + v.Type().String()}
}

// watchDepth is how deep the compiled path goes before it looks for cycles.
// Most values end sooner, and a cycle is written only this often in vain.
const watchDepth = 16

// A cycleWatch finds cycles by Brent's method: it compares each container with
// one ancestor, which it renews whenever their count reaches a power of two.
type cycleWatch struct {
	count uint
	marks [16]identity // by the bit length of count; enough for maxDepth
	used  bool
}

// enter is called for a container deeper than watchDepth, with the depth of its
// contents. If it succeeds, leave must follow.
func (w *cycleWatch) enter(id identity, depth int) *failure {
	if depth > maxDepth {
		return tooDeep().inside(id)
	}
	if id.address == nil {
		return nil
	}
	w.count++
	mark := &w.marks[bits.Len(w.count)]
	if w.count&(w.count-1) == 0 {
		*mark, w.used = id, true
	} else if mark.address == id.address && *mark == id {
		return fail(ErrCycle).inside(id)
	}
	return nil
}

func (w *cycleWatch) leave(id identity) {
	if id.address != nil {
		w.count--
	}
}

// An ancestry holds every open container, so that the plain walk finds a cycle
// on first re-entry.
type ancestry struct {
	near []identity            // the outermost few, which a scan finds fastest
	far  map[identity]struct{} // the rest
}

const nearAncestors = 32

func (a *ancestry) enter(id identity) (isNew bool) {
	for i := range a.near {
		if a.near[i].address == id.address && a.near[i] == id {
			return false
		}
	}
	if len(a.near) < nearAncestors {
		a.near = append(a.near, id)
		return true
	}
	if a.far == nil {
		a.far = make(map[identity]struct{})
	}
	_, open := a.far[id]
	a.far[id] = struct{}{}
	return !open
}

func (a *ancestry) leave(id identity) {
	if len(a.far) > 0 {
		delete(a.far, id)
	} else {
		a.near = truncate(a.near, len(a.near)-1)
	}
}

// truncate shortens a scratch stack, and lets go of what it drops.
func truncate[T any](stack []T, n int) []T {
	clear(stack[n:])
	return stack[:n]
}
