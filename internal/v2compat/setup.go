//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package v2compat

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"reflect"
	"slices"
	"sync"

	"github.com/ecmajson/ecmajson/internal/marshalto"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// A compat is the setup.V2Compat for one set of options.
type compat struct {
	plans     *plan.Cache
	tags      tagReading
	compact   json.Options // the options without indentation and functions
	forKeys   json.Options // compact with the functions
	functions []Function
	// methodOptions is slow, and most programs never need it.
	methodOptions func() *marshalto.Options
}

type switchOption = func(bool) json.Options

// switches has the boolean options that stand for behaviours.
var switches = []struct {
	option     switchOption
	behaviours rules.Set
	means      bool // whether the behaviours are on if the option is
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

// tagSwitches are those that a tagReading follows.
var tagSwitches = []switchOption{json.OmitZeroStructFields, json.MatchCaseInsensitiveNames, jsonv1.MatchCaseSensitiveDelimiter}

// decodingSwitches affect only decoding.
var decodingSwitches = []switchOption{
	json.RejectUnknownMembers, jsonv1.MergeWithLegacySemantics, jsonv1.ParseBytesWithLooseRFC4648,
	jsonv1.ParseTimeWithLooseRFC3339, jsonv1.UnmarshalArrayFromAnyLength,
}

// Setup returns what the engine needs to follow opts, or nil if it cannot follow them. functions
// are those that the Marshalers in opts consist of. The result is not for a value that NeedsV2.
func Setup(opts []json.Options, functions []Function) *setup.Options {
	options := json.JoinOptions(opts...)
	if isOn(options, jsonv1.ReportErrorsWithLegacySemantics) {
		return setupForV1(options)
	}
	if !followedV2().allows(options) {
		return nil
	}
	tags := tagReading{
		omitsZero:       isOn(options, json.OmitZeroStructFields),
		ignoresCase:     isOn(options, json.MatchCaseInsensitiveNames),
		heedsDelimiters: isOn(options, jsonv1.MatchCaseSensitiveDelimiter),
	}
	key := plan.Key{Rules: rules.JSONv2.Over(0), Fields: tags, QuotesNumbers: isOn(options, json.StringifyNumbers)}
	functions = slices.DeleteFunc(slices.Clone(functions), Function.needsV2)
	for _, f := range functions {
		key.Hooked, key.HooksMarshal = key.Hooked.With(f.Type), true
	}
	for _, s := range switches {
		if isOn(options, s.option) {
			key.Rules = key.Rules.With(s.behaviours, s.means)
		}
	}
	plans := plansFor(key)
	forKeys := json.JoinOptions(options, jsontext.Multiline(false), jsontext.SpaceAfterColon(false))
	o := &setup.Options{Gap: "\t", V2Compat: &compat{
		plans:         plans,
		tags:          tags,
		compact:       json.JoinOptions(forKeys, noFunctions()),
		forKeys:       forKeys,
		functions:     functions,
		methodOptions: sync.OnceValue(func() *marshalto.Options { return marshalto.NewOptions(options) }),
	}}
	if gap, isSet := json.GetOption(options, jsontext.WithIndent); isSet {
		o.Gap = gap
	}
	o.Prefix, _ = json.GetOption(options, jsontext.WithIndentPrefix)
	_ = o.Prepare(plans, new(selection.Options)) // only a selection can fail
	return o
}

// noFunctions stands for WithMarshalers(nil), under which encoding/json/v2 panics at an any.
var noFunctions = sync.OnceValue(func() json.Options {
	return json.WithMarshalers(json.MarshalFunc(func(opaque) ([]byte, error) { return nil, nil }))
})

// setupForV1 is Setup for the options of encoding/json, which are Go's rules and need no V2Compat.
func setupForV1(options json.Options) *setup.Options {
	if !followedV1().allows(options) {
		return nil
	}
	set := rules.Go.Over(rules.NoToJSON).With(rules.EscapeHTML, isOn(options, jsontext.EscapeForHTML))
	o := new(setup.Options)
	_ = o.Prepare(plansFor(plan.Key{Rules: set}), new(selection.Options))
	return o
}

func isOn(options json.Options, option switchOption) bool {
	on, _ := json.GetOption(options, option)
	return on
}

// followed describes the options that the engine can follow.
type followed struct {
	unset  json.Options // what it means if an option is not given
	wanted json.Options
	free   json.Options // those that may have any value
}

var (
	followedV1 = sync.OnceValue(func() followed {
		return newFollowed(jsonv1.DefaultOptionsV1(), jsontext.EscapeForHTML(false))
	})
	followedV2 = sync.OnceValue(func() followed {
		free := []json.Options{jsontext.WithIndent(""), jsontext.WithIndentPrefix(""), json.StringifyNumbers(false), json.WithMarshalers(nil)}
		for _, s := range switches {
			free = append(free, s.option(false))
		}
		for _, option := range tagSwitches {
			free = append(free, option(false))
		}
		return newFollowed(json.DefaultOptionsV2(), free...)
	})
)

func newFollowed(wanted json.Options, free ...json.Options) followed {
	for _, option := range decodingSwitches {
		free = append(free, option(false))
	}
	// A method's Encoder has some options of its own, which have no name and change no value's text.
	free = append(free, json.WithUnmarshalers(nil), marshalto.NewOptions().Plain())
	return followed{
		json.JoinOptions(json.DefaultOptionsV2(), json.StringifyNumbers(false), json.OmitZeroStructFields(false), json.WithMarshalers(nil),
			jsontext.CanonicalizeRawInts(false), jsontext.CanonicalizeRawFloats(false), jsontext.ReorderRawObjects(false),
			jsontext.Multiline(false), jsontext.SpaceAfterComma(false)),
		wanted,
		json.JoinOptions(free...),
	}
}

// allows reports whether options differ from the wanted ones only where they are free to. It
// compares them whole, so an option that it has never heard of counts as a difference.
func (f followed) allows(options json.Options) bool {
	colon := jsontext.SpaceAfterColon(isOn(options, jsontext.Multiline))
	given, wanted := json.JoinOptions(f.unset, colon, options, f.free), json.JoinOptions(f.unset, colon, f.wanted, f.free)
	return marshalto.ContentOf(given) == marshalto.ContentOf(wanted)
}

// caches holds a *plan.Cache for each plan.Key. The switches, and the types in a program, allow only so many keys.
var caches sync.Map

// noTypes has the root package's types written through their methods, like anyone else's.
// Its objects are only for parsing the text of a spread field.
var noTypes = &ordered.Types{
	AsSequence: func(reflect.Type) *ordered.Sequence { return nil },
	NewObject:  func(o *ordered.Object) any { return o },
	AsObject: func(v any) *ordered.Object {
		o, _ := v.(*ordered.Object)
		return o
	},
}

func plansFor(key plan.Key) *plan.Cache {
	plans, isKnown := caches.Load(key)
	if !isKnown {
		plans, _ = caches.LoadOrStore(key, plan.NewCache(key, noTypes))
	}
	return plans.(*plan.Cache)
}

// MethodOptions implements setup.V2Compat.
func (r *compat) MethodOptions() *marshalto.Options {
	return r.methodOptions()
}
