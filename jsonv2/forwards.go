//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"io"
)

// ErrUnknownName is [encoding/json/v2.ErrUnknownName].
var ErrUnknownName = json.ErrUnknownName

// Marshaler is [encoding/json/v2.Marshaler].
type Marshaler = json.Marshaler

// MarshalerTo is [encoding/json/v2.MarshalerTo].
type MarshalerTo = json.MarshalerTo

// Marshalers is [encoding/json/v2.Marshalers].
type Marshalers = json.Marshalers

// Options is [encoding/json/v2.Options].
type Options = json.Options

// SemanticError is [encoding/json/v2.SemanticError].
type SemanticError = json.SemanticError

// Unmarshaler is [encoding/json/v2.Unmarshaler].
type Unmarshaler = json.Unmarshaler

// UnmarshalerFrom is [encoding/json/v2.UnmarshalerFrom].
type UnmarshalerFrom = json.UnmarshalerFrom

// Unmarshalers is [encoding/json/v2.Unmarshalers].
type Unmarshalers = json.Unmarshalers

// Unmarshal calls [encoding/json/v2.Unmarshal].
func Unmarshal(in []byte, out any, opts ...Options) error {
	return json.Unmarshal(in, out, opts...)
}

// UnmarshalRead calls [encoding/json/v2.UnmarshalRead].
func UnmarshalRead(in io.Reader, out any, opts ...Options) error {
	return json.UnmarshalRead(in, out, opts...)
}

// UnmarshalDecode calls [encoding/json/v2.UnmarshalDecode].
func UnmarshalDecode(in *jsontext.Decoder, out any, opts ...Options) error {
	return json.UnmarshalDecode(in, out, opts...)
}

// DefaultOptionsV2 calls [encoding/json/v2.DefaultOptionsV2].
func DefaultOptionsV2() Options {
	return json.DefaultOptionsV2()
}

// JoinOptions calls [encoding/json/v2.JoinOptions].
func JoinOptions(srcs ...Options) Options {
	return json.JoinOptions(srcs...)
}

// GetOption calls [encoding/json/v2.GetOption].
func GetOption[T any](opts Options, setter func(T) Options) (T, bool) {
	return json.GetOption(opts, setter)
}

// Deterministic calls [encoding/json/v2.Deterministic].
func Deterministic(v bool) Options {
	return json.Deterministic(v)
}

// FormatNilMapAsNull calls [encoding/json/v2.FormatNilMapAsNull].
func FormatNilMapAsNull(v bool) Options {
	return json.FormatNilMapAsNull(v)
}

// FormatNilSliceAsNull calls [encoding/json/v2.FormatNilSliceAsNull].
func FormatNilSliceAsNull(v bool) Options {
	return json.FormatNilSliceAsNull(v)
}

// MatchCaseInsensitiveNames calls [encoding/json/v2.MatchCaseInsensitiveNames].
func MatchCaseInsensitiveNames(v bool) Options {
	return json.MatchCaseInsensitiveNames(v)
}

// OmitZeroStructFields calls [encoding/json/v2.OmitZeroStructFields].
func OmitZeroStructFields(v bool) Options {
	return json.OmitZeroStructFields(v)
}

// RejectUnknownMembers calls [encoding/json/v2.RejectUnknownMembers].
func RejectUnknownMembers(v bool) Options {
	return json.RejectUnknownMembers(v)
}

// StringifyNumbers calls [encoding/json/v2.StringifyNumbers].
func StringifyNumbers(v bool) Options {
	return json.StringifyNumbers(v)
}

// WithMarshalers calls [encoding/json/v2.WithMarshalers].
func WithMarshalers(v *Marshalers) Options {
	return json.WithMarshalers(v)
}

// WithUnmarshalers calls [encoding/json/v2.WithUnmarshalers].
func WithUnmarshalers(v *Unmarshalers) Options {
	return json.WithUnmarshalers(v)
}

// JoinUnmarshalers calls [encoding/json/v2.JoinUnmarshalers].
func JoinUnmarshalers(us ...*Unmarshalers) *Unmarshalers {
	return json.JoinUnmarshalers(us...)
}

// UnmarshalFunc calls [encoding/json/v2.UnmarshalFunc].
func UnmarshalFunc[T any](fn func([]byte, T) error) *Unmarshalers {
	return json.UnmarshalFunc(fn)
}

// UnmarshalFromFunc calls [encoding/json/v2.UnmarshalFromFunc].
func UnmarshalFromFunc[T any](fn func(*jsontext.Decoder, T) error) *Unmarshalers {
	return json.UnmarshalFromFunc(fn)
}
