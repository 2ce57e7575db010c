package recode

import (
	"github.com/ecmajson/ecmajson/internal/parse"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// Options says how a text is written. Quoter and Indent must be set.
type Options struct {
	// Quoter defines the output for each string and key, once it is decoded as
	// package parse decodes it. It has Surrogates on.
	Quoter *wire.Quoter
	// Escapes is what Quoter was made from.
	Escapes wire.Escapes
	// Indent may be off.
	Indent *wire.Indenter
	// SpelledNumbers copies each number as it is spelled. Otherwise numbers other than
	// big integers are written as JavaScript prints them: -0 is 0, and an overflow null.
	SpelledNumbers bool
	// BigInteger appends each token for which wire.IsBigInteger holds. If it is nil,
	// the token is copied.
	BigInteger func(b []byte, token string) ([]byte, error)
	// SortKeys puts members in the UTF-16 order of their keys. Otherwise they have the
	// order of the allowlist if there is one, or else JavaScript's property order.
	SortKeys bool
	// Canonical implies SortKeys. It refuses a repeated key or invalid UTF-8 anywhere,
	// and a lone surrogate or a number that overflows in what is written.
	Canonical bool
	// Verbatim implies SpelledNumbers, and does not go with Canonical. It copies each
	// escape as it is spelled, and keeps every copy of a repeated key. Members move only
	// for SortKeys or an allowlist, and the copies of one key then keep their order.
	Verbatim bool
	// MaxSize, if not 0, makes Append fail soon after its buffer is longer.
	MaxSize int

	// RefuseInvalidUTF8 refuses invalid UTF-8 anywhere, instead of repairing it.
	RefuseInvalidUTF8 bool
	// RoundBigIntegers treats big integers like any other number.
	RoundBigIntegers bool
	// KeepInexactNumbers copies each number whose value JavaScript would change.
	KeepInexactNumbers bool
	// RefuseInexactNumbers refuses those numbers instead, unless they overflow.
	RefuseInexactNumbers bool
	// Callbacks may be nil.
	Callbacks *Callbacks
}

// Callbacks serve a program that converts whole documents. Each may be nil.
type Callbacks struct {
	// More is called when the text has run out and the next byte is needed. It returns
	// the text so far followed by at least one more byte, which may lie elsewhere in
	// memory. At the end of the input it returns the text so far and false, and is not
	// called again.
	More func() (text string, ok bool)
	// Deliver receives the output in pieces, once the whole text is known to be good.
	// Append then uses its buffer only as scratch, and returns it at the length that it
	// had. This saves a second copy of a large object whose members are out of order.
	Deliver func(piece []byte)
	// RepeatedKey is given the offset of each key that its object already had, and
	// InexactNumber that of each number whose value JavaScript would change. They are
	// called in the order of the text, once it is known to be good and before Deliver.
	// They are not called for hidden parts, or about what Verbatim, SpelledNumbers or
	// BigInteger deals with.
	RepeatedKey, InexactNumber func(offset int)
	// MaxLosses, if not 0, limits the number of calls of those two together.
	// MoreLosses is then given the number of calls that were not made, if any.
	MaxLosses  int
	MoreLosses func(count int)
	// Grow takes the place of the heap for the output. It returns a buffer of at least
	// size bytes that starts with those of kept, which is not used again.
	Grow func(kept []byte, size int) []byte
	// Allocating is told before a large amount of the heap is taken. Like any callback,
	// it may panic to abandon the text.
	Allocating func(bytes int)
	// ListedKey is given the position in the allowlist of each key that is in it,
	// outside hidden values.
	ListedKey func(position int)
}

// A Result says how [Encoder.Append] went.
type Result struct {
	Fault Fault
	// Offset is the place of the fault in the text. For Malformed and TooDeep it is
	// that of parse.Error.
	Offset int
	// Changed reports that the selection or SortKeys made a difference: something was
	// left out, masked, made null or put in another order, or a key is repeated where
	// they reach. Under Verbatim, a repeat counts only where members are put in order.
	Changed bool
	// Wanted says what the grammar allows at the place of Malformed.
	Wanted parse.Expectation
}

// A Fault is a reason to refuse a text. Malformed, TooDeep, InvalidUTF8 and TooLarge
// end the reading at once. Failing those, the result names the first RepeatedKey or
// Inexact, or else the first of the other faults.
type Fault uint8

// The faults.
const (
	NoFault       Fault = iota
	Malformed           // the text is not JSON
	TooDeep             // it is nested deeper than wire.MaxDepth
	RepeatedKey         // at the opening quote of the second copy
	InvalidUTF8         // at the first byte of the bad character
	LoneSurrogate       // at the backslash of its escape
	Overflow            // at a number that is too large for a float64
	BigInteger          // at a number that Options.BigInteger refused
	TooLarge            // the output passed Options.MaxSize, or a key lies past 2 GiB
	Inexact             // at a number that Options.RefuseInexactNumbers refused
)
