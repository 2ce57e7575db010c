package output

import (
	"encoding/json"
	"strconv"
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Leaf writes a value that is neither a container nor a Marshaler. It is the general rule for
// every option, and the ops of a program stand in for it only where they equal it.
func (w *Writer) Leaf(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	if w.MaxString != unlimited {
		return w.abridgedLeaf(b, v)
	}
	return w.leaf(b, v)
}

func (w *Writer) leaf(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	switch v.Plan.Kind {
	case plan.Null:
		return append(b, "null"...), nil
	case plan.Undefined:
		return b, NoValue
	case plan.Unsupported:
		return nil, w.refuseType(b, v.Plan)
	case plan.ByteArray:
		return w.bytes(b, unsafe.Slice((*byte)(v.Ptr), v.Plan.Size))
	case plan.Bytes:
		return w.bytes(b, *(*[]byte)(v.Ptr))
	case plan.Raw:
		return w.raw(b, *(*ordered.Raw)(v.Ptr))
	case plan.Time, plan.Date:
		return w.time(b, v)
	case plan.TextMarshaler:
		return w.TextMarshaler(b, v)
	}
	if v.Plan.Access.Quoted {
		return w.quoted(b, v)
	}
	return w.scalar(b, v)
}

func (w *Writer) refuseType(b []byte, p *plan.Plan) *failure.Failure {
	return w.v2Failure(b, failure.New(p.Refusal()), setup.Evidence{Type: p.Type, Quoted: p.Access.Quoted})
}

// TextMarshaler is Leaf for a value that has MarshalText or AppendText.
func (w *Writer) TextMarshaler(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	text, err := w.CallText(v)
	return w.TextResult(b, &v.Plan.Method, text, err)
}

// TextResult is the rest of TextMarshaler, once the method has returned.
func (w *Writer) TextResult(b []byte, m *plan.Method, text string, err error) ([]byte, *failure.Failure) {
	if err != nil {
		return nil, w.V2MethodFailure(b, methodFailed(m, err), m, "")
	}
	longer, f := w.String(b, text)
	if f != nil {
		return nil, w.V2MethodFailure(b, f, m, text)
	}
	return longer, nil
}

// quoted writes a scalar's text as a string, for the tag option string.
func (w *Writer) quoted(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	if v.Plan.Kind != plan.String { // its text needs no escapes
		written, f := w.scalar(append(b, '"'), v)
		if f != nil && v.Plan.Kind == plan.Float { // the offset in the error is to be that of the quote
			return w.scalar(b, v)
		}
		return closeQuote(written, f)
	}
	// The text is written, quoted again after itself, and replaced by that.
	w.Hold()
	defer w.Unhold()
	outer := w.Quoter
	w.Quoter = outer.WithoutASCII() // or the string would have another value under EscapeNonASCII
	once, f := w.scalar(b, v)
	w.Quoter = outer
	if f != nil {
		return nil, f
	}
	twice, f := w.String(once, wire.View(once[len(b):]))
	if f != nil {
		return nil, f
	}
	return wire.AppendText(twice[:len(b)], wire.View(twice[len(once):])), nil
}

func (w *Writer) scalar(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	switch v.Plan.Kind {
	case plan.Bool:
		return strconv.AppendBool(b, *(*bool)(v.Ptr)), nil
	case plan.String:
		return w.String(b, *(*string)(v.Ptr))
	case plan.Number:
		return w.Number(b, *(*json.Number)(v.Ptr), v.Plan.Access.Quoted)
	case plan.Float:
		return w.typedFloat(b, v)
	}
	return w.integer(b, v)
}

// raw writes a Raw. Its text needs no check, since that was done when the Raw was made.
func (w *Writer) raw(b []byte, r ordered.Raw) ([]byte, *failure.Failure) {
	switch text, isString := r.Text(), r.Text()[0] == '"'; {
	case w.Rules.Has(rules.ReencodeRaw):
		return w.reencodedRaw(b, r)
	case !isString:
		return w.token(b, text, false)
	case len(w.visibleString(text)) > w.maxLength:
		return nil, tooLarge()
	default:
		b, _ = w.Compactor().Append(b, w.visibleString(text), 0)
		return b, nil
	}
}

func (w *Writer) reencodedRaw(b []byte, r ordered.Raw) ([]byte, *failure.Failure) {
	if r.Text()[0] == '"' && len(r.Text())/len(`\u0000`) > w.maxLength {
		return nil, tooLarge()
	}
	if r.Inexact() && w.Options.BigInts != setup.BigIntRound {
		return nil, failure.New(w.numberError(r.Text(), "the number", "has no canonical form, because a float64 would change its value"))
	}
	switch value, _, _ := parse.Text(r.Text(), parse.Options{Types: w.Plans.Types}); value := value.(type) {
	case string:
		return w.String(b, value)
	case float64:
		return w.Float(b, value)
	}
	return append(b, r.Text()...), nil
}

func (w *Writer) time(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	t, format := *(*time.Time)(v.Ptr), w.Options.Dates
	if v.Plan.Kind == plan.Date {
		if format != setup.DateISO {
			_, offset := t.Zone()
			t = t.Add(time.Duration(offset) * time.Second)
		}
		return wire.AppendDate(b, t, format == setup.DateOnly), nil
	}
	b = wire.Reserve(b, wire.RoomSize)
	if n := wire.PutTime(wire.RoomAfter(b), t); n > 0 {
		return wire.Extend(b, n), nil
	}
	return nil, w.v2ValueFailure(b, failure.New(dialect.TimeError(v.Plan.Method.Blamed, t)), v.Plan.Type, t)
}
