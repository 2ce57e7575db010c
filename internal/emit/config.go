package emit

import (
	"errors"
	"time"

	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/recode"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Config holds the plans, and the options that are not compiled into them.
type Config struct {
	Plans        *plan.Cache
	Selection    *selection.State // for the root; nil without an allowlist or paths
	goesStraight bool             // no option selects, limits or must see values

	Prefix, Gap string // of indentation
	BigInts     BigIntMode
	Dates       DateFormat
	Unit        time.Duration
	MaxBytes    int // 0 is no limit
	NilAsEmpty  bool
	// HasPaths is true if there is a Pick, an Omit or a Mask.
	HasPaths bool

	// Hooks holds the function of each ToJSONFor, in the order of the plans' types.
	Hooks []func(value any, key string) (any, error)

	// These are nil until AllowRearranging sets them.
	compile func(*selection.Options, *wire.Quoter) (*selection.State, error)
	recode  func(e *Emitter, b []byte, text string, state *selection.State, depth int) ([]byte, recode.Result)

	// These options need the walk.
	Decycle  bool
	Replacer func(holder any, key string, value any) (any, error)
	Fallback func(path string, cause error) (any, error)
	Abridge  *Limits
}

// AllowRearranging must be called for an option that selects members, sorts them or
// re-encodes text. A program that has no such option then does not link their code.
func (c *Config) AllowRearranging() {
	c.compile, c.recode = selection.CompileShared, (*Emitter).recode
}

// Prepare completes c once its options are set.
func (c *Config) Prepare(plans *plan.Cache, selected *selection.Options) (err error) {
	c.Plans, c.HasPaths = plans, selected.HasPaths()
	if c.HasPaths || selected.Allowlist != nil {
		c.Selection, err = c.compile(selected, plans.Quoter)
	}
	c.goesStraight = c.Selection == nil && c.MaxBytes == 0 && !c.Walks()
	return err
}

// ErrDeclined is what a Fallback returns to let the failure stand as it is.
var ErrDeclined = errors.New("the fallback declined")

// Walks reports whether an option must see every value.
func (c *Config) Walks() bool {
	return c.Replacer != nil || c.Decycle || c.Fallback != nil || c.Abridge != nil
}

// hidesSecrets reports whether an error must not show the value that it is about.
func (c *Config) hidesSecrets() bool {
	return c.HasPaths || c.Hooks != nil
}

// Limits has the fields of ecmajson.Limits.
type Limits struct{ Bytes, Depth, Items, StringBytes int }

// A BigIntMode is an ecmajson.BigIntMode.
type BigIntMode int

// The modes, with the values of the root package's constants.
const (
	bigIntExact BigIntMode = iota
	bigIntRound
	bigIntString
)

// A DateFormat is an ecmajson.DateFormat.
type DateFormat int

// The formats, with the values of the root package's constants.
const (
	dateISO DateFormat = iota
	_
	dateOnly
)
