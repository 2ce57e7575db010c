package output

import (
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// NextItem starts an element or a member inside depth containers.
func (w *Writer) NextItem(b []byte, isFirst bool, depth int) []byte {
	if !isFirst {
		b = append(b, ',')
	}
	return w.Indent.AppendLine(b, depth)
}

// IsFirstMember reports whether b ends with the start of an object. No value ends
// that way.
func IsFirstMember(b []byte) bool {
	return b[len(b)-1] == '{'
}

// StartMember writes a member's separator and its name. The separator of the first
// member is the object's opening brace.
func (w *Writer) StartMember(b []byte, separator byte, name string, depth int) []byte {
	if wire.Fits(name, cap(b)-len(b)-wire.ContentSlack) && !w.Indent.On() {
		room := wire.RoomAfter(b)
		room[0], room[1] = separator, '"'
		if written := w.Quoter.PutContent(wire.RoomAfter(wire.Extend(b, 2)), name); written >= 0 {
			return append(wire.Extend(b, 2+written), '"', ':')
		}
	}
	// A name far past MaxBytes is never part of a result: either the call fails, or the
	// value is undefined and the member is taken back. A part of it has the same effect.
	if len(name)/2 > w.maxLength { // six bytes of WTF-8 can shrink to four
		name = name[:2*w.maxLength+2]
	}
	return w.Indent.AppendColon(w.Quoter.Append(w.Indent.AppendLine(append(b, separator), depth), name))
}

// CloseObject ends an object, given the separator that a next member would have.
func (w *Writer) CloseObject(b []byte, separator byte, depth int) ([]byte, *failure.Failure) {
	if separator == '{' {
		return append(b, '{', '}'), nil
	}
	return w.CloseContainer(b, '}', depth)
}

// CloseContainer ends an array or an object that is not empty.
func (w *Writer) CloseContainer(b []byte, closer byte, depth int) ([]byte, *failure.Failure) {
	if !w.Indent.On() {
		return append(b, closer), nil
	}
	b = append(w.Indent.AppendLine(b, depth), closer)
	if len(b) > w.Limit {
		return w.MakeRoom(b) // the closing lines of deep nesting add up
	}
	return b, nil
}

// IsNull reports whether a container is written as null.
func (w *Writer) IsNull(v plan.Value) bool {
	switch v.Plan.Kind {
	case plan.Slice, plan.Sequence:
		return layout.PointerAt(v.Ptr) == nil && !w.Rules.Has(rules.EmptyNilSlices)
	case plan.Map:
		return layout.PointerAt(v.Ptr) == nil && !w.Rules.Has(rules.EmptyNilMaps)
	}
	return false
}

// EmptySlice writes a slice that has no elements.
func (w *Writer) EmptySlice(b []byte, isNil bool, depth int) ([]byte, *failure.Failure) {
	return w.empty(b, isNil && !w.Rules.Has(rules.EmptyNilSlices), '[', ']', depth)
}

// EmptyMap writes a map that has no entries.
func (w *Writer) EmptyMap(b []byte, isNil bool, depth int) ([]byte, *failure.Failure) {
	return w.empty(b, isNil && !w.Rules.Has(rules.EmptyNilMaps), '{', '}', depth)
}

func (w *Writer) empty(b []byte, isNull bool, opener, closer byte, depth int) ([]byte, *failure.Failure) {
	switch {
	case isNull:
		return append(b, "null"...), nil
	case depth >= w.MaxDepth:
		return w.AppendMark(b), nil
	case depth >= wire.MaxDepth:
		return nil, failure.TooDeep()
	}
	return append(b, opener, closer), nil
}

// StartField equals StartMember for a member of a struct. b must be within the buffer's limit.
func (w *Writer) StartField(b []byte, separator byte, m *plan.Member, depth int) []byte {
	if m.NameText.Len == 0 {
		return w.Indent.AppendColon(append(w.Indent.AppendLine(append(b, separator), depth), m.Label...))
	}
	return AppendNameText(b, separator, &m.NameText)
}

// AppendNameText is StartMember for a name whose NameText is not empty.
func AppendNameText(b []byte, separator byte, t *plan.NameText) []byte {
	room := wire.RoomAfter(b)
	const half = plan.TextSize / 2 // the compiler copies this much without a call
	*(*[half]byte)(room[:]) = [half]byte(t.Bytes[:])
	*(*[half]byte)(room[half:]) = [half]byte(t.Bytes[half:])
	room[0] = separator
	return wire.Extend(b, int(t.Len))
}
