package engine

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"time"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// A Format is what the options mean for the lines of a log.
type Format struct {
	// NeedsWhole is true if a line must be made into an object for Marshal, and cannot be written by a Line.
	NeedsWhole bool

	options *setup.Options
	// hides is true if an option may keep a value out of the log.
	hides           bool
	hasPlainStrings bool
	// maxUncutString is the length up to which AbridgeEach is sure to leave a string alone.
	maxUncutString int
}

// NewFormat returns the Format of o.
func NewFormat(o setup.Options) *Format {
	hasAllowlist := o.Selection.Allowlist() != nil
	hooksObjects := o.Plans.Values.PlanOf(o.Plans.Types.NewObject(nil)).Elem.Kind == plan.Hooked
	f := &Format{
		NeedsWhole:     o.Route > setup.Compiled || hasAllowlist || hooksObjects || o.Plans.Rules.Has(rules.SortKeys),
		options:        &o,
		hides:          o.HidesSecrets() || o.Replacer != nil || hasAllowlist,
		maxUncutString: math.MaxInt,
	}
	f.hasPlainStrings = f.IsPlain("")
	if o.AbridgeEach != nil {
		const quotes, longestEscape = len(`""`), len(`\u0000`)
		f.maxUncutString = min(cmp.Or(o.AbridgeEach.StringBytes, math.MaxInt), (cmp.Or(o.AbridgeEach.Bytes, math.MaxInt)-quotes)/longestEscape)
		if f.NeedsWhole { // no other route applies AbridgeEach to the members of an object
			o.Route = setup.Walked
		}
	}
	return f
}

// IsPlain reports whether each value of the type of sample is written as it is without options, apart
// from what Line.String does. sample is a string, a bool, a number of 64 bits or a time.
func (f *Format) IsPlain(sample any) bool {
	const longestScalar = len(time.RFC3339Nano)
	o := f.options
	switch o.Plans.Values.PlanOf(sample).Kind {
	case plan.String:
		return true
	case plan.Bool, plan.Float:
		return f.maxUncutString >= longestScalar
	case plan.Int, plan.Uint:
		return f.maxUncutString >= longestScalar && !o.Plans.Rules.Has(rules.BigInts)
	case plan.Time:
		return f.maxUncutString >= longestScalar && (o.Abridge == nil || o.Abridge.StringBytes == 0 || o.Abridge.StringBytes >= longestScalar)
	}
	return false
}

// KeepsFirst reports whether a line that starts with these keys is sure to have them, and plain values for them.
func (f *Format) KeepsFirst(keys ...string) bool {
	root, limits := f.options.Selection, f.options.Abridge
	isSelected := root != nil && slices.ContainsFunc(keys, func(key string) bool {
		verdict, state := root.Member(key)
		return verdict != selection.Keep || state.OnTheWay()
	})
	return !f.NeedsWhole && !isSelected && (limits == nil || limits.Items == 0 || limits.Items >= len(keys))
}

// EscapesNonASCII reports whether that option is on.
func (f *Format) EscapesNonASCII() bool {
	return f.options.Plans.Rules.Has(rules.EscapeNonASCII)
}

// FormatsTimes reports whether an option chooses the form of a time.
func (f *Format) FormatsTimes() bool {
	return f.options.Plans.Values.PlanOf(time.Time{}).Kind != plan.Time
}

// HasHookFor reports whether a ToJSONFor matches v, other than one for the type except.
func (f *Format) HasHookFor(v any, except reflect.Type) bool {
	if f.options.Hooks == nil {
		return false
	}
	plans := f.options.Plans
	p := plans.Values.PlanOf(v)
	if p.Kind == plan.Pointer {
		p = p.Elem
	}
	return slices.ContainsFunc(p.Hooks, func(h plan.Hook) bool { return plans.HookType(h) != except })
}

// Marshal returns the text of a whole line, without its newline. uncut lists the values in it to which
// AbridgeEach does not apply, such as the objects that are groups of attributes.
func (f *Format) Marshal(line *ordered.Object, uncut []any) (text []byte, fault *Fault) {
	defer func() {
		recovered := recover()
		if recovered != nil {
			fault = f.faultOfPanic(recovered)
		}
	}()
	call := Begin(f.options)
	if len(uncut) > 0 {
		call.walker.LeaveUncut(uncut)
	}
	text, _, failed := call.Marshal(f.options.Plans.Types.NewObject(line))
	call.Release()
	if failed != nil {
		return nil, f.faultOf(failed)
	}
	return text, nil
}

// An ErrorText stands for the text of an error, which is not read if it is hidden.
type ErrorText struct{ Err error }

// ToJSON returns that text.
func (e ErrorText) ToJSON(string) (any, error) {
	return e.Err.Error(), nil
}

// A Fault says why a value could not be written.
type Fault struct {
	Cause error  // nil for a panic
	Text  string // describes the error or the panic, and shows nothing that is hidden
}

func (f *Format) faultOfPanic(recovered any) *Fault {
	if f.hides {
		return &Fault{Text: withheld(recovered)}
	}
	return &Fault{Text: fmt.Sprint(recovered)}
}

func (f *Format) faultOf(failed *failure.Failure) *Fault {
	err := dialect.Unwrapped(cmp.Or(failed.Bare, failed.Cause))
	if !f.hides {
		return &Fault{failed.Cause, fmt.Sprint(err)}
	}
	// The user's code sees a value whole, so its errors may quote any part of it.
	switch err := err.(type) {
	case *json.UnsupportedTypeError, *json.UnsupportedValueError:
		if failed.Origin == failure.InValue {
			return &Fault{failed.Cause, err.Error()}
		}
	case *json.MarshalerError:
		if failed.Origin != failure.InOption {
			return &Fault{failed.Cause, fmt.Sprintf("cannot encode %v: %s", err.Type, withheld(err.Err))}
		}
	}
	if failed.Cause == failure.ErrTooDeep {
		return &Fault{failed.Cause, failed.Cause.Error()}
	}
	return &Fault{failed.Cause, withheld(err)}
}

func withheld(v any) string {
	return fmt.Sprintf("%T (its text could show a hidden value)", v)
}
