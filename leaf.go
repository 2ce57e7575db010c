package ecmajson

import (
	"reflect"
	"strconv"
	"time"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// leaf writes a value that is not a container. It is the plain rule for every
// option; the steps of a program stand in for it only where they equal it.
func (e *emitter) leaf(b []byte, v ref, depth int) ([]byte, *failure) {
	switch v.plan.kind {
	case kindNull:
		return append(b, "null"...), nil
	case kindUndefined:
		return b, noValue
	case kindUnsupported:
		return nil, fail(v.plan.err)
	case kindBytes:
		return e.bytes(b, *(*[]byte)(v.ptr))
	case kindRaw:
		return e.raw(b, *(*Raw)(v.ptr))
	case kindTime:
		return appendTime(b, v)
	case kindDate:
		return appendDate(b, *(*time.Time)(v.ptr), e.settings.dates), nil
	case kindJSON:
		return e.marshaler(b, v, depth)
	case kindText:
		text, f := e.callText(v)
		if f != nil {
			return nil, f
		}
		return e.string(b, text)
	}
	if v.plan.site.quoted {
		return e.quoted(b, v)
	}
	return e.scalar(b, v)
}

// quoted writes a scalar's text as a string.
func (e *emitter) quoted(b []byte, v ref) ([]byte, *failure) {
	if v.plan.kind != kindString { // its text needs no escapes
		return closeQuote(e.scalar(append(b, '"'), v))
	}
	// The text is written, quoted again after itself, and replaced by that.
	e.pins++
	defer func() { e.pins-- }()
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

func (e *emitter) scalar(b []byte, v ref) ([]byte, *failure) {
	start, quoted := len(b), v.plan.site.quoted
	switch v.plan.kind {
	case kindBool:
		return strconv.AppendBool(b, *(*bool)(v.ptr)), nil
	case kindString:
		return e.string(b, *(*string)(v.ptr))
	case kindNumber:
		return e.number(b, *(*Number)(v.ptr), quoted)
	case kindFloat:
		if b = wire.AppendFloat(b, floatAt(v), 8*int(v.plan.size)); len(b) == start {
			return e.unusualFloat(b, reflect.ValueOf(v.plan.copyOf(v.ptr)))
		}
		return b, nil
	case kindDuration:
		d, unit := *(*time.Duration)(v.ptr), e.settings.unit
		if d%unit != 0 {
			return e.float(b, float64(d)/float64(unit))
		}
		b = wire.AppendInt(b, int64(d/unit))
	case kindInt:
		unused := 64 - 8*v.plan.size
		b = wire.AppendInt(b, int64(bitsAt(v.ptr, v.plan.size)<<unused)>>unused)
	case kindUint:
		b = wire.AppendUint(b, bitsAt(v.ptr, v.plan.size))
	}
	if e.rules.has(withBigIntMode) && !quoted && wire.IsBigInteger(wire.View(b[start:])) {
		return e.number(b[:start], Number(b[start:]), false)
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

func floatAt(v ref) float64 {
	if v.plan.size == 4 {
		return float64(*(*float32)(v.ptr))
	}
	return *(*float64)(v.ptr)
}

func (e *emitter) float(b []byte, f float64) ([]byte, *failure) {
	if longer := wire.AppendFloat(b, f, 64); len(longer) > len(b) {
		return longer, nil
	}
	return e.unusualFloat(b, reflect.ValueOf(f))
}

// unusualFloat writes -0, NaN or ±Inf.
func (e *emitter) unusualFloat(b []byte, v reflect.Value) ([]byte, *failure) {
	switch f := v.Float(); {
	case f == 0 && e.rules.has(asJavaScript|asCanonical):
		return append(b, '0'), nil
	case f == 0:
		return append(b, "-0"...), nil
	case e.rules&(asJavaScript|asCanonical) == asJavaScript:
		return append(b, "null"...), nil
	default:
		return nil, fail(&UnsupportedValueError{Value: v, Str: strconv.FormatFloat(f, 'g', -1, 64)})
	}
}

func (e *emitter) number(b []byte, n Number, quoted bool) ([]byte, *failure) {
	switch token := string(n); {
	case token == "":
		return append(b, '0'), nil
	case !wire.IsNumber(token):
		return nil, fail(dialect.NumberError(n, quoted))
	case !wire.IsBigInteger(token) && e.rules.has(asJavaScript|asCanonical):
		return e.float(b, wire.ParseNumber(token))
	case quoted || !wire.IsBigInteger(token):
		return append(b, token...), nil
	}
	b, err := e.bigInteger(b, string(n))
	if err != nil {
		return nil, fail(err)
	}
	return b, nil
}

func (e *emitter) bigInteger(b []byte, token string) ([]byte, error) {
	switch mode := e.settings.bigInts; {
	case mode == BigIntExact && !e.rules.has(asCanonical):
		return append(b, token...), nil
	case mode == BigIntString:
		return e.quoter.Append(b, token), nil
	case mode == BigIntRound:
		b, f := e.float(b, wire.ParseNumber(token))
		if f != nil {
			return nil, f.cause
		}
		return b, nil
	}
	n := Number([]byte(token)) // a copy, since the token may lie in a buffer
	return nil, &UnsupportedValueError{
		Value: reflect.ValueOf(n),
		Str:   "the integer " + shorten(token) + " is past ±(2^53-1), where JavaScript rounds",
	}
}

func (e *emitter) string(b []byte, s string) ([]byte, *failure) {
	if e.rules.has(asCanonical) {
		if f := e.checkCanonical(s); f != nil {
			return nil, f
		}
	}
	if len(s) <= wire.PieceSize || e.stream == nil {
		return e.quoter.Append(b, s), nil
	}
	return closeQuote(e.streamPieces(append(b, '"'), s, wire.FirstPiece, e.quoter.AppendContent))
}

// checkCanonical refuses a string that is not Unicode, as RFC 8785 requires.
func (e *emitter) checkCanonical(s string) *failure {
	if utf8.ValidString(s) {
		return nil
	}
	for at := 0; at < len(s); {
		r, size := wire.DecodeWTF8(s[at:])
		fault := "invalid UTF-8"
		if utf16.IsSurrogate(r) {
			fault = "a lone surrogate"
		}
		if utf16.IsSurrogate(r) || r == utf8.RuneError && size == 1 || size > utf8.UTFMax && !e.rules.has(asJavaScript) {
			return unsupportedValue(string([]byte(s)), fault+" at byte "+strconv.Itoa(at)+" of a string has no canonical form")
		}
		at += size
	}
	return nil
}

func (e *emitter) bytes(b, data []byte) ([]byte, *failure) {
	switch {
	case data == nil && !e.settings.nilAsEmpty:
		return append(b, "null"...), nil
	case e.stream == nil:
		return append(wire.AppendBase64(append(b, '"'), wire.View(data)), '"'), nil
	}
	wholeGroups := func(s string) string { return s[:min(len(s), 3*wire.PieceSize)] }
	return closeQuote(e.streamPieces(append(b, '"'), wire.View(data), wholeGroups, wire.AppendBase64))
}

// streamPieces writes a long text without holding all of it.
func (e *emitter) streamPieces(b []byte, s string, first func(string) string, encode func([]byte, string) []byte) ([]byte, *failure) {
	for s != "" {
		piece := first(s)
		var f *failure
		if b, f = e.makeRoom(encode(b, piece)); f != nil {
			return nil, f
		}
		s = s[len(piece):]
	}
	return b, nil
}

func closeQuote(b []byte, f *failure) ([]byte, *failure) {
	if f != nil {
		return nil, f
	}
	return append(b, '"'), nil
}

func appendTime(b []byte, v ref) ([]byte, *failure) {
	t := *(*time.Time)(v.ptr)
	b = wire.Reserve(b, wire.RoomSize)
	if n := wire.PutTime(wire.RoomAfter(b), t); n > 0 {
		return wire.Extend(b, n), nil
	}
	return nil, fail(dialect.TimeError(v.plan.method.blamed, t))
}

func appendDate(b []byte, t time.Time, format DateFormat) []byte {
	if format != DateISO {
		_, offset := t.Zone()
		t = t.Add(time.Duration(offset) * time.Second)
	}
	return wire.AppendDate(b, t, format == DateOnly)
}
