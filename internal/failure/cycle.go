package failure

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"unsafe"
)

// An Identity tells a pointer, map or slice from all others. The address alone
// would not, because a struct shares its address with its first field, and a slice
// with its prefixes. The zero Identity belongs to values that have none.
type Identity struct {
	Address unsafe.Pointer
	Type    reflect.Type // of the map, or of what lies at the address
	Length  int          // of a slice, or else OfPointer or OfMap
}

// The Length of an Identity that is not a slice's.
const (
	OfPointer = -1
	OfMap     = -2
)

// A cycleError is both ErrCycle and the error that encoding/json has for a cycle.
type cycleError struct {
	start, closing string
	bare           *json.UnsupportedValueError
}

func (e *cycleError) Error() string {
	return fmt.Sprintf("%v: the cycle starts at %s and closes at %s", ErrCycle, DescribePath(e.start), DescribePath(e.closing))
}

func (e *cycleError) Unwrap() []error {
	return []error{ErrCycle, e.bare}
}

// locateCycle cuts the path at the first container that repeats, if any does. The arguments are
// those of FinishAt.
func (f *Failure) locateCycle(outer string, pathOf func(Identity) (string, bool)) {
	first := make(map[Identity]ancestor)
	for _, a := range slices.Backward(f.ancestors) {
		start, repeated := pathOf(a.Identity)
		if earlier, met := first[a.Identity]; met {
			start, repeated = outer+pointer(f.keys[earlier.keysBelow:]), true
		}
		if !repeated {
			first[a.Identity] = a
			continue
		}
		f.keys = f.keys[a.keysBelow:]
		cycle := &cycleError{start: start, closing: outer + pointer(f.keys), bare: a.bareCycleError()}
		f.Cause, f.Bare = cycle, cycle.bare
		return
	}
}

func (id Identity) bareCycleError() *json.UnsupportedValueError {
	var v reflect.Value
	switch id.Length {
	case OfPointer:
		v = reflect.NewAt(id.Type, id.Address)
	case OfMap:
		v = reflect.NewAt(id.Type, unsafe.Pointer(&id.Address)).Elem()
	default:
		v = reflect.SliceAt(id.Type, id.Address, id.Length)
	}
	return &json.UnsupportedValueError{Value: v, Str: "encountered a cycle via " + v.Type().String()}
}
