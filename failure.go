package ecmajson

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson/internal/dialect"
)

// A key says where a value stands in its parent.
type key struct {
	name  string
	index int // of an element, or else one of the constants below
}

const (
	named    = -1
	borrowed = -2 // the name lies in scratch memory
)

// firstElement keeps the array's name, which hints at the shape of a map in it.
func (k *key) firstElement() key {
	return key{name: k.name, index: 0}
}

func (k *key) String() string {
	switch k.index {
	case named:
		return k.name
	case borrowed:
		return strings.Clone(k.name)
	}
	return strconv.Itoa(k.index)
}

// A failure is an error on its way up. It collects its path while the calls
// unwind, so that success keeps none.
type failure struct {
	cause error
	bare  error // what the package-level functions return, if not cause
	// fromWriter marks an error that is no fault of the value.
	fromWriter bool
	keys       []string // innermost first
	ancestors  []ancestor
}

// An ancestor is a container with an identity that a failure passed through.
type ancestor struct {
	identity
	keysBelow int
}

// noValue is not an error but the outcome for a value that has no JSON form.
// Nothing was written, and the parent decides what that means.
var noValue = new(failure)

func fail(cause error) *failure {
	return &failure{cause: cause}
}

func unsupportedValue(v any, reason string) *failure {
	return fail(&UnsupportedValueError{Value: reflect.ValueOf(v), Str: reason})
}

func tooDeep() *failure {
	return &failure{cause: ErrTooDeep, bare: dialect.TooDeepError()}
}

// under adds the keys, outermost first, that lead to the place of f.
func (f *failure) under(keys ...key) *failure {
	for _, k := range slices.Backward(keys) {
		f.keys = append(f.keys, k.String())
	}
	return f
}

// inside notes the container in which f arose.
func (f *failure) inside(container identity) *failure {
	if container.address != nil {
		f.ancestors = append(f.ancestors, ancestor{container, len(f.keys)})
	}
	return f
}

// err returns the error for the user.
func (f *failure) err(bare bool) error {
	if f.fromWriter {
		return f.cause
	}
	if f.cause == ErrCycle || f.cause == ErrTooDeep { // a long cycle reaches the limit first
		f.locateCycle()
	}
	if bare {
		return dialect.Unwrapped(cmp.Or(f.bare, f.cause))
	}
	return &PathError{Path: pointer(f.keys), Err: f.cause}
}

// locateCycle cuts the path at the first container that repeats, if any does.
func (f *failure) locateCycle() {
	first := make(map[identity]ancestor)
	for _, a := range slices.Backward(f.ancestors) {
		start, repeated := first[a.identity]
		if !repeated {
			first[a.identity] = a
			continue
		}
		cycle := &cycleError{start: pointer(f.keys[start.keysBelow:]), bare: a.cycleError()}
		f.keys = f.keys[a.keysBelow:]
		cycle.closing = pointer(f.keys)
		f.cause, f.bare = cycle, cycle.bare
		return
	}
}

var pointerEscaper = strings.NewReplacer("~", "~0", "/", "~1")

// pointer spells keys, innermost first, as RFC 6901 does.
func pointer(keys []string) string {
	var path strings.Builder
	for _, name := range slices.Backward(keys) {
		path.WriteString("/" + pointerEscaper.Replace(name))
	}
	return path.String()
}
