package failure

import (
	"encoding/json"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"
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
	containers     []cycleContainer // those on the cycle, outermost first
}

// A cycleContainer is a container on a cycle.
type cycleContainer struct {
	Identity
	depth int // the number of keys on the path to it
}

func (e *cycleError) Error() string {
	return fmt.Sprintf("%v: the cycle starts at %s and closes at %s", ErrCycle, DescribePath(e.start), DescribePath(e.closing))
}

func (e *cycleError) Unwrap() []error {
	return []error{ErrCycle, e.bare}
}

// locateCycle looks for the first container that f has passed through twice. If there is one, the
// path ends there and the Cause becomes a cycleError. The arguments are those of FinishAt.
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
		cycle := &cycleError{start: start, closing: outer + pointer(f.keys[a.keysBelow:]), bare: a.bareCycleError()}
		for _, on := range slices.Backward(f.ancestors) {
			if a.keysBelow < on.keysBelow && on.keysBelow <= first[a.Identity].keysBelow {
				cycle.containers = append(cycle.containers, cycleContainer{on.Identity, len(f.keys) - on.keysBelow})
			}
		}
		f.keys = f.keys[a.keysBelow:]
		f.Cause, f.Bare = cycle, cycle.bare
		return
	}
}

// CycleFrom returns where an encoder finds the cycle of a finished failure if it starts to look only
// at the given depth, and the type of the container that it meets twice. Without a cycle, t is nil.
func (f *Failure) CycleFrom(depth int) (path string, t reflect.Type) {
	cycle, ok := f.Cause.(*cycleError)
	if !ok {
		return "", nil
	}
	if len(cycle.containers) == 0 { // the cycle has only pointers
		return cycle.closing, cycle.bare.Value.Type()
	}
	keys, lead := strings.Split(cycle.closing, "/")[1:], cycle.containers[0].depth
	period := len(keys) - lead
	for i := 0; ; i++ {
		on := cycle.containers[i%len(cycle.containers)]
		if met := on.depth + i/len(cycle.containers)*period; met >= depth {
			for len(keys) < met+period {
				keys = append(keys, keys[len(keys)-period])
			}
			return "/" + strings.Join(keys, "/"), on.bareCycleError().Value.Type()
		}
	}
}

// EndlessPath returns the keys, as an RFC 6901 pointer spells them, that lead into the cycle of a finished
// failure and then round it for ever. A cycle of pointers alone has none to repeat.
func (f *Failure) EndlessPath() iter.Seq[string] {
	return func(yield func(string) bool) {
		cycle, ok := f.Cause.(*cycleError)
		if !ok {
			return
		}
		keys := strings.Split(cycle.closing, "/")[1:]
		repeated := keys[strings.Count(cycle.start, "/"):]
		for ; len(keys) > 0; keys = repeated {
			for _, key := range keys {
				if !yield(key) {
					return
				}
			}
		}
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
