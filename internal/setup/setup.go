// Package setup holds the options of one Config in the form in which the encoder reads them.
// The root package fills them in, and they do not change once a value is being written.
package setup

import (
	"errors"
	"time"

	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/recode"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Options holds the plans, and whatever is not compiled into them.
type Options struct {
	Plans     *plan.Cache
	Selection *selection.State // for the root; nil without an allowlist or paths
	Route     Route

	Prefix, Gap string // of indentation
	BigInts     BigIntMode
	Dates       DateFormat
	Unit        time.Duration
	MaxBytes    int // 0 is no limit
	Abridge     *Limits
	Decycle     bool
	// AbridgeEach is meaningless unless IsForLog is true.
	AbridgeEach *Limits
	IsForLog    bool
	// RenamesForGet is true if the Replacer sees other names than those of the json tags.
	RenamesForGet bool
	// HasPaths is true if there is a Pick, an Omit or a Mask.
	HasPaths bool
	// HidesFields is true if there is a View or a MaskTag.
	HidesFields bool

	// Hooks holds the function of each ToJSONFor, in the order of the plans' types.
	Hooks    []func(value any, key string) (any, error)
	Replacer func(holder any, key string, value any) (any, error)
	Fallback func(path string, cause error) (any, error)

	// V2Compat is nil unless the bytes and errors are to be those of encoding/json/v2.
	V2Compat V2Compat

	// These two are nil until AllowRearranging sets them.
	Recode  func(*recode.Encoder, []byte, string, *selection.State, int, *recode.Options) ([]byte, recode.Result)
	compile func(*selection.Options, *wire.Quoter) (*selection.State, error)
}

// A Route says which package writes the values that are not unusual.
type Route uint8

// The routes, the fastest first.
const (
	// Straight is Compiled where the root needs nothing that any other value does not.
	Straight Route = iota
	// Selected is Straight with paths or an allowlist that keep the root itself.
	Selected
	// Compiled leads to package emit.
	Compiled
	// Replaced leads to the fast path for a replacer, in package walk.
	Replaced
	// Walked leaves every value to package walk.
	Walked
)

// AllowRearranging must be called for an option that selects members, sorts them or
// re-encodes text. A program that has no such option then does not link their code.
func (o *Options) AllowRearranging() {
	o.compile, o.Recode = selection.CompileShared, (*recode.Encoder).Append
}

// Behaviours returns those that the options need of their plans, beside the given ones.
func (o *Options) Behaviours(given rules.Set, selected *selection.Options) rules.Set {
	seesEachTurn := selected.HasPaths() || o.MaxBytes != 0 || o.Abridge != nil || o.Decycle || o.Replacer != nil || o.Fallback != nil
	return given.With(rules.WatchEarly, seesEachTurn).With(rules.Recover, o.Fallback != nil).With(rules.Abridge, o.Abridge != nil)
}

// Prepare completes o once its options are set.
func (o *Options) Prepare(plans *plan.Cache, selected *selection.Options) (err error) {
	o.Plans, o.HasPaths = plans, selected.HasPaths()
	if o.HasPaths || selected.Allowlist != nil {
		o.Selection, err = o.compile(selected, plans.Quoter)
	}
	o.Route = o.route()
	return err
}

func (o *Options) route() Route {
	intervenes := o.Fallback != nil || o.Abridge != nil
	switch cut := o.CutLength(); {
	case o.Decycle, o.Replacer != nil && intervenes:
		return Walked
	case o.Replacer != nil:
		return Replaced
	case cut != 0 && (cut < minCompiledCut || o.Plans.Rules.Has(rules.Indent)):
		return Walked
	case intervenes || o.Selection.OnTheWay() || o.MaxBytes != 0:
		return Compiled
	case o.Selection != nil:
		return Selected
	}
	return Straight
}

// The walk stops at a name that is several times as long as Abridge's limit on bytes. A
// program does not look at the length of its names, so it is only for a limit that none can pass.
const minCompiledCut = 128

// CutLength returns Abridge's limit on bytes, or 0 if there is none.
func (o *Options) CutLength() int {
	if o.Abridge == nil {
		return 0
	}
	return o.Abridge.Bytes
}

// HidesSecrets reports whether an error must not show the value that it is about.
func (o *Options) HidesSecrets() bool {
	return o.HasPaths || o.HidesFields || o.Hooks != nil
}

// ErrDeclined is what a Fallback returns to let the failure stand as it is.
var ErrDeclined = errors.New("the fallback declined")

// Limits has the fields of ecmajson.Limits.
type Limits struct{ Bytes, Depth, Items, StringBytes int }

// A BigIntMode is an ecmajson.BigIntMode.
type BigIntMode int

// The modes, with the values of the root package's constants.
const (
	BigIntExact BigIntMode = iota
	BigIntRound
	BigIntString
)

// A DateFormat is an ecmajson.DateFormat.
type DateFormat int

// The formats, with the values of the root package's constants.
const (
	DateISO DateFormat = iota
	_
	DateOnly
)
