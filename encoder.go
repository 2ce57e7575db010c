package ecmajson

import (
	"io"

	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

var (
	// The package-level functions that stand in for those of encoding/json return its
	// errors unwrapped.
	dropIn         = Std(func(s *settings) { s.bareErrors = true })
	dropInIndented = dropIn.with(turn(rules.Indent, true))
	// forOtherEncoders serves the MarshalJSON methods of this package's own types.
	forOtherEncoders = dropIn.with(EscapeHTML(false))

	stdDefaults = Std()
)

// Marshal returns the JSON encoding of v, with the same bytes and the same errors
// as [encoding/json.Marshal].
func Marshal(v any) ([]byte, error) {
	return dropIn.Marshal(v)
}

// MarshalIndent is like [Marshal], but starts each element and member on a new
// line. The line begins with prefix, and then has indent once for each level of
// nesting.
func MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	call := engine.Begin(&dropInIndented.setup)
	call.SetIndent(prefix, indent)
	text, path, f := call.Marshal(v)
	call.Release()
	if f != nil {
		return nil, dropInIndented.errorOf(path, f)
	}
	return text, nil
}

// Append appends to dst what [Marshal] would return. On an error it returns dst as
// it was given.
func Append(dst []byte, v any) ([]byte, error) {
	return dropIn.Append(dst, v)
}

// Stringify returns the text that JavaScript's JSON.stringify gives for v. The
// package's overview says how Go values map to JavaScript's. Any error is a
// [*PathError].
func Stringify(v any, opts ...Option) (string, error) {
	c := jsDefaults()
	if len(opts) > 0 {
		c = JS(opts...)
	}
	text, err := c.Marshal(v)
	return wire.View(text), err
}

// An Encoder writes JSON values to a stream, each followed by a newline.
type Encoder struct {
	w      io.Writer
	config *Config
	err    error // the first one of the writer
}

// NewEncoder returns an Encoder that behaves like the one of
// [encoding/json.NewEncoder].
func NewEncoder(w io.Writer) *Encoder {
	return dropIn.NewEncoder(w)
}

// Encode writes v and a newline in one call of the writer. If v cannot be encoded,
// it writes nothing. Once the writer has failed, Encode keeps returning that error.
func (enc *Encoder) Encode(v any) error {
	if enc.err != nil {
		return enc.err
	}
	c := enc.config.orDefault()
	if c.invalid != nil {
		return &PathError{Err: c.invalid}
	}
	call := engine.Begin(&c.setup)
	text, err := c.encode(call, v)
	if err == nil {
		_, err = enc.w.Write(append(wire.Reserve(text, 1), '\n'))
		enc.err = err
	}
	call.Release()
	return err
}

// SetIndent indents later values as [MarshalIndent] does, or not at all if both
// arguments are empty. It replaces the option [Space] or [Gap], and unlike those it
// takes an indent of any length.
func (enc *Encoder) SetIndent(prefix, indent string) {
	enc.config = enc.config.with(indentation(prefix, indent))
}

// SetEscapeHTML sets whether <, > and & are escaped. It replaces the option
// [EscapeHTML].
func (enc *Encoder) SetEscapeHTML(on bool) {
	enc.config = enc.config.with(EscapeHTML(on))
}
