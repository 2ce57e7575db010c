package ecmajson

import (
	"bytes"
	"io"
)

var (
	// The package-level functions that stand in for encoding/json's return its
	// errors unwrapped.
	dropIn         = Std(func(s *settings) { s.bareErrors = true })
	dropInIndented = dropIn.with(func(s *settings) { s.indented = true })

	stdDefaults = Std()
	jsDefaults  = JS()
)

// Marshal returns the JSON encoding of v, with the bytes and the errors of
// [encoding/json.Marshal].
func Marshal(v any) ([]byte, error) {
	return dropIn.Marshal(v)
}

// MarshalIndent is like [Marshal], but starts each element on a new line, with
// prefix and then indent once for each level of nesting.
func MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	e := dropInIndented.begin()
	e.indent.Start(prefix, indent)
	text, err := e.encode(v)
	result := bytes.Clone(text)
	e.release()
	return result, err
}

// Append appends to dst what [Marshal] returns. On error it returns dst as it
// was given.
func Append(dst []byte, v any) ([]byte, error) {
	return dropIn.Append(dst, v)
}

// Stringify returns what JavaScript's JSON.stringify gives for v. Any error is
// a [*PathError].
func Stringify(v any, opts ...Option) (string, error) {
	c := jsDefaults
	if len(opts) > 0 {
		c = JS(opts...)
	}
	e := c.begin()
	text, err := e.encode(v)
	result := string(text)
	e.release()
	return result, err
}

// A Config is a set of rules with options. It is immutable and safe for
// concurrent use. Its methods report a value that cannot be encoded with a
// [*PathError]. The zero Config is Std().
type Config struct {
	settings settings
	plans    *planCache
	walks    bool  // whether an option needs the plain walk
	invalid  error // why an option is meaningless
}

// JS returns a Config that follows JavaScript's rules, as [Stringify] does.
func JS(opts ...Option) *Config {
	return newConfig(settings{js: true, hasDates: true}, opts)
}

// Std returns a Config that follows Go's rules, as [Marshal] does.
func Std(opts ...Option) *Config {
	return newConfig(settings{html: true, lineSeparators: true}, opts)
}

func newConfig(base settings, opts []Option) *Config {
	c := &Config{settings: base}
	s := &c.settings
	for _, option := range opts {
		if option != nil {
			option(s)
		}
	}
	c.walks = s.hooked() || s.decycle || s.canonical
	if c.invalid = s.check(); c.invalid == nil {
		c.plans = cacheFor(s.rules())
	}
	return c
}

func (c *Config) with(option Option) *Config {
	return newConfig(c.orDefault().settings, []Option{option})
}

func (c *Config) orDefault() *Config {
	if c == nil || c.plans == nil && c.invalid == nil {
		return stdDefaults
	}
	return c
}

// Marshal returns the JSON encoding of v.
func (c *Config) Marshal(v any) ([]byte, error) {
	e := c.begin()
	text, err := e.encode(v)
	var result []byte
	if err == nil {
		result = make([]byte, len(text))
		copy(result, text)
	}
	e.release()
	return result, err
}

// Append appends the JSON encoding of v to dst. On error it returns dst as it
// was given.
func (c *Config) Append(dst []byte, v any) ([]byte, error) {
	e := c.begin()
	text, err := e.encode(v)
	dst = append(dst, text...)
	e.release()
	return dst, err
}

// Write streams the JSON encoding of v to w in bounded memory, with no final
// newline. It stops at the first error, and returns one of w's as it is. Bytes
// already written stay written.
func (c *Config) Write(w io.Writer, v any) error {
	e := c.begin()
	e.stream = w
	rest, err := e.encode(v)
	if err == nil {
		err = writeAll(w, rest)
	}
	e.release()
	return err
}

// An Encoder writes JSON values to a stream, each followed by a newline.
type Encoder struct {
	w      io.Writer
	config *Config
	err    error // the writer's first
}

// NewEncoder returns an Encoder that behaves as [encoding/json.NewEncoder]'s.
func NewEncoder(w io.Writer) *Encoder {
	return dropIn.NewEncoder(w)
}

// NewEncoder returns an Encoder that writes c's bytes and returns c's errors.
func (c *Config) NewEncoder(w io.Writer) *Encoder {
	return &Encoder{w: w, config: c}
}

// Encode writes v and a newline in one call of the writer. If v cannot be
// encoded, it writes nothing. Once the writer has failed, Encode keeps
// returning that error.
func (enc *Encoder) Encode(v any) error {
	if enc.err != nil {
		return enc.err
	}
	e := enc.config.begin()
	text, err := e.encode(v)
	if err == nil {
		_, err = enc.w.Write(append(text, '\n'))
		enc.err = err
	}
	e.release()
	return err
}

// SetIndent indents later values as [MarshalIndent] does, or not at all if both
// arguments are empty. It replaces [Space] or [Gap], and has no cap.
func (enc *Encoder) SetIndent(prefix, indent string) {
	enc.config = enc.config.with(indentation(prefix, indent))
}

// SetEscapeHTML sets whether <, > and & are escaped. It replaces [EscapeHTML].
func (enc *Encoder) SetEscapeHTML(on bool) {
	enc.config = enc.config.with(EscapeHTML(on))
}
