package ecmajson

import (
	"reflect"

	"github.com/ecmajson/ecmajson/internal/engine"
)

// ToJSONer is implemented by a type that stands in JSON for another value, as a
// JavaScript object does through its toJSON method.
//
// key is the name of the member, the index of the element as text, or "" at the root.
// ToJSON is not called on its own result, so it may return its receiver. Nor is it called on
// a nil pointer, or on what a [Replacer] returns. The values inside a result do get their own
// ToJSON called. A method with a pointer receiver is called even for a value that is not
// addressable, on a copy. Under Go's rules, MarshalJSON or MarshalText wins over ToJSON.
type ToJSONer interface {
	ToJSON(key string) (any, error)
}

// ToJSONFor gives the type T a ToJSON method for one [Config], so that you can choose the
// JSON of a type that you do not own. fn wins over the type's own ToJSON, MarshalJSON and
// MarshalText, and over [Dates] and [Durations]. It never gets a nil pointer. A nil fn
// does nothing. You may make the option anew for each call, and each type is still analysed once.
//
// A concrete T matches values of just that type, wherever they are: behind pointers, in
// interfaces, in maps and in slices. A pointer type *X also matches an X, by its address
// or on a copy. An interface T matches each type that implements it, or whose pointer
// does. If several ToJSONFor match one value, the first that was given wins.
//
// The result of a ToJSON, of a [Replacer] or of another ToJSONFor is matched too, so
// another hook cannot expose a value that fn hides. But each fn runs at most once for one member or
// element, so it may return its argument. A result of the argument's own type is written as the
// argument would have been: by the same marshal methods, and in quotes under the tag option string.
// As in JavaScript, no ToJSON method is called on a result, even if that is the argument.
//
// ToJSONFor does not reach the keys of a map, or the inside of what a marshaler returns. That
// includes the members of an embedded [Object], whose MarshalJSON the outer struct inherits.
// Nor does it match an embedded struct whose fields are promoted into its parent's JSON,
// although it does match each of those fields. The same goes for a map or a [RawMessage]
// that Go 1.27's tag option embed flattens: the map's values are matched, but it is not.
func ToJSONFor[T any](fn func(value T, key string) (any, error)) Option {
	if fn == nil {
		return func(*settings) {}
	}
	hook := func(value any, key string) (any, error) { return fn(value.(T), key) }
	return func(s *settings) {
		s.hooked = s.hooked.With(reflect.TypeFor[T]())
		s.setup.Hooks = appendToCopy(s.setup.Hooks, hook)
	}
}

// Undefined is JavaScript's undefined. It is left out of an object, becomes null in an
// array, and gives [ErrUndefined] at the root. Test for it with v == Undefined.
const Undefined undefined = "undefined"

type undefined string

// MarshalJSON returns null, for the sake of other encoders.
func (undefined) MarshalJSON() ([]byte, error) {
	return []byte("null"), nil
}

// Get returns what holder[key] would in JavaScript: the member of a struct, map or
// [Object] that has that name in JSON, or the element that has that index. It returns
// [Undefined] if there is none, as for a field that its tag omits.
//
// The value is as it is declared, before ToJSON or any conversion, so a [Replacer] can
// tell that a string was a time. As for a replacer, a nil pointer is nil, and a pointer to
// a bool, number or string is followed. Get never ranges over a [Seq].
//
// Inside a Replacer, a struct's members have the names that [Tags], [Names] and [Retag] give them in that
// call. Anywhere else, even in a goroutine that the replacer starts, they have those of their json tags.
//
// In a map whose keys have MarshalText but no UnmarshalText, Get tries the keys one by one.
func Get(holder any, key string) any {
	return engine.Get(&jsDefaults().setup, holder, key)
}
