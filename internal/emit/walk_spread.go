package emit

import (
	"encoding/json"
	"unicode/utf8"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// From Go 1.27, the tag option embed spreads the members of a map or of a RawMessage
// after a struct's own.

// listSpread adds those members to the struct's properties, which start at base.
func (w *walker) listSpread(v plan.Value, base int, list *entries, state *selection.State, at *position) (f *failure.Failure) {
	switch spread := (plan.Value{Plan: v.Plan.Spread.Plan, Ptr: v.Plan.Spread.Locate(v.Ptr)}); {
	case spread.Ptr == nil:
		return nil
	case spread.Plan.Kind == plan.Map:
		f = w.listEntriesOf(spread, list, state, at)
	default:
		f = w.listRawMembers(*(*json.RawMessage)(spread.Ptr), state)
	}
	if f != nil {
		return f
	}
	if w.rules.Has(plan.Canonical) {
		names := make([]string, 0, len(w.properties.items)-base)
		for _, p := range w.properties.items[base:] {
			names = append(names, p.key.Name)
		}
		if f = w.refuseRepeats(names); f != nil {
			return f
		}
	}
	if w.rules.Has(plan.JavaScript) {
		w.properties.items = w.properties.items[:base+len(w.asParsed(w.properties.items[base:]))]
	}
	if w.rules.Has(plan.SortKeys) {
		keyorder.SortBy(w.properties.items[base:], func(p *property) string { return w.quoter.Repair(p.name()) }, keyorder.CompareUTF16)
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
func (w *walker) listRawMembers(raw json.RawMessage, state *selection.State) *failure.Failure {
	if len(raw) == 0 {
		return nil
	}
	text, canonical := w.ownText(wire.View(raw)), w.rules.Has(plan.Canonical)
	options := parse.Options{Types: w.plans.Types, KeepInvalid: canonical && w.config.HasPaths}
	members, isObject, err := parse.Members(text, options)
	switch {
	case err != nil && err.IsTooDeep():
		return &failure.Failure{Cause: failure.ErrTooDeep, Bare: failure.Unsupported(raw, err.Error()).Cause}
	case err != nil && !w.config.hidesSecrets():
		return failure.Unsupported(raw, err.Error())
	case !isObject:
		return failure.Unsupported(raw, "embedded raw value must be a JSON object")
	case canonical && !options.KeepInvalid && !utf8.ValidString(text):
		return invalidOutput(text)
	case canonical: // a repeated key is an error even in a member that is not written
		if value, repeats, _ := parse.Text(text, options); repeats != nil {
			return w.refuseRepeat(value, repeats)
		}
	}
	for _, m := range members {
		if canonical {
			if f := w.checkCanonicalName(m.Key, state); f != nil {
				return f
			}
		}
		label, _ := w.compactor().Append(nil, m.KeyText, 0)
		if w.rules.Has(plan.JavaScript | plan.Canonical) {
			label = w.quoter.Append(nil, m.Key)
		}
		w.properties.push(1)[0] = property{
			key:     failure.Member(m.Key),
			member:  &plan.Member{Name: m.Key, Label: string(label), Plan: w.plans.RawMessage},
			address: unsafe.Pointer(new(json.RawMessage(m.ValueText))),
		}
	}
	return nil
}

// asParsed leaves properties as JSON.parse would: a repeated name has its first
// position and its last value, and array indices come first.
func (w *walker) asParsed(properties []property) []property {
	positions, kept := make(map[string]int, len(properties)), properties[:0]
	for _, p := range properties {
		name := w.quoter.Repair(p.key.Name)
		if i, repeated := positions[name]; repeated {
			kept[i] = p
		} else {
			positions[name], kept = len(kept), append(kept, p)
		}
	}
	keyorder.SortBy(kept, (*property).name, keyorder.CompareIndices)
	return kept
}
