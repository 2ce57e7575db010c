// Package marshalto calls the MarshalJSONTo methods of Go 1.27.
//
// Such a method writes to a jsontext.Encoder, and no other encoder can share a text with
// one. So a [Caller] gives each method an Encoder whose text starts at that value, and an
// [Error] later moves the positions that the Encoder reported to where the value stood.
//
// Three things are assumed of jsontext, and the tests check them. A copy of the options that
// a method is given has all that encoding/json tells its Encoder, such as that a field has
// the tag option string. Assigning an earlier copy of an Encoder to it takes it back
// to that state, which its Reset refuses to do under those options. And the OutputOffset of an
// Encoder counts the bytes that its writer says it has written.
package marshalto

// A Site is the place where a method's value stands.
type Site struct {
	Quoted bool // in a field with the tag option string
	Member bool // in an object
	Depth  int  // how many arrays and objects are around it
	// MaxPlain is the length up to which a piece of text need not go through the Output.
	MaxPlain int
	Output   Output // nil if the text is only collected

	// More is how many elements of an array follow the value. Unless it is 0, the receiver must be a
	// pointer into that array.
	More   int
	Stride uintptr // the size of each element
	Limit  int     // the length of the text past which no further element is begun
}

// An Output takes the text of a method, in pieces that end between tokens.
type Output interface {
	// AppendPiece appends a piece that starts at depth, and is part of a value at valueDepth.
	AppendPiece(b, piece []byte, depth, valueDepth int) ([]byte, error)
	// Flush may send b to a stream, and returns what is left of it.
	Flush(b []byte) ([]byte, error)
}

// An Outcome tells of the last value whose method was called.
type Outcome struct {
	Text  []byte // all so far, with nothing of that value if it failed or declined
	Start int    // of the value in Text; negative if that much of it has been sent
	Index int    // counts the elements after the first
	Err   *Error
}

// Declined reports whether the method returned errors.ErrUnsupported, so that the value
// is to be written in the next way that its type has.
func (o *Outcome) Declined() bool {
	return o.Err == nil && len(o.Text) == o.Start
}

// V1 is a set of changes to the options of encoding/json.
type V1 uint8

// The changes that make up a V1.
const (
	RawHTML           V1 = 1 << iota // <, > and & are not escaped
	RawLineSeparators                // U+2028 and U+2029 are not escaped
	EmptyNilSlices                   // a nil slice is []
	EmptyNilMaps                     // a nil map is {}
	StrictUTF8                       // invalid UTF-8 is an error
)

// When returns v if the condition holds, and otherwise no changes.
func (v V1) When(condition bool) V1 {
	if condition {
		return v
	}
	return 0
}

// A Position is where a value stands in the whole text.
type Position struct {
	Offset  int64  // of its first byte
	Pointer string // as RFC 6901 spells it
}
