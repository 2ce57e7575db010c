package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/steps"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file has the fast paths of run and Root for leaves, which follow n bytes in the buffer. A
// function named put... returns the length that it wrote, or 0 to leave the value to the general rule.

// putScalar equals Leaf for a bool, an integer or a float that no option affects.
func putScalar(room *wire.Room, v plan.Value) int {
	switch p := v.Plan; {
	case p.Kind == plan.Bool:
		return wire.PutBool(room, *(*bool)(v.Ptr))
	case p.Kind == plan.Int:
		return wire.PutInt(room, layout.IntAt(v.Ptr, p.Size))
	case p.Kind == plan.Uint:
		return wire.PutUint(room, layout.UintAt(v.Ptr, p.Size))
	case p.Kind == plan.Float && p.Size == 4:
		return wire.PutFloat32(room, *(*float32)(v.Ptr))
	case p.Kind == plan.Float:
		return wire.PutFloat64(room, *(*float64)(v.Ptr))
	}
	return 0
}

// putString equals String.
func (e *Emitter) putString(n int, s string) int {
	if !wire.Fits(s, e.Limit-n) || len(s) > e.MaxString {
		return 0
	}
	length := e.Quoter.PutContent(e.Room(n+1), s)
	if length < 0 {
		return 0
	}
	e.Room(n)[0], e.Room(n + 1 + length)[0] = '"', '"'
	return length + 2
}

// putQuoted equals Leaf for a value that has the tag option string.
func (e *Emitter) putQuoted(n int, v plan.Value) (length int) {
	if v.Plan.Kind == plan.String {
		length = e.putStringTwice(n+1, *(*string)(v.Ptr))
	} else {
		length = putScalar(e.Room(n+1), v)
	}
	if length == 0 {
		return 0
	}
	e.Room(n)[0], e.Room(n + 1 + length)[0] = '"', '"'
	return length + 2
}

// putStringTwice writes the JSON of s as the content of another string.
func (e *Emitter) putStringTwice(n int, s string) (length int) {
	const quote = `\"`
	if !wire.Fits(s, e.Limit-n) { // two rounds of escapes stay within what Fits allows for
		return 0
	}
	length = e.Quoter.PutContent(e.Room(n+len(quote)), s)
	if length > len(s) {
		once := append(e.EmptyScratch(), e.Buffer[n+len(quote):n+len(quote)+length]...)
		length = e.Quoter.PutContent(e.Room(n+len(quote)), wire.View(once))
	}
	if length < 0 {
		return 0
	}
	copy(e.Room(n)[:], quote)
	copy(e.Room(n + len(quote) + length)[:], quote)
	return length + 2*len(quote)
}

// putVerbatim equals marshalerResult for a text that needs no change, where no option could rearrange or cut it.
func (e *Emitter) putVerbatim(n int, text string, depth int) int {
	if len(text) > e.Limit-n || !e.Plans.Verbatim.Holds(text, depth) {
		return 0
	}
	return copy(unsafe.Slice(&e.Room(n)[0], len(text)), text)
}

// marshalerStep equals Marshaler for the Subject of s. It returns the new length.
func (e *Emitter) marshalerStep(n int, s *plan.Step, v unsafe.Pointer, depth int) (int, *failure.Failure) {
	e.AssertNoMapInPlace()
	m, f := output.CallMarshalJSON(plan.Value{Plan: s.Subject.Plan, Ptr: v})
	if f != nil {
		return n, e.V2MethodFailure(e.Buffer[:n], f, &s.Subject.Plan.Method, "")
	}
	// A short text that needs no change is copied here. A long one is not tried, since marshalerResult
	// would have to read it again. Nor is an array or an object that a path or SortKeys may rearrange.
	text, last := m.Text, len(m.Text)-1
	switch {
	case last < 0 || last >= wire.RoomSize || e.Rules.Has(rules.Abridge):
	case text[0] == '"' && text[last] == '"' && last > 0:
		if e.putString(n, text[1:last]) == len(text) { // any escape would have made it longer
			return n + len(text), nil
		}
	case s.Subject.State == nil && !e.Rules.Has(rules.SortKeys), text[last] != '}' && text[last] != ']':
		if e.putVerbatim(n, text, depth) > 0 {
			return n + len(text), nil
		}
	}
	b, f := e.marshalerResult(e.Buffer[:n], m, s.Subject.State, depth)
	return e.keepUnlessFailed(n, b, f)
}

// textMarshalerStep equals TextMarshaler. It returns the new length.
func (e *Emitter) textMarshalerStep(n int, v plan.Value) (int, *failure.Failure) {
	text, err := e.CallText(v)
	if err == nil && wire.Fits(text, e.Limit-n) && len(text) <= e.MaxString { // this is putString, without its call
		length := e.Quoter.PutContent(e.Room(n+1), text)
		if length >= 0 {
			e.Room(n)[0], e.Room(n + 1 + length)[0] = '"', '"'
			return n + length + 2, nil
		}
	}
	b, f := e.TextResult(e.Buffer[:n], &v.Plan.Method, text, err)
	return e.keepUnlessFailed(n, b, f)
}

// methodElements repeats s for the elements after the one that fr is at. s is a plan.WholeElement whose last
// op is an OpMarshaler or an OpTextMarshaler. It stops before a nil pointer and past the limit, and returns the new length.
func (e *Emitter) methodElements(n int, fr *steps.Frame, s *plan.Step, depth int) (_ int, f *failure.Failure) {
	size, op := s.After(1).Program().Size, s.FinalOp()
	for f == nil && fr.Index+1 < fr.Length && n <= e.Limit {
		v := unsafe.Add(fr.Value, size)
		if s.Op == plan.OpDeref {
			v = layout.PointerAt(v)
		}
		if v == nil {
			break
		}
		fr.Index, fr.Value = fr.Index+1, unsafe.Add(fr.Value, size)
		e.Room(n)[0] = ','
		if op == plan.OpMarshaler {
			n, f = e.marshalerStep(n+1, s, v, depth)
		} else {
			n, f = e.textMarshalerStep(n+1, plan.Value{Plan: s.Subject.Plan, Ptr: v})
		}
	}
	return n, f
}

// keepUnlessFailed returns the length of b, which becomes the buffer. After a failure it returns n.
func (e *Emitter) keepUnlessFailed(n int, b []byte, f *failure.Failure) (int, *failure.Failure) {
	if f != nil {
		return n, f
	}
	return e.Keep(b), nil
}
