package setup

import (
	"reflect"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A V2Compat lets the engine give the bytes and errors of encoding/json/v2. It words each
// error, and does the rare work of the behaviours Respell and CheckNames, which need one. It is an
// interface so that a program without one links none of that code.
type V2Compat interface {
	// Explain returns the error for a value that cannot be written.
	Explain(Evidence) ErrorAt
	// MethodOptions returns what a MarshalJSONTo method finds in its Encoder.
	MethodOptions() *marshalto.Options
	// CallFunction calls the MarshalFunc that a plan.Method stands for.
	CallFunction(index int, v any) ([]byte, error)
	// Respell appends a marshaler's text, or reports false if it is refused.
	Respell(b []byte, text string, indent *wire.Indenter, depth int) ([]byte, bool)

	// KeyName names an addressable key of a map. The name is valid UTF-8.
	KeyName(key reflect.Value) (string, ErrorAt)
	// InvalidName returns the error for a key of a string type that is not valid UTF-8.
	InvalidName(key reflect.Type, isSpread bool) ErrorAt
	// RepeatedName returns the error for a name that its object already has. key is the one
	// that has just been named, or else the zero Value.
	RepeatedName(name string, key reflect.Value) ErrorAt
	// SameName reports whether two names are the same to a field that ignores case.
	SameName(a, b string) bool
	// Spread is Respell for the text of a spread field, which must be an object. It calls claim with
	// each name, and fails if that reports false.
	Spread(b []byte, text string, indent *wire.Indenter, depth int, claim func(name string) bool) ([]byte, ErrorAt)
}

// An ErrorAt makes an error once its place is known, as an offset in the text and an RFC 6901 pointer.
type ErrorAt func(offset int64, path string) error

// Evidence is what is known of a value that cannot be written. If it has no Value, no Method and
// nothing Written, then the fault lies in the Type.
type Evidence struct {
	Type    reflect.Type
	Quoted  bool // its field has the tag option string
	InArray bool

	// Value is a float64, a string, a Number or a time that is refused for the same reason.
	Value any

	// Method returned Output and Err.
	Method dialect.Method
	Output string
	Err    error

	// Written is the failure of a MarshalJSONTo.
	Written *marshalto.Error
}
