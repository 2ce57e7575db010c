package ecmajson

import (
	"errors"
	"slices"
	"unicode/utf8"
	"unsafe"
)

// From Go 1.27, the tag option embed spreads the members of a map or of a
// RawMessage after a struct's own.

// listSpread adds them to the struct's properties, which start at base.
func (w *walker) listSpread(v ref, base int, values *source, depth int) *failure {
	spread := ref{v.plan.spread.plan, v.plan.spread.locate(v.ptr)}
	if spread.ptr == nil {
		return nil
	}
	var f *failure
	if spread.plan.kind == kindMap {
		f = w.listProperties(spread, values, &rootKey, depth)
	} else {
		f = w.listRawMembers(*(*RawMessage)(spread.ptr))
	}
	if f == nil && w.rules.has(asJavaScript) {
		w.properties = truncate(w.properties, base+len(w.asParsed(w.properties[base:])))
	}
	return f
}

// spreadIdentity returns that of a struct's spread map. A cycle may have no
// other, if the struct is held by value.
func spreadIdentity(v ref) identity {
	if spread := v.plan.spread; spread != nil && spread.plan.kind == kindMap {
		if m := spread.locate(v.ptr); m != nil {
			return identity{pointerAt(m), spread.plan.typ, aMap}
		}
	}
	return identity{}
}

// listRawMembers gives each member of an object's text a RawMessage of its own.
func (w *walker) listRawMembers(text RawMessage) *failure {
	if len(text) == 0 {
		return nil
	}
	p := parser{text: string(text)}
	members, err := p.rawMembers()
	if err != nil {
		f := unsupportedValue(text, err.Error())
		if errors.Is(err, ErrTooDeep) {
			f.cause, f.bare = ErrTooDeep, f.cause
		}
		return f
	}
	if w.rules.has(asCanonical) && !utf8.Valid(text) {
		return invalidOutput(p.text)
	}
	compactor := w.compactor()
	for _, raw := range members {
		m := &member{name: raw.name, plan: w.plans.rawMessage}
		label, _ := compactor.Append(nil, raw.label, 0)
		if w.rules.has(asJavaScript | asCanonical) {
			label = w.quoter.Append(nil, raw.name)
		}
		m.label = string(label)
		w.properties = append(w.properties, property{key: key{raw.name, named}, member: m, address: unsafe.Pointer(&raw.value)})
	}
	return nil
}

// asParsed leaves properties as JSON.parse would: a repeated name has its first
// place and its last value, and array indices come first.
func (w *walker) asParsed(properties []property) []property {
	places, kept := make(map[string]int, len(properties)), properties[:0]
	for _, p := range properties {
		name := w.quoter.Repair(p.key.name)
		if place, repeated := places[name]; repeated {
			kept[place] = p
		} else {
			places[name], kept = len(kept), append(kept, p)
		}
	}
	slices.SortStableFunc(kept, func(a, b property) int { return compareIndexKeys(a.key.name, b.key.name) })
	return kept
}

type rawMember struct {
	name, label string
	value       RawMessage
}

// rawMembers splits the text of an object.
func (p *parser) rawMembers() ([]rawMember, error) {
	value, err := p.document(0)
	if err != nil {
		return nil, err
	}
	if _, isObject := value.(*Object); !isObject {
		return nil, errNotAnObject
	}
	// The text is well-formed, so each delimiter is passed over unseen.
	var members []rawMember
	p.at = 0
	for p.peek() != '}' {
		if p.at++; p.peek() == '}' {
			break
		}
		start := p.at
		m := rawMember{name: p.string()}
		m.label = p.text[start:p.at]
		p.peek()
		p.at++
		start = p.at
		p.value(0)
		m.value = RawMessage(p.text[start:p.at])
		members = append(members, m)
	}
	return members, nil
}

var errNotAnObject = errors.New("embedded raw value must be a JSON object")
