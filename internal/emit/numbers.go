package emit

import (
	"encoding/json"
	"reflect"
	"strconv"
	"strings"
	"time"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// integer writes a value of an integer kind, or a time.Duration in its unit.
func (e *Emitter) integer(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	start := len(b)
	switch v.Plan.Kind {
	case plan.Duration:
		d, unit := *(*time.Duration)(v.Ptr), e.config.Unit
		if d%unit != 0 {
			return e.float(b, float64(d)/float64(unit))
		}
		b = wire.AppendInt(b, int64(d/unit))
	case plan.Int:
		unused := 64 - 8*v.Plan.Size
		b = wire.AppendInt(b, int64(bitsAt(v.Ptr, v.Plan.Size)<<unused)>>unused)
	default:
		b = wire.AppendUint(b, bitsAt(v.Ptr, v.Plan.Size))
	}
	if e.rules.Has(plan.BigInts) && !v.Plan.Access.Quoted && wire.IsBigInteger(wire.View(b[start:])) {
		return asFailure(e.bigInteger(b[:start], string(b[start:])))
	}
	return b, nil
}

func bitsAt(p unsafe.Pointer, size uintptr) uint64 {
	switch size {
	case 1:
		return uint64(*(*uint8)(p))
	case 2:
		return uint64(*(*uint16)(p))
	case 4:
		return uint64(*(*uint32)(p))
	}
	return *(*uint64)(p)
}

func (e *Emitter) float(b []byte, f float64) ([]byte, *failure.Failure) {
	b = wire.Reserve(b, wire.RoomSize)
	if n := wire.PutFloat64(wire.RoomAfter(b), f); n > 0 {
		return wire.Extend(b, n), nil
	}
	return e.unusualFloat(b, reflect.ValueOf(f))
}

// typedFloat is float for any floating-point type, which an error then names.
func (e *Emitter) typedFloat(b []byte, v plan.Value) ([]byte, *failure.Failure) {
	if longer := wire.AppendFloat(b, v.Float(), 8*int(v.Plan.Size)); len(longer) > len(b) {
		return longer, nil
	}
	return e.unusualFloat(b, reflect.ValueOf(v.Plan.CopyOf(v.Ptr)))
}

// unusualFloat writes -0, NaN or ±Inf, on which the rules differ.
func (e *Emitter) unusualFloat(b []byte, v reflect.Value) ([]byte, *failure.Failure) {
	switch f := v.Float(); {
	case f == 0 && e.rules.Has(plan.JavaScript|plan.Canonical):
		return append(b, '0'), nil
	case f == 0:
		return append(b, "-0"...), nil
	case e.rules.Has(plan.JavaScript) && !e.rules.Has(plan.Canonical):
		return append(b, "null"...), nil
	default:
		return nil, failure.New(&json.UnsupportedValueError{Value: v, Str: strconv.FormatFloat(f, 'g', -1, 64)})
	}
}

// number writes a number that is given as text.
func (e *Emitter) number(b []byte, n json.Number, quoted bool) ([]byte, *failure.Failure) {
	switch token := string(n); {
	case token == "":
		return append(b, '0'), nil
	case !wire.IsNumber(token):
		return nil, failure.New(dialect.NumberError(n, quoted))
	case !wire.IsBigInteger(token) && e.rules.Has(plan.JavaScript|plan.Canonical):
		return e.float(b, wire.ParseNumber(token))
	case len(token) > e.maxLength && (quoted || !wire.IsBigInteger(token) || e.keepsBigDigits()):
		return nil, tooLarge()
	case quoted || !wire.IsBigInteger(token):
		return append(b, token...), nil
	}
	return asFailure(e.bigToken(b, string(n)))
}

// keepsBigDigits reports whether every big integer is written with all of its digits.
func (e *Emitter) keepsBigDigits() bool {
	return e.config.BigInts == bigIntString || e.config.BigInts == bigIntExact && !e.rules.Has(plan.Canonical)
}

// bigToken writes a big integer that was given as text. Canonical form has such
// tokens, since it writes 1e20 in full, and it must accept its own output.
func (e *Emitter) bigToken(b []byte, token string) ([]byte, error) {
	if e.rules.Has(plan.Canonical) && e.config.BigInts == bigIntExact {
		if printed := wire.AppendFloat(e.emptyScratch(), wire.ParseNumber(token), 64); wire.View(printed) == token {
			return append(b, token...), nil
		}
	}
	return e.bigInteger(b, token)
}

func (e *Emitter) bigInteger(b []byte, digits string) ([]byte, error) {
	switch mode := e.config.BigInts; {
	case mode == bigIntExact && !e.rules.Has(plan.Canonical):
		return append(b, digits...), nil
	case mode == bigIntString:
		return e.quoter.Append(b, digits), nil
	case mode == bigIntRound:
		b, f := e.float(b, wire.ParseNumber(digits))
		if f != nil {
			return nil, f.Cause
		}
		return b, nil
	}
	return nil, e.numberError(digits, "the integer", "is past ±(2^53-1), where JavaScript rounds")
}

// numberError shows the number between subject and fault, unless it may be a secret.
func (e *Emitter) numberError(token, subject, fault string) error {
	if !e.config.hidesSecrets() {
		subject += " " + failure.Shorten(token)
	}
	// The token may lie in a buffer that is reused.
	return &json.UnsupportedValueError{Value: reflect.ValueOf(json.Number(strings.Clone(token))), Str: subject + " " + fault}
}

func asFailure(b []byte, err error) ([]byte, *failure.Failure) {
	if err != nil {
		return nil, failure.New(err)
	}
	return b, nil
}
