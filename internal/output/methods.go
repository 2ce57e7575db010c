package output

import (
	"encoding"
	"encoding/json"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file calls the methods by which a type encodes itself.

func methodFailed(m *plan.Method, err error) *failure.Failure {
	return &failure.Failure{Cause: dialect.MethodError(m.Blamed, m.Name, err), Origin: failure.InMethod}
}

// callMarshalText calls MarshalText or AppendText. The result is good until the next
// call of a method.
func (w *Writer) callMarshalText(v plan.Value) (string, *failure.Failure) {
	var text []byte
	var err error
	m := &v.Plan.Method
	if m.Appends {
		text, err = m.At(v.Ptr).(encoding.TextAppender).AppendText(w.EmptyScratch())
	} else {
		text, err = m.At(v.Ptr).(encoding.TextMarshaler).MarshalText()
	}
	if err != nil {
		return "", methodFailed(m, err)
	}
	return wire.View(text), nil
}

// Marshaled is the JSON text that a MarshalJSON method returned.
type Marshaled struct {
	Text   string // may share its memory with the method
	method *plan.Method
}

// CallMarshalJSON calls the method of v.
func CallMarshalJSON(v plan.Value) (Marshaled, *failure.Failure) {
	m := &v.Plan.Method
	text, err := m.At(v.Ptr).(json.Marshaler).MarshalJSON()
	if err != nil {
		return Marshaled{}, methodFailed(m, err)
	}
	return Marshaled{wire.View(text), m}, nil
}

// CallMarshalJSONTo returns the output of MarshalJSONTo as a RawMessage. If the method
// declines, it returns the value with the plan to use instead.
func (w *Writer) CallMarshalJSONTo(v plan.Value) (plan.Value, *failure.Failure) {
	m := &v.Plan.Method
	text, declined, syntax, err := dialect.CallTo(m.Blamed, m.At(v.Ptr), dialect.ToOptions{
		Quoted:         v.Plan.Access.Quoted,
		HTML:           w.Rules.Has(rules.EscapeHTML),
		LineSeparators: w.Rules.Has(rules.EscapeSeparators),
		NilAsEmpty:     w.Rules.Has(rules.EmptyNilSlices),
	})
	switch {
	case err != nil && w.Options.HidesSecrets():
		return v, failure.New(dialect.WithoutOutput(m.Blamed, err))
	case err != nil:
		return v, &failure.Failure{Cause: err, NeedsOffset: syntax}
	case declined:
		return plan.Value{Plan: v.Plan.Otherwise, Ptr: v.Ptr}, nil
	}
	return plan.Value{Plan: w.Plans.RawMessage, Ptr: unsafe.Pointer(&text)}, nil
}

// LeafText returns the string that a time or a TextMarshaler stands for, which is good until the next
// call of a method. isNull is true for a time that JavaScript writes as null.
func (w *Writer) LeafText(v plan.Value) (text string, isNull bool, f *failure.Failure) {
	if v.Plan.Kind == plan.TextMarshaler {
		text, f = w.callMarshalText(v)
		return text, false, f
	}
	written, f := w.time(w.EmptyScratch(), v)
	if f != nil || wire.View(written) == "null" {
		return "", true, f
	}
	return wire.View(written[1 : len(written)-1]), false, nil
}
