// Package marshalto calls the MarshalJSONTo methods of Go 1.27.
//
// Such a method writes to a jsontext.Encoder, and no other encoder can share a text with
// one. So a [Caller] gives each method an Encoder whose text starts at that value, and an
// [Error] later moves the positions that the Encoder reported to where the value stood.
//
// Two things are assumed of jsontext, and the tests check both. A copy of the options that
// a method is given has all that encoding/json tells its Encoder, such as that a field has
// the tag option string. And assigning an earlier copy of an Encoder to it takes it back
// to that state, which is several times as fast as its Reset.
package marshalto

// A Site is what a method can notice of the place where its value stands.
type Site struct {
	Quoted bool // in a field with the tag option string
	Member bool // in an object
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

	v1Count = 1 << iota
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
