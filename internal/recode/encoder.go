// Package recode turns JSON text into JSON text without building a tree of values.
// Its output is what parsing the text, applying a selection and writing the result
// would give. It knows nothing about Go values, hooks or the wording of errors.
//
// It reads the text once, and writes each token as it meets it. When an object
// closes, its keys are examined, and its members are moved if they have to be.
//
// Most methods take at, a position in the text, and to, a position in the output.
// They return both positions after what they have dealt with, or failed for at.
package recode

import (
	"math"

	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/selection"
)

const failed = -1

// An Encoder holds memory that is reused from one text to the next. The zero value is
// ready. It is not safe for concurrent use.
type Encoder struct {
	call
	scratch
}

// A call is the state of one Append.
type call struct {
	input
	mode
	out       []byte // at its full capacity; see reserve
	options   Options
	callbacks Callbacks
	result    Result

	respelled    bool   // a string had an escape or was changed; cleared before each key
	moved        int    // the bytes of output that have been put in another order
	compared     int    // the pairs of keys that have been compared, which tests bound
	moreLosses   int    // how many offsets have been dropped from losses
	validGuesses uint64 // a bit for each slot of guesses that this call has filled
}

// A mode holds the settings that differ inside a hidden value, which is one that a
// selection leaves out or replaces.
type mode struct {
	hidden   bool
	indented bool
	maxSize  int
}

// scratch is the memory that is kept between calls. It holds no pointer into a text.
type scratch struct {
	members  []member // of the open objects
	decoded  []byte   // those of their keys that the text does not spell plainly
	repaired []byte   // a part of a string, decoded and valid, on its way to the Quoter
	losses   []int    // the offsets for RepeatedKey and InexactNumber
	orderScratch
	moveScratch
}

// Append re-encodes text, which stands inside depth arrays and objects, and appends it
// to b. state may be nil. On a fault it returns b as it was given. It may write to all
// of b's spare capacity, and grows b unless that is somewhat more than len(text).
func (e *Encoder) Append(b []byte, text string, state *selection.State, depth int, o *Options) ([]byte, Result) {
	e.start(b, text, o)
	if to := e.document(len(b), depth, state); e.result.Fault == NoFault {
		b = e.finish(len(b), to)
	}
	result := e.result
	e.call = call{}
	e.dropLargeScratch()
	return b, result
}

func (e *Encoder) start(b []byte, text string, o *Options) {
	if e.out != nil { // a callback panicked
		*e = Encoder{}
	}
	e.options = *o
	e.options.SortKeys = o.SortKeys || o.Canonical
	e.options.SpelledNumbers = o.SpelledNumbers || o.Verbatim
	e.options.RefuseInvalidUTF8 = o.RefuseInvalidUTF8 || o.Canonical
	if o.Callbacks != nil {
		e.callbacks = *o.Callbacks
	}
	e.indented, e.maxSize = o.Indent.On(), o.MaxSize
	if o.MaxSize == 0 {
		e.maxSize = math.MaxInt
	}
	e.members, e.decoded, e.losses = e.members[:0], e.decoded[:0], e.losses[:0]
	e.postponed, e.spans = e.postponed[:0], e.spans[:0]
	e.setText(text)
	e.resume(0, b)
}

// document writes the whole text.
func (e *Encoder) document(to, depth int, state *selection.State) int {
	at, to := e.value(0, to, depth, state)
	if at == failed {
		return to
	}
	at, _ = e.skipSpace(at, to)
	if at < len(e.text) {
		e.malformed(at, parse.WantEnd)
	} else if e.isTooLarge(to) {
		e.stop(TooLarge, at)
	}
	return to
}

// finish completes the output of a good text, which lies between from and to.
func (e *Encoder) finish(from, to int) []byte {
	if len(e.losses) > 0 {
		e.reportLosses()
	}
	if e.callbacks.Deliver != nil {
		e.eachPiece(span{from, to}, e.callbacks.Deliver)
		return e.out[:from]
	}
	if len(e.postponed) > 0 {
		to = e.movePostponed(to)
	}
	return e.out[:to]
}

// maxKeptBytes is the size past which scratch is not kept for the next call.
const maxKeptBytes = 1 << 20

func (e *Encoder) dropLargeScratch() {
	// No list in orderScratch is longer than members, so their bytes are counted with each member.
	const memberWithOrder, word = 96, 8
	words := cap(e.losses) + 2*cap(e.spans) + 4*cap(e.postponed)
	if cap(e.members)*memberWithOrder+words*word+cap(e.decoded) > maxKeptBytes {
		e.scratch = scratch{}
	}
}

// isTooLarge reports whether the output has passed its limit. It does not count the extra
// byte that postpone leaves in each object.
func (e *Encoder) isTooLarge(to int) bool {
	return to > e.maxSize && to-len(e.postponed) > e.maxSize
}

// stop records a fault that ends the reading.
func (e *Encoder) stop(fault Fault, offset int) (at, to int) {
	e.result = Result{Fault: fault, Offset: offset}
	return failed, 0
}

func (e *Encoder) malformed(offset int, wanted parse.Expectation) (at, to int) {
	e.result = Result{Fault: Malformed, Offset: offset, Wanted: wanted}
	return failed, 0
}

// refuse records a fault after which the reading goes on, since the text may yet turn
// out to have a worse one.
func (e *Encoder) refuse(fault Fault, offset int) {
	r := &e.result
	if r.Fault == NoFault || fault.isLoss() && (!r.Fault.isLoss() || offset < r.Offset) {
		r.Fault, r.Offset = fault, offset
	}
}

func (f Fault) isLoss() bool { return f == RepeatedKey || f == Inexact }
