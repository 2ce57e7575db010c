package emit

import (
	"encoding"
	"encoding/json"
	"strings"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file calls the methods by which a type encodes itself.

func methodFailed(m *plan.Method, err error) *failure.Failure {
	return &failure.Failure{Cause: dialect.MethodError(m.Blamed, m.Name, err), Origin: failure.InMethod}
}

// callMarshalText calls MarshalText or AppendText. The result is good until the next
// call of a method.
func (e *Emitter) callMarshalText(v plan.Value) (string, *failure.Failure) {
	var text []byte
	var err error
	m := &v.Plan.Method
	if m.Appends {
		text, err = m.At(v.Ptr).(encoding.TextAppender).AppendText(e.emptyScratch())
	} else {
		text, err = m.At(v.Ptr).(encoding.TextMarshaler).MarshalText()
	}
	if err != nil {
		return "", methodFailed(m, err)
	}
	return wire.View(text), nil
}

// An output is the JSON text that a MarshalJSON method returned.
type output struct {
	text   string // may share its memory with the method
	method *plan.Method
}

func callMarshalJSON(v plan.Value) (output, *failure.Failure) {
	m := &v.Plan.Method
	text, err := m.At(v.Ptr).(json.Marshaler).MarshalJSON()
	if err != nil {
		return output{}, methodFailed(m, err)
	}
	return output{wire.View(text), m}, nil
}

// callMarshalJSONTo returns the output of MarshalJSONTo as a RawMessage. If the method
// declines, it returns the value with the plan to use instead.
func (e *Emitter) callMarshalJSONTo(v plan.Value) (plan.Value, *failure.Failure) {
	m := &v.Plan.Method
	text, declined, syntax, err := dialect.CallTo(m.Blamed, m.At(v.Ptr), dialect.ToOptions{
		Quoted:         v.Plan.Access.Quoted,
		HTML:           e.rules.Has(plan.EscapeHTML),
		LineSeparators: e.rules.Has(plan.EscapeSeparators),
		NilAsEmpty:     e.config.NilAsEmpty,
	})
	switch {
	case err != nil && e.config.hidesSecrets():
		return v, failure.New(dialect.WithoutOutput(m.Blamed, err))
	case err != nil:
		return v, &failure.Failure{Cause: err, NeedsOffset: syntax}
	case declined:
		return plan.Value{Plan: v.Plan.Otherwise, Ptr: v.Ptr}, nil
	}
	return plan.Value{Plan: e.plans.RawMessage, Ptr: unsafe.Pointer(&text)}, nil
}

// convertLeaf returns the string that a time or a TextMarshaler stands for, or nil for
// a time that JavaScript writes as null.
func (e *Emitter) convertLeaf(v plan.Value) (any, *failure.Failure) {
	if v.Plan.Kind == plan.TextMarshaler {
		text, f := e.callMarshalText(v)
		return strings.Clone(text), f
	}
	text, f := e.time(e.emptyScratch(), v)
	if f != nil || wire.View(text) == "null" {
		return nil, f
	}
	return string(text[1 : len(text)-1]), nil
}
