package ecmajson

import (
	"math"
	"strconv"
	"unsafe"
)

// A ParseOption changes what [Parse] returns. The last of a kind wins, and a
// nil ParseOption does nothing.
type ParseOption func(*parseSettings)

type parseSettings struct {
	reviver func(holder any, key string, value any, source string) (any, error)
}

// Reviver has fn choose what [Parse] keeps for each value, as a function given
// to JSON.parse does. It runs after the whole text is parsed: children first,
// in property order, and the root last with the key "". Returning [Undefined]
// deletes a member; in an array, and at the root, Undefined stays. An error of
// fn's comes back in a [*PathError]. A nil fn means no reviver.
//
// holder is the [*Object] or []any that holds value. source is the token's own
// text for a primitive that is still the one parsed, and else "".
func Reviver(fn func(holder any, key string, value any, source string) (any, error)) ParseOption {
	return func(s *parseSettings) { s.reviver = fn }
}

func parseWith(text string, opts []ParseOption) (any, error) {
	var s parseSettings
	for _, option := range opts {
		if option != nil {
			option(&s)
		}
	}
	p := parser{text: text, recording: s.reviver != nil}
	value, err := p.document(0)
	if err != nil || s.reviver == nil {
		return value, err
	}
	root := recordOf(value)
	value, f := s.internalize(new(Object).Set("", root.value), "", root.value, root, 0)
	if f != nil {
		return nil, f.err(false)
	}
	return value, nil
}

// A record is a value as it was parsed: ECMA-262's JSON Parse Record.
type record struct {
	value    any
	source   string    // of a primitive
	elements []*record // of an array
	members  *Object   // of an object; its values are records
}

// recordedValue is parser.value, but wraps a primitive in its record.
func (p *parser) recordedValue(depth int) any {
	first := p.peek()
	start := p.at
	value := p.bareValue(depth)
	if first == '{' || first == '[' || p.err != nil {
		return value
	}
	return &record{value: value, source: p.text[start:p.at]}
}

// recordOf unwraps the primitives within v, and returns the record of v.
func recordOf(v any) *record {
	r := &record{value: v}
	switch v := v.(type) {
	case *record:
		return v
	case []any:
		r.elements = make([]*record, len(v))
		for i := range v {
			r.elements[i] = recordOf(v[i])
			v[i] = r.elements[i].value
		}
	case *Object:
		r.members = &Object{entries: make([]entry, len(v.entries))}
		for i, e := range v.entries {
			member := recordOf(e.value)
			r.members.entries[i], v.entries[i].value = entry{e.key, member}, member.value
		}
		r.members.reindex()
	}
	return r
}

// describes is SameValue of ECMA-262, for r's value and v.
func (r *record) describes(v any) bool {
	if r == nil {
		return false
	}
	switch parsed := r.value.(type) {
	case float64:
		now, ok := v.(float64)
		return ok && math.Float64bits(now) == math.Float64bits(parsed)
	case []any:
		now, ok := v.([]any)
		return ok && unsafe.SliceData(now) == unsafe.SliceData(parsed)
	}
	return r.value == v
}

// internalize is InternalizeJSONProperty. parsed may be nil.
func (s *parseSettings) internalize(holder any, name string, value any, parsed *record, depth int) (any, *failure) {
	if !parsed.describes(value) {
		parsed = &record{}
	}
	elements, isArray := value.([]any)
	object, _ := value.(*Object)
	if (isArray || object != nil) && depth >= maxDepth { // the reviver has added to the depth
		return nil, fail(ErrTooDeep)
	}
	for i := range elements {
		var child *record
		if i < len(parsed.elements) {
			child = parsed.elements[i]
		}
		revived, f := s.internalize(value, strconv.Itoa(i), elements[i], child, depth+1)
		if f != nil {
			return nil, f.under(key{index: i})
		}
		elements[i] = revived
	}
	if object != nil {
		if f := s.internalizeMembers(object, parsed, depth); f != nil {
			return nil, f
		}
	}
	revived, err := s.reviver(holder, name, value, parsed.source)
	if err != nil {
		return nil, fail(err)
	}
	return revived, nil
}

func (s *parseSettings) internalizeMembers(object *Object, parsed *record, depth int) *failure {
	fixed := object.fixKeys()
	for i := range fixed.entries {
		name := fixed.entries[i].key
		member, _ := parsed.members.Get(name)
		child, _ := member.(*record)
		switch revived, f := s.internalize(object, name, *fixed.current(i), child, depth+1); {
		case f != nil:
			return f.under(key{name, named})
		case revived == Undefined:
			object.Delete(name)
		default:
			object.Set(name, revived)
		}
	}
	return nil
}
