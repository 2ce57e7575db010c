package ordered

import (
	"reflect"
	"unsafe"
)

// Types lets the internal packages recognize and make values of the types that ecmajson exports.
// Those are declared in the root package, so that its documentation shows their methods, and the
// internal packages cannot import it.
type Types struct {
	// Object is ecmajson.Object, which is defined as an [Object].
	Object reflect.Type
	// Raw is ecmajson.Raw, which is defined as a [Raw].
	Raw reflect.Type
	// Undefined is the value ecmajson.Undefined.
	Undefined any

	// NewObject returns o as an *ecmajson.Object.
	NewObject func(o *Object) any
	// AsObject is the opposite of NewObject. It returns nil for any other value.
	AsObject func(v any) *Object
	// NewRaw returns r as an ecmajson.Raw.
	NewRaw func(r Raw) any
	// AsSequence describes t if it is an ecmajson.Seq or an ecmajson.SeqErr, and
	// otherwise returns nil.
	AsSequence func(t reflect.Type) *Sequence
}

// A Raw is the text of one JSON string, number, bool or null. The zero Raw is null.
type Raw struct {
	text    string
	inexact bool
}

// RawOf returns text as a Raw. inexact marks a number that the parser kept as text
// because a float64 would change its value.
func RawOf(text string, inexact bool) Raw {
	return Raw{text, inexact}
}

// Text returns the JSON text.
func (r Raw) Text() string {
	if r.text == "" {
		return "null"
	}
	return r.text
}

// Inexact reports whether r is a number that the parser kept as text because a float64
// would change its value.
func (r Raw) Inexact() bool {
	return r.inexact
}

// A Sequence describes one type of iterator that is written as an array.
type Sequence struct {
	Element reflect.Type
	// Range runs the iterator at the address seq, which is not nil. It calls yield
	// with the address of each element, until yield returns false.
	Range func(seq unsafe.Pointer, yield func(element unsafe.Pointer, err error) bool)
}

// ToJSONer has the method of ecmajson.ToJSONer.
type ToJSONer interface {
	ToJSON(key string) (any, error)
}

// Content is a result of ToJSONFor that only unwraps its argument, so the ToJSON of Value is still called.
type Content struct{ Value any }
