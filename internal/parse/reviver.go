package parse

import (
	"math"
	"strconv"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Reviver is the function of the option ecmajson.Reviver.
type Reviver = func(holder any, key string, value any, source string) (any, error)

// Revive reads a whole text, and then passes each of its values through reviver.
// It returns an Error for a malformed text, and a Failure if reviving fails.
func Revive(text string, options Options, reviver Reviver) (any, *Error, *failure.Failure) {
	p := parser{Options: options, text: text, recording: true}
	value, err := p.document()
	if err != nil {
		return nil, err, nil
	}
	r := reviverCall{options.Types, reviver}
	root := r.recordOf(value)
	value, f := r.revive(r.types.NewObject(ordered.Holding(root.value)), "", root.value, root, 0)
	return value, nil, f
}

// A reviverCall is the state of one Revive.
type reviverCall struct {
	types   *ordered.Types
	reviver Reviver
}

// A record remembers a value as it was parsed, so that the reviver can be given its
// source text if it is still unchanged. ECMA-262 calls it a JSON Parse Record.
type record struct {
	value    any
	source   string          // of a primitive
	elements []*record       // of an array
	members  *ordered.Object // of an object; its values are records
}

// recordedValue is like unrecordedValue, but returns a string, number, bool or null wrapped
// in a *record that has its source text.
func (p *parser) recordedValue(depth int) any {
	first := p.peek()
	start := p.at
	value := p.unrecordedValue(depth)
	if first == '{' || first == '[' || p.err != nil {
		return value
	}
	return &record{value: value, source: p.text[start:p.at]}
}

// recordOf returns the record of v, which came from recordedValue. It also replaces
// each *record inside v with the value that it wraps.
func (r *reviverCall) recordOf(v any) *record {
	if primitive, ok := v.(*record); ok {
		return primitive
	}
	container := &record{value: v}
	if elements, ok := v.([]any); ok {
		container.elements = make([]*record, len(elements))
		for i := range elements {
			container.elements[i] = r.recordOf(elements[i])
			elements[i] = container.elements[i].value
		}
		return container
	}
	// A newly parsed Object is already in order, so Snapshot returns its own entries and
	// not a copy. Assigning to them changes the Object.
	entries := r.types.AsObject(v).Snapshot().Entries
	for i := range entries {
		entries[i].Value = r.recordOf(entries[i].Value)
	}
	container.members, _ = ordered.Build(entries, false)
	for i := range entries {
		entries[i].Value = entries[i].Value.(*record).value
	}
	return container
}

// describes reports whether v is still the value that was parsed. It is SameValue
// of ECMA-262.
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

// revive calls the reviver for everything inside value, and then for value itself. It
// is InternalizeJSONProperty of ECMA-262. parsed is the record of what the text had in
// this place, or nil if it had nothing.
func (r *reviverCall) revive(holder any, key string, value any, parsed *record, depth int) (any, *failure.Failure) {
	if !parsed.describes(value) {
		parsed = &record{}
	}
	elements, isArray := value.([]any)
	object := r.types.AsObject(value)
	if (isArray || object != nil) && depth >= wire.MaxDepth { // Only a reviver can have made the value this deep.
		return nil, failure.New(failure.ErrTooDeep)
	}
	for i := range elements {
		var child *record
		if i < len(parsed.elements) {
			child = parsed.elements[i]
		}
		revived, f := r.revive(value, strconv.Itoa(i), elements[i], child, depth+1)
		if f != nil {
			return nil, f.Under(failure.Key{Index: i})
		}
		elements[i] = revived
	}
	if object != nil {
		if f := r.reviveMembers(value, object, parsed, depth); f != nil {
			return nil, f
		}
	}
	revived, err := r.reviver(holder, key, value, parsed.source)
	if err != nil {
		return nil, &failure.Failure{Cause: err, Origin: failure.InOption}
	}
	return revived, nil
}

func (r *reviverCall) reviveMembers(holder any, object *ordered.Object, parsed *record, depth int) *failure.Failure {
	keys := object.Snapshot()
	for i := range keys.Entries {
		key := keys.Entries[i].Key
		value, present := keys.Value(i)
		if !present {
			value = r.types.Undefined
		}
		member, _ := parsed.members.Get(key)
		child, _ := member.(*record)
		switch revived, f := r.revive(holder, key, value, child, depth+1); {
		case f != nil:
			return f.Under(failure.Member(key))
		case revived == r.types.Undefined:
			object.Delete(key)
		default:
			object.Set(key, revived)
		}
	}
	return nil
}
