package ecmajson

import (
	"iter"
	"reflect"

	"github.com/ecmajson/ecmajson/internal/ordered"
)

// An Object is a JSON object that keeps its keys in order, as a JavaScript object does.
// The keys come in the order in which they were first set, except that keys which are
// array indices ("0", "1", ...) come first, in numeric order.
//
// The zero value is an empty Object. Many goroutines may read or encode an Object as long
// as none changes it. A copy shares its memory with the original, so after changing one,
// do not use the other.
type Object ordered.Object

func (o *Object) table() *ordered.Object {
	return (*ordered.Object)(o)
}

// Set gives key a value, and returns o so that calls can be chained. A key that is
// already there keeps its position.
func (o *Object) Set(key string, value any) *Object {
	o.table().Set(key, value)
	return o
}

// Get returns the value of key, and whether o has that key.
func (o *Object) Get(key string) (any, bool) {
	return o.table().Get(key)
}

// Delete removes key, if o has it.
func (o *Object) Delete(key string) {
	o.table().Delete(key)
}

// Len returns the number of keys.
func (o *Object) Len() int {
	return o.table().Len()
}

// All yields the keys and values in order. The keys are fixed when the loop starts: one
// that is added later is not yielded, and one that is deleted before its turn is skipped.
func (o *Object) All() iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		if o == nil {
			return
		}
		keys := o.table().Snapshot()
		for i := range keys.Entries {
			if value, present := keys.Value(i); present && !yield(keys.Entries[i].Key, value) {
				return
			}
		}
	}
}

// MarshalJSON lets other encoders, such as encoding/json, write an Object. It follows Go's
// rules, without HTML escapes. This package's own encoder does not call it for an Object.
// But a struct that embeds Object inherits the method, and is then written by it.
func (o Object) MarshalJSON() ([]byte, error) {
	return forOtherEncoders.Marshal(&o)
}

// UnmarshalJSON replaces the contents of o with the object that [Parse] reads from text.
// So every number becomes a float64 and a long integer is rounded, even under a Decoder's
// UseNumber. To keep the digits, call Parse with [ExactNumbers] instead. As is the convention
// of encoding/json, null changes nothing.
func (o *Object) UnmarshalJSON(text []byte) error {
	value, err := Parse(text)
	found := "number"
	switch value := value.(type) {
	case nil:
		return err
	case *Object:
		o.table().Replace(value.table())
		return nil
	case []any:
		found = "array"
	case string, bool:
		found = reflect.TypeOf(value).String()
	}
	return &UnmarshalTypeError{Value: found, Type: reflect.TypeFor[Object]()}
}
