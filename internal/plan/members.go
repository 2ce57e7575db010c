package plan

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/fields"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
)

// A Member is a field of a struct that appears in its JSON.
type Member struct {
	Name  string
	Label string // the name as JSON, in quotes
	Plan  *Plan
	// NameText is a comma, the Label and a colon, if they fit. Storing it whole is faster than
	// copying the Label.
	NameText    [TextSize]byte
	NameTextLen uint8

	via    []uintptr // see fields.Field
	offset uintptr
	omission
}

func (c *Cache) fillStruct(p *Plan) {
	resolved := fields.Of(p.Type)
	if resolved.Refusal != "" {
		p.Kind, p.refusal = Unsupported, resolved.Refusal
		return
	}
	p.Members = make([]Member, len(resolved.Fields))
	for i, field := range resolved.Fields {
		access := Access{Addressable: p.Access.Addressable || len(field.Via) > 0, Quoted: field.Quoted}
		m := &p.Members[i]
		m.Name, m.Label = field.Name, string(c.Quoter.Append(make([]byte, 0, 512), field.Name))
		if lead := "," + m.Label + ":"; len(lead) <= TextSize && !c.Rules.Has(Indent) {
			m.NameTextLen = uint8(copy(m.NameText[:], lead))
		}
		m.Plan, m.via, m.offset = c.planFor(field.Type, access), field.Via, field.Offset
		m.omission = omissionOf(m.Plan, field.Tag, access.Addressable)
	}
	switch {
	case c.Rules.Has(SortKeys):
		keyorder.SortBy(p.Members, memberName, keyorder.CompareUTF16)
	case c.Rules.Has(JavaScript):
		keyorder.SortBy(p.Members, memberName, keyorder.CompareIndices)
	}
	if dialect.HasSpreads && resolved.Spread != nil {
		p.Spread = c.spreadOf(resolved.Spread)
	}
}

func memberName(m *Member) string {
	return m.Name
}

func (c *Cache) spreadOf(field *fields.Field) *Member {
	t, via, offset := field.Type, field.Via, field.Offset
	if t.Kind() == reflect.Pointer {
		t, via, offset = t.Elem(), append(slices.Clip(via), offset), 0
	}
	if t.Kind() == reflect.Map { // its own methods do not count, so it loses its name
		t = reflect.MapOf(t.Key(), t.Elem())
	}
	return &Member{Plan: c.planFor(t, Access{pastHooks: true}), via: via, offset: offset}
}

// Locate returns the member's address within the struct at p. It returns nil if a
// tag omits the member, or if the member lies behind a nil embedded pointer.
func (m *Member) Locate(p unsafe.Pointer) unsafe.Pointer {
	for _, offset := range m.via {
		if p = layout.PointerAt(unsafe.Add(p, offset)); p == nil {
			return nil
		}
	}
	p = unsafe.Add(p, m.offset)
	if m.quick.size != 0 && IsZero(unsafe.Add(p, m.quick.offset), m.quick.size) || m.test != nil && !m.quickDecides && m.test(p) {
		return nil
	}
	return p
}

// IsBehindPointer reports whether the member is promoted from an embedded pointer.
func (m *Member) IsBehindPointer() bool {
	return len(m.via) > 0
}
