package output

import (
	"bytes"
	"reflect"
	"strings"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file is the Writer's side of a setup.V2Compat.

// v2Failure has any V2Compat word f, the failure of a value that was to follow b.
func (w *Writer) v2Failure(b []byte, f *failure.Failure, e setup.Evidence) *failure.Failure {
	if w.Options.V2Compat == nil || f.Origin >= failure.InCall {
		return f
	}
	e.InArray = !bytes.HasSuffix(bytes.TrimRight(b, ` "`), []byte(":"))
	e.Output = strings.Clone(e.Output)
	if w.to != nil {
		w.to.evidence = new(e)
	}
	return w.FailAfter(b, w.Options.V2Compat.Explain(e))
}

// FailAfter returns the failure with a V2Compat's error about what was to follow b.
func (w *Writer) FailAfter(b []byte, errorAt setup.ErrorAt) *failure.Failure {
	offset := int64(w.flushed + len(b))
	return &failure.Failure{Before: b, CauseAt: func(path string) error { return errorAt(offset, path) }}
}

// v2ValueFailure is v2Failure for a value of type t, which is refused for the same reason as like.
func (w *Writer) v2ValueFailure(b []byte, f *failure.Failure, t reflect.Type, like any) *failure.Failure {
	return w.v2Failure(b, f, setup.Evidence{Type: t, Value: like})
}

// V2MethodFailure is v2Failure for a value whose method failed, or gave an output that is refused.
//
//go:noinline
func (w *Writer) V2MethodFailure(b []byte, f *failure.Failure, m *plan.Method, output string) *failure.Failure {
	if w.Options.V2Compat == nil {
		return f
	}
	return w.v2Failure(b, f, setup.Evidence{Type: m.Blamed.Elem(), Method: m.Name, Output: output, Err: f.Returned})
}

// Respelled writes a marshaler's text as the behaviour Respell says.
func (w *Writer) Respelled(b []byte, m Marshaled, depth int) ([]byte, *failure.Failure) {
	if m.method.Name == dialect.MarshalJSONTo { // its Encoder has seen to that
		if indented, err := (wire.Compactor{Indent: &w.Indent}).Append(b, m.Text, depth); err == nil {
			return indented, nil
		}
		return nil, failure.TooDeep()
	}
	longer, ok := w.Options.V2Compat.Respell(b, m.Text, &w.Indent, depth)
	if !ok {
		return nil, w.V2MethodFailure(b, new(failure.Failure), m.method, m.Text)
	}
	return longer, nil
}
