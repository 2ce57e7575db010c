package emit

import (
	"encoding/json"
	"strconv"
	"time"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/public"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// leaf writes a value that is not a container. It is the plain rule for every option,
// and the ops of a program stand in for it only where they equal it.
func (e *Emitter) leaf(b []byte, v plan.Value, depth int) ([]byte, *failure.Failure) {
	switch v.Plan.Kind {
	case plan.Null:
		return append(b, "null"...), nil
	case plan.Undefined:
		return b, noValue
	case plan.Unsupported:
		return nil, failure.New(v.Plan.Refusal())
	case plan.Bytes:
		return e.bytes(b, *(*[]byte)(v.Ptr))
	case plan.Raw:
		return e.raw(b, *(*public.Raw)(v.Ptr))
	case plan.Time, plan.Date:
		return e.time(b, v)
	case plan.Marshaler:
		return e.marshaler(b, v, nil, depth)
	case plan.TextMarshaler:
		return e.textMarshaler(b, v)
	}
	if v.Plan.Access.Quoted {
		return e.quoted(b, v)
	}
	return e.scalar(b, v)
}

func (e *Emitter) textMarshaler(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	text, f := e.callMarshalText(v)
	if f != nil {
		return nil, f
	}
	return e.string(b, text)
}

// quoted writes a scalar's text as a string, for the tag option string.
func (e *Emitter) quoted(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	if v.Plan.Kind != plan.String { // its text needs no escapes
		return closeQuote(e.scalar(append(b, '"'), v))
	}
	// The text is written, quoted again after itself, and replaced by that.
	e.flushLocks++
	defer func() { e.flushLocks-- }()
	once, f := e.scalar(b, v)
	if f != nil {
		return nil, f
	}
	twice, f := e.string(once, wire.View(once[len(b):]))
	if f != nil {
		return nil, f
	}
	return append(twice[:len(b)], twice[len(once):]...), nil
}

func (e *Emitter) scalar(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	switch v.Plan.Kind {
	case plan.Bool:
		return strconv.AppendBool(b, *(*bool)(v.Ptr)), nil
	case plan.String:
		return e.string(b, *(*string)(v.Ptr))
	case plan.Number:
		return e.number(b, *(*json.Number)(v.Ptr), v.Plan.Access.Quoted)
	case plan.Float:
		return e.typedFloat(b, v)
	}
	return e.integer(b, v)
}

// raw cannot meet malformed text, which was refused when the Raw was made.
func (e *Emitter) raw(b []byte, r public.Raw) ([]byte, *failure.Failure) {
	if !e.rules.Has(plan.Canonical) {
		if len(r.Text()) > e.maxLength {
			return nil, tooLarge()
		}
		b, _ = e.compactor().Append(b, r.Text(), 0)
		return b, nil
	}
	if r.Inexact() && e.config.BigInts != bigIntRound {
		return nil, failure.New(e.numberError(r.Text(), "the number", "has no canonical form, because a float64 would change its value"))
	}
	switch value, _, _ := parse.Text(r.Text(), parse.Options{Types: e.plans.Types}); value := value.(type) {
	case string:
		return e.string(b, value)
	case float64:
		return e.float(b, value)
	}
	return append(b, r.Text()...), nil
}

func (e *Emitter) time(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	t, format := *(*time.Time)(v.Ptr), e.config.Dates
	if v.Plan.Kind == plan.Date {
		if format != dateISO {
			_, offset := t.Zone()
			t = t.Add(time.Duration(offset) * time.Second)
		}
		return wire.AppendDate(b, t, format == dateOnly), nil
	}
	b = wire.Reserve(b, wire.RoomSize)
	if n := wire.PutTime(wire.RoomAfter(b), t); n > 0 {
		return wire.Extend(b, n), nil
	}
	return nil, failure.New(dialect.TimeError(v.Plan.Method.Blamed, t))
}
