package emit

import (
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/output"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/recode"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Marshaler writes the text that MarshalJSON returns, without making values of it. It equals
// calling the method and then Walk.Marshaled.
func (e *Emitter) Marshaler(b []byte, v plan.Value, state *selection.State, depth int) ([]byte, *failure.Failure) {
	m, f := output.CallMarshalJSON(v)
	if f != nil {
		return nil, e.V2MethodFailure(b, f, &v.Plan.Method, "")
	}
	return e.marshalerResult(b, m, state, depth)
}

// marshalerResult is the rest of Marshaler, once the method has returned.
func (e *Emitter) marshalerResult(b []byte, m output.Marshaled, state *selection.State, depth int) ([]byte, *failure.Failure) {
	if !state.OnTheWay() {
		if written, ok := e.TryString(b, m.Text); ok {
			return written, nil
		}
	}
	if e.Rules.Has(rules.Abridge) {
		return e.marshaledIfUncut(b, m, state, depth)
	}
	return e.marshaled(b, m, state, depth)
}

// marshaled writes a text that Abridge does not cut.
func (e *Emitter) marshaled(b []byte, m output.Marshaled, state *selection.State, depth int) ([]byte, *failure.Failure) {
	rearranged := false // whether an option may drop or move a part of it
	if state != nil || e.Rules.Has(rules.SortKeys) {
		rearranged = startsContainer(m.Text)
		if !rearranged && state.OnTheWay() {
			return e.walk.Marshaled(b, m, Place{State: state, Depth: depth})
		}
	}
	reencoded := e.Rules.Has(rules.Reencode)
	switch {
	case !rearranged && e.Plans.Verbatim.Holds(m.Text, depth), rearranged && e.hidesNothing(m.Text, state, depth):
		return e.Verbatim(b, m.Text)
	case e.Rules.Has(rules.Respell):
		return e.Respelled(b, m, depth)
	case !rearranged && !reencoded:
		if copied, f := e.Copy(b, m, depth); f == nil || !e.Rules.Has(rules.BigInts) {
			return copied, f
		}
		return e.walk.Marshaled(b, m, Place{State: state, Depth: depth}) // it finds the number's path
	case wire.IsNumber(m.Text):
		return e.MarshaledNumber(b, m.Text)
	}
	switch recoded, result := e.Recode(b, m.Text, state, depth); {
	case result.Fault != recode.NoFault: // the walk makes the error
		return e.walk.Marshaled(b, m, Place{State: state, Depth: depth})
	case !reencoded && !result.Changed:
		return e.Copy(recoded[:len(b)], m, depth)
	default:
		return recoded, nil
	}
}

// maxScannedText is the length past which reading a text twice takes longer than starting to recode it.
const maxScannedText = 256

// hidesNothing reports whether Recode would leave a short text as it is under paths that start with **.
// In doubt it says no.
func (e *Emitter) hidesNothing(text string, state *selection.State, depth int) bool {
	verbatim := e.Plans.Verbatim
	verbatim.Parsed = true // so no key repeats
	if len(text) > maxScannedText || e.Rules.Has(rules.SortKeys) || !state.IsUniform() || !verbatim.Holds(text, depth) {
		return false
	}
	start := -1 // of the string that is open
	for at := range len(text) {
		switch c := text[at]; {
		case c == '\\':
			return false
		case c != '"':
		case start < 0:
			start = at + 1
		default:
			if text[at+1] == ':' && !state.LeadsBack(text[start:at]) {
				return false
			}
			start = -1
		}
	}
	return true
}

func startsContainer(text string) bool {
	at := wire.SkipSpace(text, 0)
	return at < len(text) && (text[at] == '{' || text[at] == '[')
}

// marshaledIfUncut is marshaled under Abridge. It leaves a text to the walk unless that turns
// out to be valid and within the limits.
func (e *Emitter) marshaledIfUncut(b []byte, m output.Marshaled, state *selection.State, depth int) ([]byte, *failure.Failure) {
	cutsMasks := state != nil && e.MaxString < len(selection.MaskText)
	if len(m.Text) <= e.CutAt-len(b) && !cutsMasks && !state.OnTheWay() && !e.Indent.On() && utf8.ValidString(m.Text) {
		cutAt := e.CutAt
		e.Hold()
		written, f := e.marshaled(b, m, state, depth)
		e.Unhold()
		if f == nil && len(written) <= cutAt && !e.CutsInside(m.Text, depth) && !e.QuotesBigInts() {
			return written, nil
		}
		e.CutAt = cutAt
		e.ForgetLimit()
	}
	return e.walk.Marshaled(b, m, Place{State: state, Depth: depth})
}
