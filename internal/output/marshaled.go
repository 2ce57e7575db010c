package output

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strconv"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/recode"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file has the ways to write a marshaler's text without making values of it.

// TryString writes text if it is a string that needs no change, as most marshalers return.
// One pass checks and copies it.
func (w *Writer) TryString(b []byte, text string) (_ []byte, ok bool) {
	n := len(text)
	if n < 2 || text[0] != '"' || text[n-1] != '"' {
		return b, false
	}
	if content := text[1 : n-1]; !w.fitsString(b, content) || w.Quoter.PutContent(wire.RoomAfter(wire.Extend(b, 1)), content) != n-2 {
		return b, false
	}
	wire.RoomAfter(b)[0], wire.RoomAfter(wire.Extend(b, n-1))[0] = '"', '"'
	return wire.Extend(b, n), true
}

// Verbatim copies a text that Plans.Verbatim has found to need no change.
func (w *Writer) Verbatim(b []byte, text string) ([]byte, *failure.Failure) {
	switch {
	case len(text) > w.maxLength && w.holds == 0:
		return nil, tooLarge()
	case w.stream == nil:
		return wire.AppendText(b, text), nil
	}
	return w.streamPieces(b, text, wire.FirstPiece, wire.AppendText)
}

// MarshaledNumber writes a text that is one number.
func (w *Writer) MarshaledNumber(b []byte, text string) ([]byte, *failure.Failure) {
	if longer, f := w.Number(b, json.Number(text), false); f == nil || f.Origin != failure.InValue {
		return longer, f
	}
	return w.Number(b, json.Number(wire.CloneText(text)), false) // the error keeps it
}

// A recoder keeps what would otherwise be allocated for each text.
type recoder struct {
	recode.Encoder
	options  recode.Options
	bigToken func(b []byte, token string) ([]byte, error)
}

// Recode writes text anew, with what the state and the rules make of its members.
func (w *Writer) Recode(b []byte, text string, state *selection.State, depth int) ([]byte, recode.Result) {
	if w.recoder == nil {
		w.recoder = &recoder{bigToken: w.marshaledBigToken}
	}
	options := &w.recoder.options
	*options = recode.Options{
		Quoter:         w.Plans.MarshaledQuoter,
		Escapes:        w.Rules.MarshaledEscapes(),
		Indent:         &w.Indent,
		SpelledNumbers: !w.Rules.Has(rules.Reencode),
		SortKeys:       w.Rules.Has(rules.SortKeys),
		Canonical:      w.Rules.Has(rules.StrictText | rules.RefuseRepeats),
	}
	if w.Rules.Has(rules.BigInts) {
		options.BigInteger = w.recoder.bigToken
	}
	// Indentation can make a text far longer. The walk then streams it, or stops it.
	if w.Indent.On() && (w.stream != nil || w.Options.MaxBytes != 0) {
		options.MaxSize = len(b) + flushSize + 2*len(text)
	}
	return w.Options.Recode(&w.recoder.Encoder, b, text, state, depth, options)
}

// Compactor returns what copies JSON text with its own spelling.
func (w *Writer) Compactor() wire.Compactor {
	return wire.Compactor{
		HTML:           w.Rules.Has(rules.EscapeHTML),
		LineSeparators: w.Rules.Has(rules.EscapeMarshaledSeparators),
		ASCII:          w.Rules.Has(rules.EscapeNonASCII),
		Indent:         &w.Indent,
	}
}

// Copy writes m with its own spelling, as encoding/json does.
func (w *Writer) Copy(b []byte, m Marshaled, depth int) ([]byte, *failure.Failure) {
	compactor := w.Compactor()
	if m.method.Name == dialect.MarshalJSONTo { // it may have chosen not to escape
		compactor.HTML, compactor.LineSeparators = false, false
	}
	if w.Rules.Has(rules.BigInts) {
		compactor.BigInteger = w.marshaledBigToken
	}
	// What is longer than this is cut by Abridge, or else refused.
	compactor.MaxIndented = cmp.Or(w.Options.CutLength(), w.Options.MaxBytes)
	copied, err := compactor.Append(b, m.Text, depth)
	if err == wire.ErrMalformed || err == wire.ErrTooDeep {
		return nil, w.Refuse(b, m, err == wire.ErrTooDeep, depth)
	}
	return asFailure(copied, err)
}

// compactLength returns the length of the text so far, which ends with b, less its
// indentation. Once a stream has taken a part, the indentation counts too.
func (w *Writer) compactLength(b []byte) int {
	if w.flushed > 0 {
		return w.flushed + len(b)
	}
	return w.Indent.CompactLength(wire.View(b))
}

// endsInComma reports whether a comma is the last of b but for indentation.
func (w *Writer) endsInComma(b []byte) bool {
	if w.Indent.On() && !bytes.HasSuffix(b, []byte(": ")) {
		if line := bytes.LastIndexByte(b, '\n'); line >= 0 {
			b = b[:line]
		}
	}
	return bytes.HasSuffix(b, []byte(","))
}

// Refuse returns the failure for a malformed or too deep text that was to follow b.
func (w *Writer) Refuse(b []byte, m Marshaled, isTooDeep bool, depth int) *failure.Failure {
	blamed, offset := m.method.Blamed, w.compactLength(b)
	if isTooDeep && m.method.Name == dialect.MarshalJSONTo {
		return tooDeepIn(m.method, offset+tooDeepAt(m.Text, depth))
	}
	if isTooDeep {
		return &failure.Failure{Cause: failure.ErrTooDeep, Bare: dialect.OutputError(blamed, dialect.TooDeepOutput(), offset, false)}
	}
	err := dialect.OutputError(blamed, []byte(m.Text), offset, w.endsInComma(b))
	if w.Options.HidesSecrets() {
		err = dialect.WithoutOutput(blamed, err)
	}
	return failure.New(err)
}

// RepeatedName returns a failure that shows the name after the fault, unless it may be a secret.
func (w *Writer) RepeatedName(name, fault string) *failure.Failure {
	if !w.Options.HidesSecrets() {
		fault += ", " + strconv.Quote(failure.Shorten(name))
	}
	return failure.Unsupported(wire.CloneText(name), fault)
}
