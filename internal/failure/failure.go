// Package failure carries an error up from the part of a value where it arose.
//
// Success keeps no record of where it is. Instead a [Failure] collects the keys and
// the containers that it passes through while the calls unwind. This package knows
// nothing about plans or buffers.
package failure

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// These errors are exported by the root package, and documented there.
var (
	ErrCycle     = errors.New("the value contains itself")
	ErrTooDeep   = errors.New("nesting is deeper than 10000 levels")
	ErrUndefined = errors.New("the value is undefined, which has no JSON form")
	ErrTooLarge  = errors.New("the text is larger than MaxBytes allows")
)

// A Key says where a value stands in its parent.
type Key struct {
	Name  string
	Index int // of an element, or else Named or Borrowed
}

const (
	// Named is the Index of an object's member.
	Named = -1
	// Borrowed is the Index of a member whose Name lies in memory that is reused.
	Borrowed = -2
)

// Member returns the key of the member with the given name.
func Member(name string) Key {
	return Key{name, Named}
}

// String returns the name, or the index as text, in memory that the caller may keep.
func (k *Key) String() string {
	switch k.Index {
	case Named:
		return k.Name
	case Borrowed:
		return strings.Clone(k.Name)
	}
	return strconv.Itoa(k.Index)
}

// An Origin says whose fault a failure is.
type Origin uint8

// The origins of a failure.
const (
	// InValue means that the encoder could not write a value.
	InValue Origin = iota
	// InMethod means that ToJSON, a function of ToJSONFor or an iterator failed.
	InMethod
	// InOption means that a replacer, a reviver or a fallback failed.
	InOption
	// InCall means that no part of the value is to blame, so there is no path.
	InCall
	// InWriter means that the io.Writer failed. Its error is returned as it is.
	InWriter
)

// A Failure is an error on its way up.
type Failure struct {
	Cause error
	// Bare, if not nil, is what encoding/json would return in place of Cause.
	Bare   error
	Origin Origin
	// Final is set once the option Fallback has been tried, so that it is not called again.
	Final bool
	// CauseAt, if not nil, makes the Cause anew once its path is known.
	CauseAt func(path string) error
	// Returned is the error that a marshal method returned, before any wrapping.
	Returned error
	// Before is the unsent text before the value, if a V2Compat words the error. It lies in the call's buffer.
	Before []byte

	keys      []string // innermost first
	ancestors []ancestor
}

// An ancestor is a container with an identity that a failure passed through.
type ancestor struct {
	Identity
	keysBelow int
}

// New returns a failure of the value.
func New(cause error) *Failure {
	return &Failure{Cause: cause}
}

// Unsupported returns a failure with a *json.UnsupportedValueError.
func Unsupported(v any, reason string) *Failure {
	return New(&json.UnsupportedValueError{Value: reflect.ValueOf(v), Str: reason})
}

// TooDeep returns the failure for too many nested arrays and objects.
func TooDeep() *Failure {
	return &Failure{Cause: ErrTooDeep, Bare: dialect.TooDeepErrorAt(wire.MaxDepth + 1)}
}

// LongPointerChain returns the failure for too many pointers in a row.
func LongPointerChain() *Failure {
	return &Failure{Cause: ErrTooDeep, Bare: &json.UnsupportedValueError{Str: dialect.ErrLongPointerChain.Error()}}
}

// UndefinedRoot returns the failure for a root, v, that has no JSON form.
func UndefinedRoot(v any) *Failure {
	return &Failure{Cause: ErrUndefined, Bare: Unsupported(v, "undefined").Cause}
}

// Under adds the keys, outermost first, that lead to where f is so far.
func (f *Failure) Under(keys ...Key) *Failure {
	for _, k := range slices.Backward(keys) {
		f.keys = append(f.keys, k.String())
	}
	return f
}

// Inside notes the container that f is leaving.
func (f *Failure) Inside(container Identity) *Failure {
	if container.Address != nil {
		f.ancestors = append(f.ancestors, ancestor{container, len(f.keys)})
	}
	return f
}

// Clone returns a copy of f that can be taken further up without changing f.
func (f *Failure) Clone() *Failure {
	clone := *f
	clone.keys, clone.ancestors = slices.Clone(f.keys), slices.Clone(f.ancestors)
	return &clone
}

// Finish is called once f has reached the root. It returns the path of f as an
// RFC 6901 pointer. If f turns out to come from a cycle, Finish makes that its Cause.
func (f *Failure) Finish() (path string) {
	return f.FinishAt("", func(Identity) (string, bool) { return "", false })
}

// FinishAt is Finish for a failure that has come up only as far as the value at the path outer.
// pathOf returns the path of a container that is open around that value.
func (f *Failure) FinishAt(outer string, pathOf func(Identity) (path string, isOpen bool)) string {
	if f.Origin >= InCall {
		return ""
	}
	if f.Cause == ErrCycle || f.Cause == ErrTooDeep { // a long cycle reaches the limit first
		f.locateCycle(outer, pathOf)
	}
	path := outer + pointer(f.keys)
	if f.CauseAt != nil {
		f.Cause = f.CauseAt(path)
	}
	return path
}

// HideValue removes the Go value from an error that the encoder made, because parts
// of that value may be secret. It is called after Finish.
func (f *Failure) HideValue() {
	if f.Origin != InValue {
		return
	}
	switch cause := f.Cause.(type) {
	case *json.UnsupportedValueError:
		cause.Value = reflect.Value{}
	case *cycleError:
		cause.bare.Value = reflect.Value{}
	}
}
