package plan

import (
	"reflect"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/fields"
	"github.com/ecmajson/ecmajson/internal/selection"
)

// A method knows nothing of the tags that View and MaskTag read, and often hands its struct to
// encoding/json. This file decides what becomes of a type whose method could show a hidden field.

// A Guard keeps a method from showing a hidden field. It belongs to a plan of the kind Guarded, whose
// Otherwise is the plan that calls the method.
type Guard struct {
	// Filter hides members in the method's output. If it is nil, the method is not called, and
	// StandIn is written in place of the value.
	Filter  *selection.State
	StandIn Value
}

// guardFor returns the Guard that t needs as a value of the given kind, or the reason to refuse t, or neither.
func (c *Cache) guardFor(t reflect.Type, kind Kind) (guard *Guard, refusal string) {
	switch {
	case c.reading.Hiders == "":
		return nil, ""
	case kind == ToJSONer:
		return c.guardWhole(c.reading.Hiders.OfMethod(t, fields.ToJSON)), ""
	case kind == Map && dialect.KeysHaveText(t.Key()):
		t = t.Key()
	case kind != Marshaler && kind != MarshalerTo && kind != TextMarshaler:
		return nil, ""
	}
	found := c.reading.Hiders.Search(t, kind == TextMarshaler, c.elementOf)
	switch {
	case found.Field == "":
		return nil, ""
	case !found.IsWrapped || kind == Map: // masked keys would all be the same
		return nil, "the marshal method of " + t.String() + " may show the field " + found.Field + ", which View or MaskTag hides; use ToJSONFor to say how the value is written"
	case found.Whole != fields.Shown || !found.Paths.HasPaths():
		return c.guardWhole(found.Whole), ""
	}
	filter, err := selection.Compile(&found.Paths, c.Quoter)
	if err != nil { // the names pass the limits on paths
		return c.guardWhole(fields.Masked), ""
	}
	return &Guard{Filter: filter}, ""
}

func (c *Cache) guardWhole(v fields.Visibility) *Guard {
	standIn := c.standIn(v)
	if standIn == nil {
		return nil
	}
	return &Guard{StandIn: c.planFor(reflect.TypeOf(standIn), Access{pastHooks: true}).ContentOf(standIn)}
}

// StandInFor returns what is written for a value of type t in place of the result of its method, if that
// is promoted from a hidden field. Otherwise it returns nil.
func (c *Cache) StandInFor(t reflect.Type, method fields.Method) any {
	return c.standIn(c.reading.Hiders.OfMethod(t, method))
}

// Reading returns the way in which c reads tags.
func (c *Cache) Reading() fields.Reading {
	return c.reading
}

// standIn returns what is written for a value that is hidden as a whole, or nil for one that is shown.
func (c *Cache) standIn(v fields.Visibility) any {
	return [...]any{fields.Shown: nil, fields.Masked: selection.MaskText, fields.Omitted: c.Types.Undefined}[v]
}

// guardedBy returns a plan that leads through guard to p, or p itself if guard is nil.
func (p *Plan) guardedBy(guard *Guard) *Plan {
	if guard == nil {
		return p
	}
	return &Plan{
		Kind: Guarded, Guard: guard, Otherwise: p,
		Boxing: p.Boxing, Size: p.Size, Type: p.Type, Access: p.Access, WatchFrom: p.WatchFrom, cache: p.cache,
	}
}

// elementOf returns the type of what a pointer, an array, a slice, a map or a sequence holds. For
// any other type it returns nil.
func (c *Cache) elementOf(t reflect.Type) reflect.Type {
	switch t.Kind() {
	case reflect.Pointer, reflect.Array, reflect.Slice, reflect.Map:
		return t.Elem()
	}
	sequence := c.Types.AsSequence(t)
	if sequence != nil {
		return sequence.Element
	}
	return nil
}
