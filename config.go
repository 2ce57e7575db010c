package ecmajson

import (
	"cmp"
	"io"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Config is one of the two sets of rules, Go's or JavaScript's, together with any
// options. It is immutable and safe for concurrent use, so make it once and share it.
// Its methods report a value that cannot be encoded with a [*PathError]. The zero
// Config is the same as Std().
type Config struct {
	settings
	invalid error // why an option is meaningless
}

// JS returns a Config that follows JavaScript's rules, as [Stringify] does.
func JS(opts ...Option) *Config {
	base := settings{rules: rules.JavaScript.Over(0)}
	base.setup.AllowRearranging()
	return newConfig(base, opts)
}

var plainJS atomic.Pointer[Config]

// jsDefaults returns JS(). It is made on first use, so that a program which follows only Go's
// rules does not link what JavaScript's need.
func jsDefaults() *Config {
	if plainJS.Load() == nil {
		plainJS.Store(JS())
	}
	return plainJS.Load()
}

// Std returns a Config that follows Go's rules, as [Marshal] does.
func Std(opts ...Option) *Config {
	return newConfig(settings{rules: rules.Go.Over(0)}, opts)
}

func newConfig(base settings, opts []Option) *Config {
	c := &Config{settings: base}
	for _, option := range opts {
		if option != nil {
			option(&c.settings)
		}
	}
	c.invalid = cmp.Or(c.check(), c.checkAbridgeEach())
	if c.invalid == nil {
		c.setup.Replacer = c.replacer
		names := c.namesForGet()
		c.setup.RenamesForGet = names != nil
		if names != nil {
			c.setup.Replacer = engine.WithNames(names, c.replacer)
		}
		c.invalid = c.setup.Prepare(plansFor(c.planKey()), &c.selection)
	}
	return c
}

func (c *Config) with(option Option) *Config {
	return newConfig(c.orDefault().settings, []Option{option})
}

func (c *Config) orDefault() *Config {
	if c == nil || c.setup.Plans == nil && c.invalid == nil {
		return stdDefaults
	}
	return c
}

// Err returns the error with which every call of c fails because an option is meaningless, such as
// a bad path or a negative limit. It returns nil if all are good. Call it when the program starts.
func (c *Config) Err() error {
	if c == nil || c.invalid == nil {
		return nil
	}
	return &PathError{Err: c.invalid}
}

// Marshal returns the JSON encoding of v.
func (c *Config) Marshal(v any) ([]byte, error) {
	c = c.orDefault()
	if c.invalid != nil {
		return nil, &PathError{Err: c.invalid}
	}
	call := engine.Begin(&c.setup)
	text, path, f := call.Marshal(v)
	call.Release()
	if f != nil {
		return nil, c.errorOf(path, f)
	}
	return text, nil
}

// Append appends the JSON encoding of v to dst. On an error it returns dst as it was
// given.
func (c *Config) Append(dst []byte, v any) ([]byte, error) {
	c = c.orDefault()
	if c.invalid != nil {
		return dst, &PathError{Err: c.invalid}
	}
	call := engine.Begin(&c.setup)
	text, err := c.encode(call, v)
	dst = appendText(dst, text)
	call.Release()
	return dst, err
}

// appendText equals append. A short dst grows as append would grow it, and a long text is copied in
// pieces, so that the collector need not wait.
func appendText(dst, text []byte) []byte {
	if len(dst)+len(text) < 64<<10 {
		return append(dst, text...)
	}
	return wire.AppendText(dst, wire.View(text))
}

// Write sends the JSON encoding of v to w in pieces of about 32 KiB, with no final
// newline. It stops at the first error, and what it has sent by then stays sent. An
// error of w is returned as it is.
//
// Its memory does not grow with the length of slices, iterators or strings. But it
// holds each of these whole: the output of one marshaler, one key, one field with the
// tag option string, and the list of the entries of each map or [Object] that it is
// inside of. With [Decycle] it remembers every container, and with the limit on bytes
// of [Abridge] it holds the whole text.
func (c *Config) Write(w io.Writer, v any) error {
	c = c.orDefault()
	if c.invalid != nil {
		return &PathError{Err: c.invalid}
	}
	call := engine.Begin(&c.setup)
	path, f := call.Write(w, v)
	call.Release()
	if f != nil {
		return c.errorOf(path, f)
	}
	return nil
}

// NewEncoder returns an Encoder that writes the bytes and returns the errors of c.
func (c *Config) NewEncoder(w io.Writer) *Encoder {
	return &Encoder{w: w, config: c}
}

// encode returns the text of v, which is good until the call is released.
func (c *Config) encode(call *engine.Call, v any) ([]byte, error) {
	text, path, f := call.Encode(v)
	if f != nil {
		return nil, c.errorOf(path, f)
	}
	return text, nil
}

func (c *Config) errorOf(path string, f *failure.Failure) error {
	switch {
	case f.Origin == failure.InWriter:
		return f.Cause
	case c.bareErrors:
		return dialect.Unwrapped(cmp.Or(f.Bare, f.Cause))
	}
	return &PathError{Path: path, Err: f.Cause}
}
