// Package rules names each way in which the JSON of one value can differ, and says in one
// table what Go's rules, JavaScript's rules, canonical form and encoding/json/v2 choose. The rest of
// the encoder asks only about single behaviours, and never which set of rules it is following.
package rules

import "github.com/ecmajson/ecmajson/internal/wire"

// A Set holds behaviours. They are compiled into plans, so each Set has plans of its own.
type Set uint64

// The behaviours for values.
const (
	// NullForNonFinite writes NaN and ±Inf as null. Without it they are errors.
	NullForNonFinite Set = 1 << iota
	// UnsignedZero writes -0 as 0.
	UnsignedZero
	// FuncsUndefined makes funcs, channels and unsafe pointers undefined. Without it they are errors.
	FuncsUndefined
	// ToJSONFirst lets a type's ToJSON win over its marshal methods.
	ToJSONFirst
	// Dates writes a time.Time in a format of the option Dates, and not by its own method.
	Dates
	// Durations writes a time.Duration in the unit of the option Durations.
	Durations
	// BigInts leaves each integer beyond ±(2^53-1) to the mode of the option BigInts.
	BigInts
	// StrictNumbers refuses a number that a float64 would change, unless BigInts rounds or quotes it.
	StrictNumbers
	// EmptyNilSlices writes a nil slice as [], and a nil []byte as "". Without it both are null.
	EmptyNilSlices
	// EmptyNilMaps writes a nil map as {}. Without it such a map is null.
	EmptyNilMaps
	// RefuseDurations makes a time.Duration an error.
	RefuseDurations
	// ByteArrays writes an array of bytes in base64, and a slice of a named byte type as an array.
	ByteArrays
	// OwnMethods chooses a marshal method by a value's own type, however the value was reached. So
	// one with a pointer receiver is always called, and none is called on a nil pointer.
	OwnMethods
	// NoToJSON ignores the method ToJSON.
	NoToJSON

	// The behaviours for tags.

	// OmitEmptyJSON has omitempty drop a member whose text is null, "", [] or {}. Without it the Go value decides.
	OmitEmptyJSON
	// QuoteOnlyNumbers lets the option string reach through any pointers, and refuses it for what is no number.
	QuoteOnlyNumbers

	// The behaviours for strings.

	// EscapeHTML escapes <, > and &.
	EscapeHTML
	// EscapeSeparators escapes U+2028 and U+2029 in Go strings.
	EscapeSeparators
	// EscapeMarshaledSeparators escapes them in the text that a marshaler returns.
	EscapeMarshaledSeparators
	// EscapeReplacement writes an invalid byte as \ufffd, and not as a raw U+FFFD.
	EscapeReplacement
	// EscapeNonASCII escapes every character past ~.
	EscapeNonASCII
	// WTF8 reads a surrogate in a Go string as one, and not as three invalid bytes.
	WTF8
	// StrictText refuses invalid UTF-8 and lone surrogates.
	StrictText

	// The behaviours for keys.

	// IndicesFirst puts the keys that are array indices first, in numeric order.
	IndicesFirst
	// SortKeys sorts all keys by their UTF-16 code units. It wins over IndicesFirst.
	SortKeys
	// DistinctNames refuses a map in which two keys give the same name.
	DistinctNames
	// MergeRepeats treats a name that a struct and its spread field repeat as JSON.parse does.
	MergeRepeats
	// RefuseRepeats refuses such a name, and one that is repeated in a marshaler's text.
	RefuseRepeats
	// UnsortedMaps writes the entries of a map in any order.
	UnsortedMaps
	// CheckNames has a setup.V2Compat name a key as it would write such a value. StrictText and
	// RefuseRepeats then judge each name only when its member is due.
	CheckNames

	// The behaviours for values that are already JSON.

	// Reencode writes a Number and a marshaler's text anew. Without it they keep their spelling.
	Reencode
	// ReencodeRaw does the same for a Raw.
	ReencodeRaw
	// ParseFloats shows a replacer the numbers in a marshaler's text as float64, and not as Number.
	ParseFloats
	// Respell has a setup.V2Compat check a marshaler's text, and escape its strings as Go strings are.
	Respell

	// The behaviours that only options ask for.

	// Indent starts each member and element on a line of its own.
	Indent
	// WatchEarly finds a cycle where it first closes, and not some turns later.
	WatchEarly
	// Recover means that another value, or none, may take the place of one that fails.
	Recover
	// Abridge means that strings, arrays and objects may be cut short.
	Abridge
)

// ChangesWritten holds the behaviours that can change what a MarshalJSONTo method has written.
const ChangesWritten = Reencode | BigInts | SortKeys | EscapeNonASCII | Indent | Abridge

// Has reports whether s has at least one of the given behaviours.
func (s Set) Has(some Set) bool {
	return s&some != 0
}

// With returns s with the given behaviours turned on or off.
func (s Set) With(some Set, on bool) Set {
	if on {
		return s | some
	}
	return s &^ some
}

// Escapes returns how Go strings are escaped under s.
func (s Set) Escapes() wire.Escapes {
	return wire.Escapes{
		HTML:           s.Has(EscapeHTML),
		LineSeparators: s.Has(EscapeSeparators),
		Replacement:    s.Has(EscapeReplacement),
		Surrogates:     s.Has(WTF8),
		ASCII:          s.Has(EscapeNonASCII),
	}
}

// MarshaledEscapes returns how strings that were parsed from a marshaler's text are
// escaped. A lone surrogate in them was valid JSON, so it is kept under any rules.
func (s Set) MarshaledEscapes() wire.Escapes {
	return (s | WTF8).Escapes()
}

// Verbatim returns the test for a marshaler's text that s leaves as it is.
func (s Set) Verbatim() wire.Verbatim {
	return wire.Verbatim{
		HTML:      s.Has(EscapeHTML),
		ASCII:     s.Has(EscapeNonASCII),
		Parsed:    s.Has(Reencode | Respell), // what JavaScript would keep, Respell keeps too
		Reprinted: s.Has(Reencode),
		Indented:  s.Has(Indent),
		BigInts:   s.Has(BigInts),
	}
}
