package plan

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/fields"
	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/rules"
)

// A Member is a field of a struct that appears in its JSON.
type Member struct {
	Name  string
	Label string // the name as JSON, in quotes
	Plan  *Plan
	// Masked is true if the value is hidden wherever its struct stands. For a Spread, each of its values is.
	Masked   bool
	NameText NameText
	// IgnoresCase is true if a decoder would give the member the value of a name in another case.
	IgnoresCase bool

	via    []uintptr // see fields.Field
	offset uintptr
	omission
}

func (c *Cache) fillStruct(p *Plan) {
	resolved := c.fields.Of(p.Type)
	if resolved.Refusal != "" {
		p.Kind, p.refusal = Unsupported, resolved.Refusal
		return
	}
	p.Members = make([]Member, len(resolved.Fields))
	for i, field := range resolved.Fields {
		access := Access{Addressable: p.Access.Addressable || len(field.Via) > 0, Quoted: field.Quoted}
		m := &p.Members[i]
		m.Name, m.Label = field.Name, string(c.Quoter.Append(make([]byte, 0, 512), field.Name))
		m.NameText = c.NameText(m.Label)
		m.Plan, m.via, m.offset = c.planFor(field.Type, access), field.Via, field.Offset
		m.Masked = field.Visibility == fields.Masked
		m.IgnoresCase = field.IgnoresCase
		if field.OmitEmpty && c.Rules.Has(rules.OmitEmptyJSON) {
			c.omitEmptyJSON(m, field.Tag, access)
		} else {
			m.omission = omissionOf(m.Plan, field.Tag, access.Addressable)
		}
		p.IsScattered = p.IsScattered || m.IsBehindPointer()
	}
	switch {
	case c.Rules.Has(rules.SortKeys):
		keyorder.SortBy(p.Members, memberName, keyorder.CompareUTF16)
	case c.Rules.Has(rules.IndicesFirst):
		keyorder.SortBy(p.Members, memberName, keyorder.CompareIndices)
	}
	p.optionals = optionalsOf(p.Members)
	if dialect.HasSpreads && resolved.Spread != nil {
		p.Spread, p.IsScattered = c.spreadOf(resolved.Spread), true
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
	return &Member{Plan: c.planFor(t, Access{pastHooks: true}), Masked: field.Visibility == fields.Masked, via: via, offset: offset}
}

// Locate returns the member's address within the struct at p. It returns nil if a
// tag omits the member, or if the member lies behind a nil embedded pointer.
func (m *Member) Locate(p unsafe.Pointer) unsafe.Pointer {
	for _, offset := range m.via {
		p = layout.PointerAt(unsafe.Add(p, offset))
		if p == nil {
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

// Within returns the value of a member that is not behind a pointer, in the struct at p.
func (m *Member) Within(p unsafe.Pointer) Value {
	return Value{m.Plan, unsafe.Add(p, m.offset)}
}

// An optional is a member that its tags may omit. A list of these is read faster than the Members.
type optional struct {
	index int32
	// If word is not negative, the member is omitted just when the eight bytes at that offset are zero.
	word int32
}

func optionalsOf(members []Member) (list []optional) {
	for i := range members {
		switch m := &members[i]; {
		case m.quickDecides && m.quick.size == 8 && m.offset < maxStepOffset:
			list = append(list, optional{int32(i), int32(m.offset + m.quick.offset)})
		case m.test != nil:
			list = append(list, optional{int32(i), -1})
		}
	}
	return list
}

// NoteOmitted sets a bit in omitted for each member that Locate would not find in the struct at
// base. It is only for a plan without IsScattered.
func (p *Plan) NoteOmitted(omitted []uint64, base unsafe.Pointer) {
	var bits uint64 // for omitted[at]
	at := uint32(0)
	for _, o := range p.optionals {
		index, bit := uint32(o.index), uint64(0)
		if index/64 != at {
			omitted[at], at, bits = bits, index/64, 0
		}
		if o.word < 0 {
			if p.Members[index].Locate(base) == nil {
				bit = 1
			}
		} else if *(*uint64)(unsafe.Add(base, o.word)) == 0 {
			bit = 1
		}
		bits |= bit << (index % 64)
	}
	omitted[at] = bits
}

// A NameText is a comma, a name in quotes and a colon, or else is empty. Storing its Bytes whole
// is faster than copying the name.
type NameText struct {
	Bytes [TextSize]byte
	Len   uint8
}

// NameText returns the NameText for a name that is in quotes already. It is empty if that does not
// fit, or if indentation must come between the comma and the name.
func (c *Cache) NameText(label string) (t NameText) {
	if len(label)+2 <= TextSize && !c.Rules.Has(rules.Indent) {
		t.Len = uint8(len(append(append(append(t.Bytes[:0], ','), label...), ':')))
	}
	return t
}
