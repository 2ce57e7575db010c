// Package ecmajson declares the API that was released at commit 505b885, for apidiff
// to compare with today's. It is never run. After a release, add its new names here.
package ecmajson

import (
	"bytes"
	"encoding/json"
	"io"
	"iter"
	"reflect"
	"time"
)

type (
	settings      struct{ incomparable []int }
	parseSettings struct{ incomparable []int }
	undefined     string
)

func (undefined) MarshalJSON() ([]byte, error) { panic(0) }

const Undefined undefined = "undefined"

var (
	ErrCycle     error
	ErrTooDeep   error
	ErrTooLarge  error
	ErrUndefined error
)

func Append(dst []byte, v any) ([]byte, error)                            { panic(0) }
func Compact(dst *bytes.Buffer, src []byte) error                         { panic(0) }
func Get(holder any, key string) any                                      { panic(0) }
func HTMLEscape(dst *bytes.Buffer, src []byte)                            { panic(0) }
func Indent(dst *bytes.Buffer, src []byte, prefix, indent string) error   { panic(0) }
func Marshal(v any) ([]byte, error)                                       { panic(0) }
func MarshalIndent(v any, prefix, indent string) ([]byte, error)          { panic(0) }
func Parse[T ~string | ~[]byte](text T, opts ...ParseOption) (any, error) { panic(0) }
func Retrocycle(v any) (any, error)                                       { panic(0) }
func Stringify(v any, opts ...Option) (string, error)                     { panic(0) }
func Unmarshal(data []byte, v any) error                                  { panic(0) }
func Valid(data []byte) bool                                              { panic(0) }

type BigIntMode int

const (
	BigIntExact BigIntMode = iota
	BigIntRound
	BigIntString
	BigIntError
)

type Config struct{ incomparable []int }

func JS(opts ...Option) *Config                            { panic(0) }
func Std(opts ...Option) *Config                           { panic(0) }
func (c *Config) Append(dst []byte, v any) ([]byte, error) { panic(0) }
func (c *Config) Marshal(v any) ([]byte, error)            { panic(0) }
func (c *Config) NewEncoder(w io.Writer) *Encoder          { panic(0) }
func (c *Config) Write(w io.Writer, v any) error           { panic(0) }

type DateFormat int

const (
	DateISO DateFormat = iota
	DateWallClock
	DateOnly
)

type Decoder = json.Decoder

func NewDecoder(r io.Reader) *Decoder { panic(0) }

type Delim = json.Delim
type Encoder struct{ hidden int }

func NewEncoder(w io.Writer) *Encoder                { panic(0) }
func (enc *Encoder) Encode(v any) error              { panic(0) }
func (enc *Encoder) SetEscapeHTML(on bool)           { panic(0) }
func (enc *Encoder) SetIndent(prefix, indent string) { panic(0) }

type InvalidUTF8Error = json.InvalidUTF8Error
type InvalidUnmarshalError = json.InvalidUnmarshalError
type Marshaler = json.Marshaler
type MarshalerError = json.MarshalerError
type Number = json.Number
type Object struct{ incomparable []int }

func (o *Object) All() iter.Seq2[string, any]       { panic(0) }
func (o *Object) Delete(key string)                 { panic(0) }
func (o *Object) Get(key string) (any, bool)        { panic(0) }
func (o *Object) Len() int                          { panic(0) }
func (o Object) MarshalJSON() ([]byte, error)       { panic(0) }
func (o *Object) Set(key string, value any) *Object { panic(0) }
func (o *Object) UnmarshalJSON(text []byte) error   { panic(0) }

type Option func(*settings)

func Allowlist(keys ...string) Option                                         { panic(0) }
func BigInts(mode BigIntMode) Option                                          { panic(0) }
func Canonical() Option                                                       { panic(0) }
func Dates(format DateFormat) Option                                          { panic(0) }
func Decycle() Option                                                         { panic(0) }
func Durations(unit time.Duration) Option                                     { panic(0) }
func EscapeHTML(on bool) Option                                               { panic(0) }
func EscapeLineSeparators(on bool) Option                                     { panic(0) }
func Gap(s string) Option                                                     { panic(0) }
func NilAsEmpty() Option                                                      { panic(0) }
func Replacer(fn func(holder any, key string, value any) (any, error)) Option { panic(0) }
func Space(n int) Option                                                      { panic(0) }

type ParseError struct {
	Offset int
	Line   int
	Column int
	Msg    string
}

func (e *ParseError) Error() string        { panic(0) }
func (e *ParseError) Is(target error) bool { panic(0) }

type ParseOption func(*parseSettings)

func Reviver(fn func(holder any, key string, value any, source string) (any, error)) ParseOption {
	panic(0)
}

type PathError struct {
	Path string
	Err  error
}

func (e *PathError) Error() string { panic(0) }
func (e *PathError) Unwrap() error { panic(0) }

type Raw struct{ hidden int }

func RawJSON(text string) (Raw, error)     { panic(0) }
func (r Raw) MarshalJSON() ([]byte, error) { panic(0) }

type RawMessage = json.RawMessage
type SyntaxError = json.SyntaxError
type ToJSONer interface {
	ToJSON(key string) (any, error)
}
type Token = json.Token
type UnmarshalFieldError = json.UnmarshalFieldError
type UnmarshalTypeError = json.UnmarshalTypeError
type Unmarshaler = json.Unmarshaler
type UnsupportedTypeError = json.UnsupportedTypeError
type UnsupportedValueError = json.UnsupportedValueError

type EmptyMode int

const (
	EmptiesAsTagged EmptyMode = iota
	KeepEmpty
	OmitEmpty
	OmitZero
)

type NameStyle int

const (
	NamesAsDeclared NameStyle = iota
	SnakeCase
	KebabCase
	CamelCase
)

type Limits struct{ Bytes, Depth, Items, StringBytes int }
type Seq[T any] iter.Seq[T]
type SeqErr[T any] iter.Seq2[T, error]

func Abridge(limits Limits) Option                                       { panic(0) }
func Empties(mode EmptyMode) Option                                      { panic(0) }
func EscapeNonASCII(on bool) Option                                      { panic(0) }
func Fallback(fn func(err *PathError) (any, error)) Option               { panic(0) }
func Mask(paths ...string) Option                                        { panic(0) }
func MaskTag(key string, values ...string) Option                        { panic(0) }
func MatchLoosely() Option                                               { panic(0) }
func MaxBytes(n int) Option                                              { panic(0) }
func Names(style NameStyle) Option                                       { panic(0) }
func Omit(paths ...string) Option                                        { panic(0) }
func Pick(paths ...string) Option                                        { panic(0) }
func Retag(fn func(field reflect.StructField, tag string) string) Option { panic(0) }
func SortKeys() Option                                                   { panic(0) }
func Tags(keys ...string) Option                                         { panic(0) }
func ToJSONFor[T any](fn func(value T, key string) (any, error)) Option  { panic(0) }
func View(key string, names ...string) Option                            { panic(0) }
func ExactNumbers() ParseOption                                          { panic(0) }
func (s Seq[T]) MarshalJSON() ([]byte, error)                            { panic(0) }
func (s SeqErr[T]) MarshalJSON() ([]byte, error)                         { panic(0) }
