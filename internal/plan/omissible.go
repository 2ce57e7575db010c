package plan

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/fields"
	"github.com/ecmajson/ecmajson/internal/layout"
)

// Under rules.OmitEmptyJSON, the tag option omitempty drops a member whose text is null, "", [] or {}.
// For most types a look at the Go value tells. The others are written, and perhaps taken back.

// omitEmptyJSON completes a member whose tag has omitempty. It looks at types and not at their
// plans, because the plan of a recursive type is not yet filled in.
func (c *Cache) omitEmptyJSON(m *Member, tag dialect.Tag, access Access) {
	p := m.Plan
	tag.OmitEmpty = isEmptyByLength(p.Kind, p.Type) || p.Type.Kind() == reflect.Pointer || p.Type.Kind() == reflect.Interface
	m.omission = omissionOf(p, tag, access.Addressable)
	t, kind := p.Type, p.Kind
	if kind == Pointer {
		t, access = t.Elem(), Access{Addressable: true, Quoted: access.Quoted}
		kind, _ = c.classify(t, access)
		if kind != Unsupported && isEmptyByLength(kind, t) {
			m.alsoOmitPointerToEmpty(t)
			return
		}
	} else if isEmptyByLength(kind, t) {
		return
	}
	if c.mayBeEmpty(kind, t) {
		m.Plan = &Plan{Kind: Omissible, Size: p.Size, Type: p.Type, Elem: p, cache: c}
	}
}

// isEmptyByLength reports whether a value is omitted just when its length is zero.
func isEmptyByLength(kind Kind, t reflect.Type) bool {
	switch t.Kind() {
	case reflect.String, reflect.Slice, reflect.Array, reflect.Map:
		if kind == Unsupported { // An empty value is omitted before its type can be refused.
			return !dialect.HasAnyMethod(t)
		}
		return slices.Contains([]Kind{String, Bytes, ByteArray, Slice, Array, Map}, kind)
	}
	return false
}

// alsoOmitPointerToEmpty extends the omission of a nil pointer to one whose t has no length.
func (o *omission) alsoOmitPointerToEmpty(t reflect.Type) {
	isNil, isEmpty := o.test, emptyTest(t)
	if isEmpty == nil {
		return
	}
	o.test = func(v unsafe.Pointer) bool { return isNil(v) || isEmpty(layout.PointerAt(v)) }
	if t.Kind() == reflect.String || t.Kind() == reflect.Slice {
		o.quick.size = PointedLength
	} else {
		o.quickDecides = false
	}
}

func (c *Cache) mayBeEmpty(kind Kind, t reflect.Type) bool {
	if kind == Struct {
		return !slices.ContainsFunc(c.fields.Of(t).Fields, c.isAlwaysWritten)
	}
	return !isNeverEmpty(kind) && kind != Unsupported && (kind != Marshaler || !wrapsTime(t))
}

func isNeverEmpty(kind Kind) bool {
	return slices.Contains([]Kind{Bool, Int, Uint, Float, Number, Time}, kind)
}

func (c *Cache) isAlwaysWritten(field fields.Field) bool {
	kind, _ := c.classify(field.Type, Access{})
	return len(field.Via) == 0 && !field.OmitZero && (!field.OmitEmpty || isNeverEmpty(kind))
}
