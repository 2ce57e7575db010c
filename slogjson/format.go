package slogjson

import (
	"encoding/json"
	"log/slog"
	"reflect"
	"slices"
	"time"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/bridge"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A format is what a handler has learned from its options.
type format struct {
	options *setup.Options // nil if one is meaningless
	err     error          // about that option, or those that are ignored
	// needsWhole is true if the line must be made into an object, and cannot be written item by item.
	needsWhole bool
	// hides is true if an option may keep a value out of the log.
	hides bool
	// isPlain has a bit for each slog.Kind that is written as if there were no options.
	isPlain uint
	// keepsHead is true if no option touches the time or the level, or does more to the message than shorten it.
	keepsHead bool
}

func newFormat(shape []ecmajson.Option) *format {
	log := bridge.ForLog(shape)
	f := &format{options: log.Options, err: log.Err}
	if f.options == nil {
		return f
	}
	o := *f.options
	hasAllowlist := o.Selection.Allowlist() != nil
	f.hides = o.HidesSecrets() || o.Replacer != nil || hasAllowlist
	f.needsWhole = o.Route > setup.Compiled || hasAllowlist || o.Plans.Rules.Has(rules.SortKeys) ||
		o.Plans.Values.PlanOf(ecmajson.Object{}).Kind == plan.Hooked
	f.findPlainKinds()
	f.keepsHead = !f.needsWhole && f.keeps(slog.TimeKey, slog.KindTime) && f.keeps(slog.LevelKey, slog.KindString) && f.keeps(slog.MessageKey, slog.KindString)
	if replacer := o.Replacer; replacer != nil {
		o.Replacer = func(holder any, key string, value any) (any, error) {
			if _, hasFailed := value.(failedText); hasFailed { // the replacer may fail on it again
				return value, nil
			}
			return replacer(holder, key, value)
		}
		f.options = &o
	}
	return f
}

// forReport returns the format for a line that stands in for a record. It keeps only the options
// on which a reader of the log may rely, and which cannot fail.
func (f *format) forReport() *format {
	if f.options == nil {
		return newFormat(nil)
	}
	return newFormat([]ecmajson.Option{
		ecmajson.Abridge(ecmajson.Limits{Bytes: f.options.CutLength()}),
		ecmajson.EscapeNonASCII(f.options.Plans.Rules.Has(rules.EscapeNonASCII)),
	})
}

func (f *format) findPlainKinds() {
	o := f.options
	note := func(sample any, usual plan.Kind, isUnchanged bool) {
		if isUnchanged && o.Plans.Values.PlanOf(sample).Kind == usual {
			f.isPlain |= 1 << slog.AnyValue(sample).Kind()
		}
	}
	areExact := !o.Plans.Rules.Has(rules.BigInts)
	note("", plan.String, true)
	note(false, plan.Bool, true)
	note(0.0, plan.Float, true)
	note(int64(0), plan.Int, areExact)
	note(uint64(0), plan.Uint, areExact)
	note(time.Duration(0), plan.Int, areExact)
	const longestTime = len(time.RFC3339Nano)
	note(time.Time{}, plan.Time, o.Abridge == nil || o.Abridge.StringBytes == 0 || o.Abridge.StringBytes >= longestTime)
}

// keeps reports whether one of the first three members of a line is sure to be written as usual.
func (f *format) keeps(key string, kind slog.Kind) bool {
	verdict, state := selection.Keep, f.options.Selection
	if state != nil {
		verdict, state = state.Member(key)
	}
	limits := f.options.Abridge
	return verdict == selection.Keep && f.isPlainUnder(state, kind) && (limits == nil || limits.Items == 0 || limits.Items >= 3)
}

func (f *format) isPlainUnder(state *selection.State, kind slog.Kind) bool {
	return f.isPlain>>uint(kind)&1 != 0 && !state.OnTheWay()
}

// valueOf returns what the encoder gets for an item that is no group.
func (f *format) valueOf(it *item) any {
	switch v := it.value.Any().(type) {
	case time.Time:
		return f.timeOf(v)
	case json.Marshaler:
		return v
	case error:
		if f.hasHookFor(v) { // the hook may be there to hide that text
			return v
		}
		return errorText{v}
	default:
		return v
	}
}

// timeOf follows slog where that differs from the time's own MarshalJSON.
func (f *format) timeOf(t time.Time) any {
	var room wire.Room
	switch year := t.Year(); {
	case wire.PutTime(&room, t) > 0, f.options.Plans.Values.PlanOf(t).Kind != plan.Time:
		return t
	case year < 0 || year > 9999:
		return unwritableYear{}
	}
	return t.Format(time.RFC3339Nano) // its zone is a day or more from UTC
}

// hasHookFor reports whether a ToJSONFor matches err, other than that of Nested.
func (f *format) hasHookFor(err error) bool {
	if f.options.Hooks == nil {
		return false
	}
	plans := f.options.Plans
	p := plans.Values.PlanOf(err)
	if p.Kind == plan.Pointer {
		p = p.Elem
	}
	return slices.ContainsFunc(p.Hooks, func(h plan.Hook) bool { return plans.HookType(h) != reflect.TypeFor[nestedError]() })
}

// An errorText stands for the text of an error, which is not read if it is hidden.
type errorText struct{ err error }

func (e errorText) ToJSON(string) (any, error) {
	return e.err.Error(), nil
}
