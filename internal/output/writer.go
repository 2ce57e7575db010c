// Package output holds the text of one call, and writes what needs no knowledge of other
// values: punctuation, leaves, and the text that a marshaler returned. It also keeps the
// limits on that text, and watches for cycles.
//
// A leaf is any value in which the encoder finds no other Go values. A member is a key of a JSON
// object together with its value, and its name is that key as text.
//
// Most methods take the text so far and return it longer, or return a failure. Their depth is
// the number of arrays and objects around the value.
package output

import (
	"io"
	"math"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// A Writer serves one call after another. Between calls it keeps memory, but no values.
type Writer struct {
	// Limit is the length of the text past which MakeRoom must be called. A method that grows
	// the buffer leaves it too low, which costs only an early call.
	Limit  int
	Buffer []byte

	Options *setup.Options
	Plans   *plan.Cache
	Rules   rules.Set
	// Quoter is that of the Plans, or else their MarshaledQuoter while a marshaler's text is rewritten.
	Quoter *wire.Quoter
	Indent wire.Indenter
	Cuts

	// IsDirty is true if the call has left something that must be cleared.
	IsDirty       bool
	HasMapInPlace bool   // see AssertNoMapInPlace
	idleCalls     uint8  // calls in a row that used little of the buffer
	pooled        []byte // the pooled buffer, during a Borrow

	stream    io.Writer // if not nil, it takes the buffer whenever that is full
	flushed   int       // how much the stream has taken
	holds     int       // see Hold
	unsent    int       // see KeepUnsent
	maxLength int       // of the whole text

	// Most calls need none of these, so each is made when it is first needed.
	watch   *cycleWatch
	recoder *recoder
	to      *toCaller
	scratch []byte
}

// NoValue is not an error but the outcome for a value that has no JSON form.
// Nothing was written, and the parent decides what that means.
var NoValue = new(failure.Failure)

const unlimited = math.MaxInt

// IsSetUpFor reports whether o asks for nothing that the last call did not.
func (w *Writer) IsSetUpFor(o *setup.Options) bool {
	return w.Plans == o.Plans && !w.Rules.Has(rules.Indent|rules.Abridge) && o.MaxBytes == 0 && w.maxLength == unlimited
}

// SetUp derives the other fields from the Options.
func (w *Writer) SetUp() {
	o := w.Options
	w.Plans, w.Rules, w.Quoter = o.Plans, o.Plans.Rules, o.Plans.Quoter
	w.Cuts, w.maxLength = cutsOf(o.Abridge), unlimited
	if o.MaxBytes != 0 && o.CutLength() == 0 { // else the text may yet shrink
		w.maxLength = o.MaxBytes
	}
	if w.Rules.Has(rules.Indent) {
		w.Indent.Start(o.Prefix, o.Gap)
		w.IsDirty = true
	}
	if w.Buffer == nil {
		w.Buffer = make([]byte, 0, firstBufferSize)
	}
}

// Clear lets go of the values of a call that succeeded.
func (w *Writer) Clear() {
	w.IsDirty, w.stream, w.flushed = false, nil, 0
	w.Indent.Stop()
	if w.watch != nil {
		w.watch.forget()
	}
	if w.to != nil {
		w.to.forget()
	}
}

// Emptied returns a new Writer with the buffer of w. It is for after a failure, which may have
// left w in any state.
func (w *Writer) Emptied() Writer {
	return Writer{Buffer: w.Buffer[:0], idleCalls: w.idleCalls}
}

// EmptyScratch returns a small buffer for text that is used at once.
func (w *Writer) EmptyScratch() []byte {
	if w.scratch == nil {
		w.scratch = make([]byte, 0, 512)
	}
	return w.scratch
}
