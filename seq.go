package ecmajson

import (
	"iter"
	"reflect"
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/ordered"
)

// A Seq is an iterator that is written as an array, such as the rows of a query.
// [Config.Write] streams it without holding its elements.
//
// Each encoding ranges over a Seq once, and stops it early on a failure or at a limit. A
// nil Seq is written like a nil slice, and the tag option omitzero drops it, but omitempty
// does not. A Seq[byte] is an array of numbers. A [Replacer] gets a Seq before anything has ranged over
// it. [Decycle] never refers to an earlier element, so one variable may be reused for every row.
//
// Convert an iterator to get one: ecmajson.Seq[Row](rows). A plain [iter.Seq] is only a
// func, which Go's rules refuse and JavaScript's rules leave out in silence.
type Seq[T any] iter.Seq[T]

// A SeqErr is a [Seq] whose iterator can fail. Its first error is the failure of that
// element, and ends the array.
type SeqErr[T any] iter.Seq2[T, error]

// MarshalJSON encodes s under Go's rules, without HTML escapes, for the sake of other
// encoders. This package's own encoder does not call it.
func (s Seq[T]) MarshalJSON() ([]byte, error) {
	return forOtherEncoders.Marshal(s)
}

// MarshalJSON encodes s under Go's rules, without HTML escapes, for the sake of other
// encoders. This package's own encoder does not call it.
func (s SeqErr[T]) MarshalJSON() ([]byte, error) {
	return forOtherEncoders.Marshal(s)
}

// A sequence is a Seq or a SeqErr of any type of element.
type sequence interface {
	describe() *ordered.Sequence
}

func asSequence(t reflect.Type) *ordered.Sequence {
	if t.Kind() != reflect.Func { // a struct that embeds a Seq has its methods too
		return nil
	}
	s, ok := reflect.Zero(t).Interface().(sequence)
	if !ok {
		return nil
	}
	return s.describe()
}

func (Seq[T]) describe() *ordered.Sequence {
	return &ordered.Sequence{
		Element: reflect.TypeFor[T](),
		Range: func(seq unsafe.Pointer, yield func(unsafe.Pointer, error) bool) {
			var element T
			for element = range *(*Seq[T])(seq) {
				if !yield(unsafe.Pointer(&element), nil) {
					return
				}
			}
		},
	}
}

func (SeqErr[T]) describe() *ordered.Sequence {
	return &ordered.Sequence{
		Element: reflect.TypeFor[T](),
		Range: func(seq unsafe.Pointer, yield func(unsafe.Pointer, error) bool) {
			var element T
			var err error
			for element, err = range *(*SeqErr[T])(seq) {
				if !yield(unsafe.Pointer(&element), err) {
					return
				}
			}
		},
	}
}
