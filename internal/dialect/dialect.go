// Package dialect holds what differs between the encoding/json of Go 1.26 and
// that of Go 1.27. The files go126.go and go127.go declare the same names, and
// the toolchain picks one. It knows nothing about plans, options or buffers.
package dialect

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strconv"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// These follow from whether encoding/json is built on encoding/json/v2, as it is from Go 1.27.
const (
	// EscapesReplacement is whether an invalid byte is written as \ufffd rather
	// than as a raw U+FFFD.
	EscapesReplacement = !isBuiltOnV2
	// OutputSeparatorsFollowHTML is whether U+2028 and U+2029 in a marshaler's
	// output are escaped only when <, > and & are.
	OutputSeparatorsFollowHTML = !isBuiltOnV2
	// InterfaceChoosesMethod is whether the method that encodes a value in an
	// interface is the interface's, if it has one, rather than the value's.
	InterfaceChoosesMethod = !isBuiltOnV2
	// QuotesThroughNamedPointers is whether the tag option string reaches through
	// a pointer type that has a name.
	QuotesThroughNamedPointers = isBuiltOnV2
	// HasSpreads is whether Spreads can be true. Where it is not, the linker drops their code.
	HasSpreads = isBuiltOnV2
	// HasV2Compat is whether a setup.V2Compat can exist. Where none can, the linker drops the code that needs one.
	HasV2Compat = isBuiltOnV2
	// offsetsCountFromRoot is whether the Offset of a SyntaxError in a marshaler's
	// output counts from the start of the whole text.
	offsetsCountFromRoot = isBuiltOnV2
)

// A Method is a way in which a type encodes itself.
type Method uint8

// The methods that one toolchain or the other calls.
const (
	NoMethod Method = iota
	MarshalJSONTo
	MarshalJSON
	AppendText
	MarshalText
)

// A Tag is the meaning of a field's json tag.
type Tag struct {
	Name      string // empty if the tag gives none
	OmitEmpty bool
	OmitZero  bool
	Quoted    bool // the option string
	Embed     bool
	Format    bool
	// These are the options case:ignore and case:strict.
	IgnoresCase, HeedsCase bool
}

func (t *Tag) set(option string) {
	switch option {
	case "omitempty":
		t.OmitEmpty = true
	case "omitzero":
		t.OmitZero = true
	case "string":
		t.Quoted = true
	}
}

type candidate struct {
	method Method
	iface  reflect.Type
}

// MethodOf returns the method that encodes a value of type t, looking only at
// those after the given one. An addressable value has its pointer's methods too.
func MethodOf(t reflect.Type, addressable bool, after Method) Method {
	for _, c := range candidates {
		if c.method > after && Has(t, c.iface, addressable) {
			return c.method
		}
	}
	return NoMethod
}

// Has reports whether a value of type t has the methods of iface.
func Has(t, iface reflect.Type, addressable bool) bool {
	if addressable && mayHaveMethods(t) && t.Kind() != reflect.Interface {
		t = reflect.PointerTo(t) // it has the value's methods too, and one search of them is slow enough
	}
	return t.Implements(iface)
}

// mayHaveMethods is false for types that cannot have methods. That spares Has from making
// their pointer types, which is slow.
func mayHaveMethods(t reflect.Type) bool {
	return t.PkgPath() != "" || t.Kind() == reflect.Struct
}

// CallText calls AppendText or MarshalText.
func CallText(method Method, receiver any) ([]byte, error) {
	if method == AppendText {
		return receiver.(encoding.TextAppender).AppendText(nil)
	}
	return receiver.(encoding.TextMarshaler).MarshalText()
}

// plainKeyName names a map key of a string or integer kind.
func plainKeyName(key reflect.Value) (name string, ok bool) {
	switch {
	case key.Kind() == reflect.String:
		return key.String(), true
	case key.CanInt():
		return strconv.FormatInt(key.Int(), 10), true
	case key.CanUint():
		return strconv.FormatUint(key.Uint(), 10), true
	}
	return "", false
}

// The error types of encoding/json have unexported fields, so the functions below get
// them by asking it to encode a value that fails in the same way.

// MethodError returns the error for a method of type t that failed with cause.
func MethodError(t reflect.Type, method Method, cause error) error {
	return withType(t, errorOf(failing(method, cause)))
}

// OutputError returns the error for a MarshalJSON of type t that gave output
// which is malformed, or too deep on its own. position is the length of the compact
// JSON that comes before that output, and afterComma is whether it ends in a comma.
func OutputError(t reflect.Type, output []byte, position int, afterComma bool) error {
	if afterComma && bytes.IndexAny(bytes.TrimLeft(output, " \t\r\n"), "]}") == 0 {
		position-- // encoding/json writes no comma before a closing bracket
	}
	err := withType(t, errorOf(jsonStub{output: output}))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok && offsetsCountFromRoot {
		syntax.Offset += int64(position)
	}
	return err
}

// WithoutOutput returns the error of a marshaler of type t in words that quote nothing
// of its output. An error of the method's own making is returned as it is.
func WithoutOutput(t reflect.Type, err error) error {
	if _, isSyntax := errors.AsType[*json.SyntaxError](err); !isSyntax {
		return err
	}
	if original, ok := err.(*json.MarshalerError); ok {
		original.Err = errMalformedOutput
		return original
	}
	return MethodError(t, MarshalJSON, errMalformedOutput)
}

var errMalformedOutput = errors.New("its output is not valid JSON")

// UnsupportedError returns the error for a type that has no JSON form. reason is
// empty unless the fault lies in the type's tags.
func UnsupportedError(t reflect.Type, reason string) error {
	if reason != "" {
		return &json.UnsupportedValueError{Str: reason}
	}
	return &json.UnsupportedTypeError{Type: t}
}

// ErrLongPointerChain is what KeyName returns for a key that lies behind more
// pointers than the limit allows.
var ErrLongPointerChain = errors.New("more than 10000 pointers in a row")

// TooDeepOutput returns JSON text that is nested too deep.
func TooDeepOutput() []byte {
	return slices.Repeat([]byte{'['}, wire.MaxDepth+1)
}

// TooDeepErrorAt returns the *json.SyntaxError for nesting that is too deep, with the given Offset.
func TooDeepErrorAt(offset int) error {
	// Unmarshal gives the same error, but would link the whole decoder into every program.
	// Indent gives it too, but on Go 1.26 it first takes 50 million steps to indent the lines.
	err := json.Compact(new(bytes.Buffer), TooDeepOutput())
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		syntax.Offset = int64(offset)
	}
	return err
}

func errorOf(v any) error {
	_, err := json.Marshal(v)
	return err
}

func withType(t reflect.Type, err error) error {
	if failure, ok := errors.AsType[*json.MarshalerError](err); ok {
		failure.Type = t
	}
	return err
}

type jsonStub struct {
	output []byte
	err    error
}

func (s jsonStub) MarshalJSON() ([]byte, error) { return s.output, s.err }

type textStub struct{ err error }

func (s textStub) MarshalText() ([]byte, error) { return nil, s.err }

// Interface returns the interface that has just the method m.
func (m Method) Interface() reflect.Type {
	return candidates[slices.IndexFunc(candidates, func(c candidate) bool { return c.method == m })].iface
}
