//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"encoding/json/jsontext"
	"encoding/json/v2"
	"io"
)

var ErrUnknownName = json.ErrUnknownName

func GetOption[T any](opts Options, setter func(T) Options) (T, bool)      { panic(0) }
func Marshal(in any, opts ...Options) ([]byte, error)                      { panic(0) }
func MarshalEncode(out *jsontext.Encoder, in any, opts ...Options) error   { panic(0) }
func MarshalWrite(out io.Writer, in any, opts ...Options) error            { panic(0) }
func Unmarshal(in []byte, out any, opts ...Options) error                  { panic(0) }
func UnmarshalDecode(in *jsontext.Decoder, out any, opts ...Options) error { panic(0) }
func UnmarshalRead(in io.Reader, out any, opts ...Options) error           { panic(0) }

type Marshaler = json.Marshaler
type MarshalerTo = json.MarshalerTo
type Marshalers = json.Marshalers

func JoinMarshalers(ms ...*Marshalers) *Marshalers                         { panic(0) }
func MarshalFunc[T any](fn func(T) ([]byte, error)) *Marshalers            { panic(0) }
func MarshalToFunc[T any](fn func(*jsontext.Encoder, T) error) *Marshalers { panic(0) }

type Options = json.Options

func DefaultOptionsV2() Options                { panic(0) }
func Deterministic(v bool) Options             { panic(0) }
func FormatNilMapAsNull(v bool) Options        { panic(0) }
func FormatNilSliceAsNull(v bool) Options      { panic(0) }
func JoinOptions(srcs ...Options) Options      { panic(0) }
func MatchCaseInsensitiveNames(v bool) Options { panic(0) }
func OmitZeroStructFields(v bool) Options      { panic(0) }
func RejectUnknownMembers(v bool) Options      { panic(0) }
func StringifyNumbers(v bool) Options          { panic(0) }
func WithMarshalers(v *Marshalers) Options     { panic(0) }
func WithUnmarshalers(v *Unmarshalers) Options { panic(0) }

type SemanticError = json.SemanticError
type Unmarshaler = json.Unmarshaler
type UnmarshalerFrom = json.UnmarshalerFrom
type Unmarshalers = json.Unmarshalers

func JoinUnmarshalers(us ...*Unmarshalers) *Unmarshalers                         { panic(0) }
func UnmarshalFromFunc[T any](fn func(*jsontext.Decoder, T) error) *Unmarshalers { panic(0) }
func UnmarshalFunc[T any](fn func([]byte, T) error) *Unmarshalers                { panic(0) }
