package output

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/recode"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// CallFiltered calls the MarshalJSON or MarshalJSONTo of v, and returns a marshaler that has what filter
// leaves of the text. If the method declines, it returns v with the plan to use instead.
func (w *Writer) CallFiltered(b []byte, v plan.Value, filter *selection.State) (_ plan.Value, f *failure.Failure) {
	if v.Plan.Kind == plan.MarshalerTo {
		v, f = w.CallMarshalJSONTo(b, v)
		if f != nil || v.Plan != writtenPlan {
			return v, f
		}
	}
	m, f := CallMarshalJSON(v)
	if f != nil {
		return v, f
	}
	filtered, result := w.Options.Recode(new(recode.Encoder), nil, m.Text, filter, 0, &recode.Options{
		Quoter: w.Plans.MarshaledQuoter, Escapes: w.Rules.MarshaledEscapes(), Indent: new(wire.Indenter), SpelledNumbers: true,
		// Repeated keys and invalid UTF-8 are not repaired here, so that Canonical still refuses them.
		Verbatim: w.Rules.Has(rules.RefuseRepeats), RefuseInvalidUTF8: w.Rules.Has(rules.StrictText),
	})
	switch {
	case result.Fault == recode.InvalidUTF8:
		return v, failure.Unsupported(nil, "invalid UTF-8 in the output of MarshalJSON has no canonical form")
	case result.Fault != recode.NoFault:
		return v, w.Refuse(b, m, result.Fault == recode.TooDeep, 0)
	case result.Changed:
		m.Text = wire.View(filtered)
	}
	return plan.Value{Plan: writtenPlan, Ptr: unsafe.Pointer(&m)}, nil
}
