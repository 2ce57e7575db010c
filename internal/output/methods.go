package output

import (
	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file calls the methods by which a type encodes itself.

func methodFailed(m *plan.Method, err error) *failure.Failure {
	return &failure.Failure{Cause: dialect.MethodError(m.Blamed, m.Name, err), Origin: failure.InMethod, Returned: err}
}

// CallText calls MarshalText or AppendText. The result is good until the next call of a method.
func (w *Writer) CallText(v plan.Value) (string, error) {
	w.AssertNoMapInPlace()
	var text []byte
	var err error
	m := &v.Plan.Method
	if m.Appends {
		text, err = m.TextAppender(v.Ptr).AppendText(w.EmptyScratch())
	} else {
		text, err = m.TextMarshaler(v.Ptr).MarshalText()
	}
	return wire.View(text), err
}

// Marshaled is the JSON text that a MarshalJSON method returned, or that a MarshalJSONTo wrote.
type Marshaled struct {
	Text   string // may share its memory with the method
	method *plan.Method
}

// CallMarshalJSON calls the method of v.
func CallMarshalJSON(v plan.Value) (Marshaled, *failure.Failure) {
	if v.Plan == writtenPlan {
		return *(*Marshaled)(v.Ptr), nil
	}
	m := &v.Plan.Method
	text, err := m.Marshaler(v.Ptr).MarshalJSON()
	if err != nil {
		return Marshaled{}, methodFailed(m, err)
	}
	return Marshaled{wire.View(text), m}, nil
}

// LeafText returns the string that a time or a TextMarshaler stands for, which is good until the next
// call of a method. isNull is true for a time that JavaScript writes as null.
func (w *Writer) LeafText(v plan.Value) (text string, isNull bool, f *failure.Failure) {
	if v.Plan.Kind == plan.TextMarshaler {
		text, err := w.CallText(v)
		if err != nil {
			return "", false, methodFailed(&v.Plan.Method, err)
		}
		return text, false, nil
	}
	written, f := w.time(w.EmptyScratch(), v)
	if f != nil || wire.View(written) == "null" {
		return "", true, f
	}
	return wire.View(written[1 : len(written)-1]), false, nil
}
