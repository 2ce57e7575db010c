package output

import (
	"encoding/json"
	"reflect"
	"strconv"
	"time"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// integer writes a value of an integer kind, or a time.Duration in its unit.
func (w *Writer) integer(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	start := len(b)
	switch v.Plan.Kind {
	case plan.Duration:
		d, unit := *(*time.Duration)(v.Ptr), w.Options.Unit
		if d%unit != 0 {
			return w.Float(b, float64(d)/float64(unit))
		}
		b = wire.AppendInt(b, int64(d/unit))
	case plan.Int:
		b = wire.AppendInt(b, layout.IntAt(v.Ptr, v.Plan.Size))
	default:
		b = wire.AppendUint(b, layout.UintAt(v.Ptr, v.Plan.Size))
	}
	if w.Rules.Has(rules.BigInts) && !v.Plan.Access.Quoted && wire.IsBigInteger(wire.View(b[start:])) {
		return asFailure(w.bigInteger(b[:start], string(b[start:])))
	}
	return b, nil
}

// Float writes a float64.
func (w *Writer) Float(b []byte, f float64) ([]byte, *failure.Failure) {
	b = wire.Reserve(b, wire.RoomSize)
	if n := wire.PutFloat64(wire.RoomAfter(b), f); n > 0 {
		return wire.Extend(b, n), nil
	}
	return w.unusualFloat(b, reflect.ValueOf(f))
}

// typedFloat writes a value of any floating-point type. Unlike that of Float, its error names that type.
func (w *Writer) typedFloat(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	if longer := wire.AppendFloat(b, v.Float(), 8*int(v.Plan.Size)); len(longer) > len(b) {
		return longer, nil
	}
	return w.unusualFloat(b, reflect.ValueOf(v.Plan.CopyOf(v.Ptr)))
}

// unusualFloat writes -0, NaN or ±Inf, on which the rules differ.
func (w *Writer) unusualFloat(b []byte, v reflect.Value) ([]byte, *failure.Failure) {
	switch f := v.Float(); {
	case f == 0 && w.Rules.Has(rules.UnsignedZero):
		return append(b, '0'), nil
	case f == 0:
		return append(b, "-0"...), nil
	case w.Rules.Has(rules.NullForNonFinite):
		return append(b, "null"...), nil
	default:
		return nil, w.v2ValueFailure(b, failure.New(&json.UnsupportedValueError{Value: v, Str: strconv.FormatFloat(f, 'g', -1, 64)}), v.Type(), f)
	}
}

// Number writes a number that is given as text. An error keeps n, so its memory must not be reused.
func (w *Writer) Number(b []byte, n json.Number, quoted bool) ([]byte, *failure.Failure) {
	switch token := string(n); {
	case token == "":
		return append(b, '0'), nil
	case !wire.IsNumber(token):
		return nil, w.refuseNumber(b, n, quoted)
	case w.Rules.Has(rules.Reencode) && !wire.IsBigInteger(token):
		return w.Float(b, wire.ParseNumber(token))
	case quoted || w.Options.BigInts == setup.BigIntExact && !w.Rules.Has(rules.StrictNumbers) || !wire.IsBigInteger(token):
		return w.token(b, token, quoted)
	case w.Options.BigInts == setup.BigIntString:
		return closeQuote(w.token(append(b, '"'), token, true))
	}
	return asFailure(w.bigToken(b, string(n)))
}

func (w *Writer) refuseNumber(b []byte, n json.Number, quoted bool) *failure.Failure {
	return w.v2Failure(b, failure.New(dialect.NumberError(n, quoted)), setup.Evidence{Type: reflect.TypeOf(n), Value: n, Quoted: quoted})
}

// token copies a number or a literal, but no more of it than the limits on length can use.
func (w *Writer) token(b []byte, token string, isInString bool) ([]byte, *failure.Failure) {
	token = w.visiblePart(token, isInString)
	if len(token) > w.maxLength {
		return nil, tooLarge()
	}
	return wire.AppendText(b, token), nil
}

// marshaledBigToken is bigToken for a token in memory that may be reused.
func (w *Writer) marshaledBigToken(b []byte, token string) ([]byte, error) {
	if longer, err := w.bigToken(b, token); err == nil {
		return longer, nil
	}
	return w.bigToken(b, wire.CloneText(token)) // the error keeps it
}

// bigToken writes a big integer that was given as text. Canonical form has such
// tokens, since it writes 1e20 in full, and it must accept its own output.
func (w *Writer) bigToken(b []byte, token string) ([]byte, error) {
	if w.Rules.Has(rules.StrictNumbers) && w.Options.BigInts == setup.BigIntExact {
		if printed := wire.AppendFloat(w.EmptyScratch(), wire.ParseNumber(token), 64); wire.View(printed) == token {
			return wire.AppendText(b, token), nil
		}
	}
	return w.bigInteger(b, token)
}

func (w *Writer) bigInteger(b []byte, digits string) ([]byte, error) {
	switch mode := w.Options.BigInts; {
	case mode == setup.BigIntExact && !w.Rules.Has(rules.StrictNumbers):
		return wire.AppendText(b, digits), nil
	case mode == setup.BigIntString:
		return w.Quoter.Append(b, digits), nil
	case mode == setup.BigIntRound:
		b, f := w.Float(b, wire.ParseNumber(digits))
		if f != nil {
			return nil, f.Cause
		}
		return b, nil
	}
	return nil, w.numberError(digits, "the integer", "is past ±(2^53-1), where JavaScript rounds")
}

// numberError shows the number between subject and fault, unless it may be a secret.
func (w *Writer) numberError(token, subject, fault string) error {
	if !w.Options.HidesSecrets() {
		subject += " " + failure.Shorten(token)
	}
	return &json.UnsupportedValueError{Value: reflect.ValueOf(json.Number(token)), Str: subject + " " + fault}
}

func asFailure(b []byte, err error) ([]byte, *failure.Failure) {
	if err != nil {
		return nil, failure.New(err)
	}
	return b, nil
}
