package ecmajson

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// An output is the JSON text that a MarshalJSON method returned.
type output struct {
	text   string
	method *method
}

// marshaler writes the output of MarshalJSON: copied under Go's rules, and
// re-encoded under JavaScript's.
func (e *emitter) marshaler(b []byte, v ref, depth int) ([]byte, *failure) {
	text, f := callJSON(v)
	if f != nil {
		return nil, f
	}
	out := output{wire.View(text), &v.plan.method}
	switch verbatim := e.verbatim(); {
	case verbatim.Holds(out.text, depth):
		if e.stream == nil {
			return append(b, text...), nil
		}
		return e.streamPieces(b, out.text, wire.FirstPiece, func(b []byte, piece string) []byte { return append(b, piece...) })
	case !e.rules.has(asJavaScript):
		return e.copyOutput(b, out, depth)
	case wire.IsNumber(out.text):
		return e.number(b, Number(out.text), false)
	}
	out.text = string(text) // the value's strings must not share the method's memory
	value, f := e.parseOutput(out, depth)
	if f != nil {
		return nil, f
	}
	return e.dynamic(b, value, &rootKey, depth)
}

func (e *emitter) verbatim() wire.Verbatim {
	return wire.Verbatim{
		HTML:       e.rules.has(withHTMLEscapes),
		JavaScript: e.rules.has(asJavaScript),
		Indented:   e.rules.has(withIndent),
		BigInts:    e.rules.has(withBigIntMode),
	}
}

func (e *emitter) compactor() wire.Compactor {
	return wire.Compactor{
		HTML:           e.rules.has(withHTMLEscapes),
		LineSeparators: e.rules.has(withSeparatorEscapesInOutput),
		Indent:         &e.indent,
	}
}

func (e *emitter) copyOutput(b []byte, out output, depth int) ([]byte, *failure) {
	compactor := e.compactor()
	if e.rules.has(withBigIntMode) {
		compactor.BigInteger = e.bigInteger
	}
	b, err := compactor.Append(b, out.text, depth)
	switch err {
	case nil:
		return b, nil
	case wire.ErrMalformed, wire.ErrTooDeep:
		return nil, out.refused(err == wire.ErrTooDeep)
	}
	return nil, fail(err)
}

// parseOutput reads out as hooks are to see it, with no number rounded that
// the rules would keep.
func (e *emitter) parseOutput(out output, depth int) (any, *failure) {
	p := parser{text: out.text, numbers: keepAllNumbers}
	if e.rules.has(asJavaScript) {
		p.numbers = keepBigIntegers
	}
	value, err := p.document(depth)
	if err != nil {
		return nil, out.refused(errors.Is(err, ErrTooDeep))
	}
	if e.rules.has(asCanonical) && !utf8.ValidString(out.text) {
		return nil, invalidOutput(out.text)
	}
	return value, nil
}

func invalidOutput(text string) *failure {
	return unsupportedValue(RawMessage(text), "invalid UTF-8 in the output of MarshalJSON has no canonical form")
}

func (out output) refused(isTooDeep bool) *failure {
	if isTooDeep {
		return &failure{cause: ErrTooDeep, bare: dialect.OutputError(out.method.blamed, dialect.TooDeepOutput())}
	}
	return fail(dialect.OutputError(out.method.blamed, []byte(out.text)))
}

// restoreSpelling is called when b[start:] holds what the hooks made of out.
// If they changed nothing, it puts out's own spelling back. An output that
// repeats a key stays re-encoded, or the shadowed member would slip past a mask.
func (e *emitter) restoreSpelling(b []byte, start int, out output, depth int) ([]byte, *failure) {
	// It is parsed anew, since a hook may have changed the first result. Against
	// an allowlist, which sets the order, it is the text's order that counts.
	p := parser{text: out.text, numbers: keepAllNumbers, inTextOrder: e.settings.allowed != nil}
	original, err := p.document(depth)
	if err != nil || p.repeatedKey {
		return b, nil
	}
	end, watched := len(b), e.watch.count
	both, f := e.dynamic(b, original, &rootKey, depth)
	if f != nil {
		// It failed at a big integer that the hooks removed. Undo its traces.
		e.watch.count, e.limit = watched, unknownLimit
		return b, nil
	}
	if !bytes.Equal(both[start:end], both[end:]) {
		return both[:end], nil
	}
	return e.copyOutput(both[:start], out, depth)
}
