//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package referee

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
	"sync"

	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/public"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// A referee is the setup.Referee for one set of options.
type referee struct {
	plans   *plan.Cache
	tags    tagReading
	compact json.Options // the options without indentation
	// methodOptions is slow, and most programs never need it.
	methodOptions func() *marshalto.Options
}

type switchOption = func(bool) json.Options

// switches has the options that each choose some behaviours, or choose against them.
var switches = []struct {
	option     switchOption
	behaviours rules.Set
	means      bool
}{
	{json.Deterministic, rules.UnsortedMaps, false},
	{json.FormatNilSliceAsNull, rules.EmptyNilSlices, false},
	{json.FormatNilMapAsNull, rules.EmptyNilMaps, false},
	{jsonv1.FormatDurationAsNano, rules.RefuseDurations, false},
	{jsontext.EscapeForHTML, rules.EscapeHTML, true},
	{jsontext.EscapeForJS, rules.EscapeSeparators, true},
	{jsontext.AllowInvalidUTF8, rules.StrictText, false},
	{jsontext.AllowDuplicateNames, rules.RefuseRepeats, false},
	{jsontext.Multiline, rules.Indent, true},
}

// freeSwitches are the others that may have any value: those that a tagReading
// follows, and those that affect only decoding.
var freeSwitches = []switchOption{
	json.OmitZeroStructFields, json.MatchCaseInsensitiveNames, jsonv1.MatchCaseSensitiveDelimiter,
	json.RejectUnknownMembers, jsonv1.MergeWithLegacySemantics, jsonv1.ParseBytesWithLooseRFC4648,
	jsonv1.ParseTimeWithLooseRFC3339, jsonv1.UnmarshalArrayFromAnyLength,
}

// Setup returns what the engine needs to follow opts, or nil if it cannot follow them.
func Setup(opts []json.Options) *setup.Options {
	options := json.JoinOptions(opts...)
	if !canFollow(options) {
		return nil
	}
	tags := tagReading{
		omitsZero:       isOn(options, json.OmitZeroStructFields),
		ignoresCase:     isOn(options, json.MatchCaseInsensitiveNames),
		heedsDelimiters: isOn(options, jsonv1.MatchCaseSensitiveDelimiter),
	}
	key := plan.Key{Rules: rules.JSONv2.Over(0), Fields: tags}
	for _, s := range switches {
		if isOn(options, s.option) {
			key.Rules = key.Rules.With(s.behaviours, s.means)
		}
	}
	plans := plansFor(key)
	o := &setup.Options{Gap: "\t", Referee: &referee{
		plans:         plans,
		tags:          tags,
		compact:       json.JoinOptions(options, jsontext.Multiline(false), jsontext.SpaceAfterColon(false)),
		methodOptions: sync.OnceValue(func() *marshalto.Options { return marshalto.NewOptions(options) }),
	}}
	if gap, isSet := json.GetOption(options, jsontext.WithIndent); isSet {
		o.Gap = gap
	}
	o.Prefix, _ = json.GetOption(options, jsontext.WithIndentPrefix)
	_ = o.Prepare(plans, new(selection.Options)) // only a selection can fail
	return o
}

func isOn(options json.Options, option switchOption) bool {
	on, _ := json.GetOption(options, option)
	return on
}

// canFollow reports whether options differ from the defaults only where the engine allows any
// value. It compares them whole, so an option that it has never heard of counts as a difference.
func canFollow(options json.Options) bool {
	defaults := json.JoinOptions(json.DefaultOptionsV2(), json.StringifyNumbers(false), json.WithMarshalers(nil),
		jsontext.CanonicalizeRawInts(false), jsontext.CanonicalizeRawFloats(false), jsontext.ReorderRawObjects(false),
		jsontext.SpaceAfterComma(false), jsontext.SpaceAfterColon(isOn(options, jsontext.Multiline)))
	free := json.JoinOptions(jsontext.WithIndent(""), jsontext.WithIndentPrefix(""), json.WithUnmarshalers(nil))
	for _, s := range switches {
		free = json.JoinOptions(free, s.option(false))
	}
	for _, option := range freeSwitches {
		free = json.JoinOptions(free, option(false))
	}
	return reflect.DeepEqual(json.JoinOptions(defaults, options, free), json.JoinOptions(defaults, free))
}

// caches holds a *plan.Cache for each plan.Key. The switches allow only so many keys.
var caches sync.Map

// noTypes has the root package's types written through their methods, like anyone else's.
var noTypes = &public.Types{AsSequence: func(reflect.Type) *public.Sequence { return nil }}

func plansFor(key plan.Key) *plan.Cache {
	plans, isKnown := caches.Load(key)
	if !isKnown {
		plans, _ = caches.LoadOrStore(key, plan.NewCache(key, noTypes))
	}
	return plans.(*plan.Cache)
}

// MethodOptions implements setup.Referee.
func (r *referee) MethodOptions() *marshalto.Options {
	return r.methodOptions()
}
