package emit

import (
	"bytes"
	"encoding/json"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/recode"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// marshaler writes the output of MarshalJSON without making values of it. Go's rules
// copy it, and JavaScript's re-encode it. The plain rule is walker.output.
func (e *Emitter) marshaler(b []byte, v plan.Value, state *selection.State, depth int) ([]byte, *failure.Failure) {
	out, f := callMarshalJSON(v)
	if f != nil {
		return nil, f
	}
	if n := len(out.text); n >= 2 && out.text[0] == '"' && out.text[n-1] == '"' && !state.OnTheWay() {
		// Most marshalers return a string that needs no change, and one pass checks and copies it.
		if content := out.text[1 : n-1]; e.fitsString(b, content) && e.quoter.PutContent(wire.RoomAfter(wire.Extend(b, 1)), content) == n-2 {
			wire.RoomAfter(b)[0], wire.RoomAfter(wire.Extend(b, n-1))[0] = '"', '"'
			return wire.Extend(b, n), nil
		}
	}
	return e.writeOutput(b, out, state, depth)
}

// putRawMessage equals marshaler for a RawMessage that needs no change and that no option
// rearranges. For any other, or if it is longer than spare, it returns 0.
func (e *Emitter) putRawMessage(room *wire.Room, text string, spare, depth int) int {
	if len(text) > spare || !e.plans.Verbatim.Holds(text, depth) {
		return 0
	}
	return copy(unsafe.Slice(&room[0], len(text)), text)
}

// writeOutput is apart from marshaler to keep the stack small while the method runs.
func (e *Emitter) writeOutput(b []byte, out output, state *selection.State, depth int) ([]byte, *failure.Failure) {
	rearranged := false // whether an option may drop or move a part of it
	if state != nil || e.rules.Has(plan.SortKeys) {
		if rearranged = startsContainer(out.text); !rearranged && state.OnTheWay() {
			return e.walker().output(b, out, &position{state: state, depth: depth})
		}
	}
	reencoded := e.rules.Has(plan.JavaScript | plan.Canonical)
	switch {
	case !rearranged && e.plans.Verbatim.Holds(out.text, depth):
		if e.stream == nil {
			return append(b, out.text...), nil
		}
		return e.streamPieces(b, out.text, wire.FirstPiece, func(b []byte, piece string) []byte { return append(b, piece...) })
	case !rearranged && !reencoded:
		if copied, f := e.copyOutput(b, out, depth); f == nil || !e.rules.Has(plan.BigInts) {
			return copied, f
		}
		return e.walker().output(b, out, &position{state: state, depth: depth}) // it finds the number's path
	case wire.IsNumber(out.text):
		return e.number(b, json.Number(out.text), false)
	}
	switch recoded, result := e.config.recode(e, b, out.text, state, depth); {
	case result.Fault != recode.NoFault: // the plain rule makes the error
		return e.walker().output(b, out, &position{state: state, depth: depth})
	case !reencoded && !result.Changed:
		return e.copyOutput(recoded[:len(b)], out, depth)
	default:
		return recoded, nil
	}
}

func startsContainer(text string) bool {
	at := wire.SkipSpace(text, 0)
	return at < len(text) && (text[at] == '{' || text[at] == '[')
}

func (e *Emitter) recode(b []byte, text string, state *selection.State, depth int) ([]byte, recode.Result) {
	if e.recoder == nil {
		e.recoder = &recoder{bigToken: e.bigToken}
	}
	options := &e.recoder.options
	*options = recode.Options{
		Quoter:         e.plans.OutputQuoter,
		Escapes:        e.rules.OutputEscapes(),
		Indent:         &e.indent,
		SpelledNumbers: !e.rules.Has(plan.JavaScript | plan.Canonical),
		SortKeys:       e.rules.Has(plan.SortKeys),
		Canonical:      e.rules.Has(plan.Canonical),
	}
	if e.rules.Has(plan.BigInts) {
		options.BigInteger = e.recoder.bigToken
	}
	// Indentation can make a text far longer. The walk then streams it, or stops it.
	if e.indent.On() && (e.stream != nil || e.config.MaxBytes != 0) {
		options.MaxSize = len(b) + flushSize + 2*len(text)
	}
	return e.recoder.Append(b, text, state, depth, options)
}

// A recoder keeps what would otherwise be allocated for each output.
type recoder struct {
	recode.Encoder
	options  recode.Options
	bigToken func(b []byte, token string) ([]byte, error)
}

func (e *Emitter) compactor() wire.Compactor {
	return wire.Compactor{
		HTML:           e.rules.Has(plan.EscapeHTML),
		LineSeparators: e.rules.Has(plan.EscapeSeparatorsInOutput),
		Indent:         &e.indent,
	}
}

// copyOutput writes out with its own spelling, as encoding/json does.
func (e *Emitter) copyOutput(b []byte, out output, depth int) ([]byte, *failure.Failure) {
	compactor := e.compactor()
	if e.rules.Has(plan.BigInts) {
		compactor.BigInteger = e.bigToken
	}
	// What is longer than this is refused, or else cut by Abridge.
	if compactor.MaxIndented = e.config.MaxBytes; e.config.Abridge != nil && e.config.Abridge.Bytes != 0 {
		compactor.MaxIndented = e.config.Abridge.Bytes
	}
	copied, err := compactor.Append(b, out.text, depth)
	if err == wire.ErrMalformed || err == wire.ErrTooDeep {
		return nil, e.refuseOutput(b, out, err == wire.ErrTooDeep)
	}
	return asFailure(copied, err)
}

// compactLength returns the length of the text so far, which ends with b, less its
// indentation. Once a stream has taken a part, the indentation counts too.
func (e *Emitter) compactLength(b []byte) int {
	if e.flushed > 0 {
		return e.flushed + len(b)
	}
	return e.indent.CompactLength(wire.View(b))
}

// endsInComma reports whether a comma is the last of b but for indentation.
func (e *Emitter) endsInComma(b []byte) bool {
	if line := bytes.LastIndexByte(b, '\n'); e.indent.On() && line >= 0 && !bytes.HasSuffix(b, []byte(": ")) {
		b = b[:line]
	}
	return bytes.HasSuffix(b, []byte(","))
}

// withOffset completes the offset of a syntax error in a value that was to follow b.
func (e *Emitter) withOffset(b []byte, f *failure.Failure) *failure.Failure {
	if f.NeedsOffset != nil {
		f.NeedsOffset.Offset += int64(e.compactLength(b))
		f.NeedsOffset = nil
	}
	return f
}

// refuseOutput returns the failure for an output that was to follow b.
func (e *Emitter) refuseOutput(b []byte, out output, isTooDeep bool) *failure.Failure {
	blamed, position := out.method.Blamed, e.compactLength(b)
	if isTooDeep {
		return &failure.Failure{Cause: failure.ErrTooDeep, Bare: dialect.OutputError(blamed, dialect.TooDeepOutput(), position, false)}
	}
	err := dialect.OutputError(blamed, []byte(out.text), position, e.endsInComma(b))
	if e.config.hidesSecrets() {
		err = dialect.WithoutOutput(blamed, err)
	}
	return failure.New(err)
}
