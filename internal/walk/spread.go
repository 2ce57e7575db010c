package walk

import (
	"encoding/json"
	"unicode/utf8"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/entries"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// From Go 1.27, the tag option embed spreads the members of a map or of a RawMessage
// after a struct's own.

// listSpread adds those members to the struct's own, which start at base.
func (w *Walker) listSpread(v plan.Value, base int, list *entries.List, state *selection.State) (f *failure.Failure) {
	own := len(w.members)
	switch spread := (plan.Value{Plan: v.Plan.Spread.Plan, Ptr: v.Plan.Spread.Locate(v.Ptr)}); {
	case spread.Ptr == nil:
		return nil
	case spread.Plan.Kind == plan.Map:
		f = w.listEntries(spread, list, state)
	default:
		f = w.listRawMembers(*(*json.RawMessage)(spread.Ptr), state)
	}
	if f != nil {
		return f
	}
	for i := own; i < len(w.members); i++ {
		w.members[i].masked = v.Plan.Spread.Masked
	}
	if w.Rules.Has(rules.RefuseRepeats) {
		names := make([]string, 0, len(w.members)-base)
		for _, m := range w.members[base:] {
			names = append(names, m.key.Name)
		}
		f = w.Entries.RefuseRepeats(names)
		if f != nil {
			return f
		}
	}
	if w.Rules.Has(rules.MergeRepeats) {
		w.members = w.members[:base+len(w.asParsed(w.members[base:]))]
	}
	if w.Rules.Has(rules.SortKeys) {
		keyorder.SortBy(w.members[base:], func(m *member) string { return w.Quoter.Repair(m.name()) }, keyorder.CompareUTF16)
	}
	return nil
}

// spreadIdentity returns the identity of a struct's spread map. If the struct is held by
// value, that map may be the only part of a cycle that has an identity.
func spreadIdentity(v plan.Value) failure.Identity {
	if spread := v.Plan.Spread; spread != nil && spread.Plan.Kind == plan.Map {
		if m := spread.Locate(v.Ptr); m != nil {
			return failure.Identity{Address: layout.PointerAt(m), Type: spread.Plan.Type, Length: failure.OfMap}
		}
	}
	return failure.Identity{}
}

// listRawMembers gives each member of an object's text a RawMessage of its own.
func (w *Walker) listRawMembers(raw json.RawMessage, state *selection.State) *failure.Failure {
	if len(raw) == 0 {
		return nil
	}
	text, isStrict := w.ownText(wire.View(raw)), w.Rules.Has(rules.StrictText)
	options := parse.Options{Types: w.Plans.Types, KeepInvalid: isStrict && w.Options.HasPaths}
	members, isObject, err := parse.Members(text, options)
	switch {
	case err != nil && err.IsTooDeep():
		return &failure.Failure{Cause: failure.ErrTooDeep, Bare: failure.Unsupported(raw, err.Error()).Cause}
	case err != nil && !w.Options.HidesSecrets():
		return failure.Unsupported(raw, err.Error())
	case !isObject:
		return failure.Unsupported(raw, "embedded raw value must be a JSON object")
	case isStrict && !options.KeepInvalid && !utf8.ValidString(text):
		return invalidText(text)
	case w.Rules.Has(rules.RefuseRepeats): // a repeated key is an error even in a member that is not written
		if value, repeats, _ := parse.Text(text, options); repeats != nil {
			return w.refuseRepeat(value, repeats)
		}
	}
	for _, m := range members {
		if isStrict {
			if f := w.Entries.CheckName(m.Key, state); f != nil {
				return f
			}
		}
		label, _ := w.Compactor().Append(nil, m.KeyText, 0)
		if w.Rules.Has(rules.Reencode) {
			label = w.Quoter.Append(nil, m.Key)
		}
		*w.pushMember() = member{
			key:     failure.Member(m.Key),
			field:   &plan.Member{Name: m.Key, Label: string(label), Plan: w.Plans.RawMessage},
			address: unsafe.Pointer(new(json.RawMessage(m.ValueText))),
		}
	}
	return nil
}

// asParsed leaves members as JSON.parse would: a repeated name has its first
// place and its last value, and array indices come first.
func (w *Walker) asParsed(members []member) []member {
	indices, kept := make(map[string]int, len(members)), members[:0]
	for _, m := range members {
		name := w.Quoter.Repair(m.key.Name)
		if i, repeated := indices[name]; repeated {
			kept[i] = m
		} else {
			indices[name], kept = len(kept), append(kept, m)
		}
	}
	keyorder.SortBy(kept, (*member).name, keyorder.CompareIndices)
	return kept
}
