package ecmajson

import (
	"bytes"
	"encoding/json"
	"io"
)

// The names in this file are those of encoding/json, so that a program compiles
// unchanged when it imports this package instead.

// Marshaler is [encoding/json.Marshaler].
type Marshaler = json.Marshaler

// Unmarshaler is [encoding/json.Unmarshaler].
type Unmarshaler = json.Unmarshaler

// RawMessage is [encoding/json.RawMessage].
type RawMessage = json.RawMessage

// Number is [encoding/json.Number].
type Number = json.Number

// Decoder is [encoding/json.Decoder].
type Decoder = json.Decoder

// Token is [encoding/json.Token].
type Token = json.Token

// Delim is [encoding/json.Delim].
type Delim = json.Delim

// InvalidUnmarshalError is [encoding/json.InvalidUnmarshalError].
type InvalidUnmarshalError = json.InvalidUnmarshalError

// MarshalerError is [encoding/json.MarshalerError].
type MarshalerError = json.MarshalerError

// SyntaxError is [encoding/json.SyntaxError].
type SyntaxError = json.SyntaxError

// UnmarshalTypeError is [encoding/json.UnmarshalTypeError].
type UnmarshalTypeError = json.UnmarshalTypeError

// UnsupportedTypeError is [encoding/json.UnsupportedTypeError].
type UnsupportedTypeError = json.UnsupportedTypeError

// UnsupportedValueError is [encoding/json.UnsupportedValueError].
type UnsupportedValueError = json.UnsupportedValueError

// InvalidUTF8Error is [encoding/json.InvalidUTF8Error].
//
// Deprecated: encoding/json no longer returns it.
type InvalidUTF8Error = json.InvalidUTF8Error //nolint:staticcheck // old programs name it

// UnmarshalFieldError is [encoding/json.UnmarshalFieldError].
//
// Deprecated: encoding/json no longer returns it.
type UnmarshalFieldError = json.UnmarshalFieldError //nolint:staticcheck // old programs name it

// Unmarshal calls [encoding/json.Unmarshal]. If v is not a pointer, it returns an error as
// that does, but go vet does not warn of the mistake here.
func Unmarshal(data []byte, v any) error {
	return json.Unmarshal(data, v)
}

// NewDecoder calls [encoding/json.NewDecoder].
func NewDecoder(r io.Reader) *Decoder {
	return json.NewDecoder(r)
}

// Valid calls [encoding/json.Valid].
func Valid(data []byte) bool {
	return json.Valid(data)
}

// Compact calls [encoding/json.Compact].
func Compact(dst *bytes.Buffer, src []byte) error {
	return json.Compact(dst, src)
}

// Indent calls [encoding/json.Indent].
func Indent(dst *bytes.Buffer, src []byte, prefix, indent string) error {
	return json.Indent(dst, src, prefix, indent)
}

// HTMLEscape calls [encoding/json.HTMLEscape].
func HTMLEscape(dst *bytes.Buffer, src []byte) {
	json.HTMLEscape(dst, src)
}
