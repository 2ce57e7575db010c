package ecmajson

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/fields"
)

// A member is a field of a struct that JSON shows.
type member struct {
	name   string
	label  string // the name in quotes
	plan   *plan
	via    []uintptr // see fields.Field
	offset uintptr
	// omitted, if not nil, reports whether omitempty or omitzero drops a value.
	omitted func(unsafe.Pointer) bool
	// zeroPart, if it has a size, is zero just when omitted is true.
	zeroPart part
}

// A part is a run of bytes within a value.
type part struct {
	offset, size uintptr
}

func (c *planCache) fillStruct(p *plan) {
	resolved := fields.Of(p.typ)
	if resolved.Err != nil {
		p.kind, p.err = kindUnsupported, resolved.Err
		return
	}
	p.members = make([]member, len(resolved.Fields))
	for i, field := range resolved.Fields {
		p.members[i] = c.memberFor(field, p.site)
	}
	if c.rules.has(asJavaScript) {
		slices.SortStableFunc(p.members, func(a, b member) int { return compareIndexKeys(a.name, b.name) })
	}
	if resolved.Spread != nil {
		// Its own methods do not count, so a map is compiled without its name.
		t, via, offset := resolved.Spread.Type, resolved.Spread.Via, resolved.Spread.Offset
		if t.Kind() == reflect.Pointer {
			t, via, offset = t.Elem(), append(slices.Clip(via), offset), 0
		}
		if t.Kind() == reflect.Map {
			t = reflect.MapOf(t.Key(), t.Elem())
		}
		p.spread = &member{plan: c.planFor(t, site{}), via: via, offset: offset}
	}
}

func (c *planCache) memberFor(field fields.Field, parent site) member {
	at := site{addressable: parent.addressable || len(field.Via) > 0, quoted: field.Quoted}
	m := member{
		name:   field.Name,
		label:  string(c.quoter.Append(nil, field.Name)),
		plan:   c.planFor(field.Type, at),
		via:    field.Via,
		offset: field.Offset,
	}
	var isEmpty, isZero func(unsafe.Pointer) bool
	if field.OmitEmpty {
		isEmpty = emptyTest(m.plan)
	}
	if field.OmitZero {
		isZero = zeroTest(m.plan, at.addressable)
	}
	switch {
	case isEmpty != nil && isZero != nil:
		m.omitted = func(p unsafe.Pointer) bool { return isEmpty(p) || isZero(p) }
	case isEmpty != nil:
		m.omitted = isEmpty
	default:
		m.omitted = isZero
	}
	if m.omitted != nil && (isZero == nil || !dialect.Has(field.Type, isZeroerType, true)) {
		m.zeroPart = partThatOmits(field.Type, field.OmitEmpty)
	}
	return m
}

// locate returns the member's address within the struct at p, or nil if it is
// omitted or lies behind a nil pointer.
func (m *member) locate(p unsafe.Pointer) unsafe.Pointer {
	for _, offset := range m.via {
		if p = pointerAt(unsafe.Add(p, offset)); p == nil {
			return nil
		}
	}
	p = unsafe.Add(p, m.offset)
	if m.zeroPart.size != 0 && isZero(unsafe.Add(p, m.zeroPart.offset), uint8(m.zeroPart.size)) ||
		m.zeroPart.size == 0 && m.omitted != nil && m.omitted(p) {
		return nil
	}
	return p
}

// aim sets a zero t to the member's value, at the address that locate gave. An
// embedded pointer can close a cycle, so what lies behind one has an identity.
func (m *member) aim(t *target, p unsafe.Pointer) {
	if t.ref = (ref{m.plan, p}); len(m.via) > 0 {
		t.pointee = t.ref
	}
}

// emptyTest returns the test of omitempty, or nil if no value is empty.
func emptyTest(p *plan) func(unsafe.Pointer) bool {
	switch p.typ.Kind() {
	case reflect.Struct, reflect.Func, reflect.Chan, reflect.UnsafePointer, reflect.Complex64, reflect.Complex128:
		return nil
	case reflect.Array:
		if p.typ.Len() > 0 {
			return nil
		}
		return func(unsafe.Pointer) bool { return true }
	case reflect.Map:
		return func(v unsafe.Pointer) bool { return mapLength(pointerAt(v)) == 0 }
	case reflect.Slice:
		return func(v unsafe.Pointer) bool { _, length := sliceAt(v); return length == 0 }
	}
	return plainZeroTest(p)
}

type isZeroer interface{ IsZero() bool }

var isZeroerType = reflect.TypeFor[isZeroer]()

// zeroTest returns the test of omitzero.
func zeroTest(p *plan, addressable bool) func(unsafe.Pointer) bool {
	if !dialect.Has(p.typ, isZeroerType, true) {
		return plainZeroTest(p)
	}
	if p.kind == kindInterface || p.kind == kindPointer {
		return func(v unsafe.Pointer) bool {
			if pointerAt(v) == nil {
				return true
			}
			var value any
			if p.kind == kindPointer {
				value = p.view(v)
			} else {
				value = interfaceAt(v, true)
			}
			held := reflect.ValueOf(value)
			return held.Kind() == reflect.Pointer && held.IsNil() || value.(isZeroer).IsZero()
		}
	}
	on := receiverFor(p, isZeroerType, addressable)
	return func(v unsafe.Pointer) bool { return on.at(v).(isZeroer).IsZero() }
}

func plainZeroTest(p *plan) func(unsafe.Pointer) bool {
	switch p.typ.Kind() {
	case reflect.Interface:
		return func(v unsafe.Pointer) bool { return pointerAt(v) == nil }
	case reflect.Float32, reflect.Float64:
		return func(v unsafe.Pointer) bool { return floatAt(ref{p, v}) == 0 }
	}
	return func(v unsafe.Pointer) bool { return reflect.ValueOf(p.view(v)).IsZero() }
}

// partThatOmits returns the part of a t that is zero just when the value is
// empty, or else zero. It is the fast equal of the two tests above, where a
// step has one.
func partThatOmits(t reflect.Type, empty bool) part {
	const word = unsafe.Sizeof(uintptr(0))
	switch k := t.Kind(); {
	case k == reflect.String, k == reflect.Slice && empty:
		return part{lengthOffset, word}
	case k == reflect.Pointer, k == reflect.Interface, k == reflect.Slice, k == reflect.Map && !empty:
		return part{0, word}
	case reflect.Bool <= k && k <= reflect.Uintptr:
		return part{0, t.Size()}
	}
	return part{}
}
