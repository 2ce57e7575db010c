package plan

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Hook is one ToJSONFor that matches a type.
type Hook struct {
	// Index is its position among the ToJSONFor options.
	Index int
	// Result is the plan for a result of the argument's own type. Such a result is addressable if
	// the argument was, and keeps the quotes of the tag option string.
	Result   *Plan
	receiver Receiver
	// copied is set where the function gets an interface around the value. It may
	// keep that, so the interface must not point into the user's memory.
	copied *Plan
}

// Argument returns the value at p as the hook's function takes it.
func (h *Hook) Argument(p unsafe.Pointer) any {
	if h.copied != nil {
		return h.copied.CopyOf(p)
	}
	return h.receiver.At(p)
}

// matchingHooks returns the indices of the ToJSONFor options that apply to t.
//
// A pointer is normally followed first, and the options for both X and *X are matched
// against the X that it points to. So the first option given wins, and no function gets a
// nil pointer.
func (c *Cache) matchingHooks(t reflect.Type) (indices []int) {
	if t.Kind() == reflect.Interface || t == reflect.TypeOf(c.Types.Undefined) {
		return nil
	}
	for i, hooked := range c.hookTypes {
		if matches(hooked, t) {
			indices = append(indices, i)
		}
	}
	if len(indices) > 0 && t.Kind() == reflect.Pointer && c.matchesEarlierBehind(t, indices[0]) {
		return nil
	}
	return indices
}

func matches(hooked, t reflect.Type) bool {
	switch {
	case t.Kind() == reflect.Pointer:
		// Only these pointers must be matched before they are followed.
		return hooked == t && (t.Name() != "" || t.Elem().Kind() == reflect.Pointer || t.Elem().Kind() == reflect.Interface)
	case hooked.Kind() == reflect.Interface:
		return dialect.Has(t, hooked, true)
	}
	return hooked == t || hooked.Kind() == reflect.Pointer && hooked.Name() == "" && hooked.Elem() == t
}

// matchesEarlierBehind reports whether an option before the one at index matches a
// type that the pointer type t leads to.
func (c *Cache) matchesEarlierBehind(t reflect.Type, index int) bool {
	for hops := 0; t.Kind() == reflect.Pointer && hops < wire.MaxDepth; hops++ { // a type can point to itself
		t = t.Elem()
		if t.Kind() != reflect.Interface && slices.ContainsFunc(c.hookTypes[:index], func(hooked reflect.Type) bool { return matches(hooked, t) }) {
			return true
		}
	}
	return false
}

func (c *Cache) hooksFor(p *Plan) (hooks []Hook) {
	// A value that was reached through a pointer is given as that pointer, so that an
	// error, for one, still equals the variable that it came from.
	viaPointer := p.Access.declared != nil && p.Access.Addressable
	for _, index := range c.matchingHooks(p.Type) {
		h := Hook{Index: index, Result: p}
		switch hooked := c.hookTypes[index]; {
		case hooked == p.Type:
			h.receiver.boxing = p.Boxing
		case hooked.Kind() == reflect.Interface && p.Type.Implements(hooked) && !viaPointer:
			h.copied = p
		default:
			h.receiver = pointerReceiver(p.Type, p.Access.Addressable)
			h.Result = c.planFor(reflect.PointerTo(p.Type), Access{Quoted: p.Access.Quoted})
		}
		hooks = append(hooks, h)
	}
	return hooks
}

// HookType returns the T of the ToJSONFor that h stands for.
func (c *Cache) HookType(h Hook) reflect.Type {
	return c.hookTypes[h.Index]
}

// FunctionType returns the T of the MarshalFunc that encodes t, or nil.
func (c *Cache) FunctionType(t reflect.Type) reflect.Type {
	if matching := c.matchingHooks(t); c.hooksMarshal && len(matching) > 0 {
		return c.hookTypes[matching[0]]
	}
	return nil
}

// functionFor returns the Method that calls the MarshalFunc for p. One for an interface gets a pointer.
func (c *Cache) functionFor(p *Plan) Method {
	index := c.matchingHooks(p.Type)[0]
	hooked, receiver := c.hookTypes[index], Receiver{boxing: p.Boxing}
	if hooked != p.Type {
		receiver = pointerReceiver(p.Type, p.Access.Addressable)
	}
	return Method{Receiver: receiver, Name: dialect.MarshalJSON, Blamed: reflect.PointerTo(hooked), Function: index}
}
