// Package methods holds the bodies of the test types' marshaling methods.
//
// Each result is a function of the method's name and of everything that the receiver
// holds. So calling the wrong method, or the right one on the wrong memory, changes the output.
package methods

import (
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"reflect"
	"sync/atomic"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// A Temper says whether a method ever fails.
type Temper bool

// A Flaky method fails for about a quarter of its receivers.
const (
	Sound Temper = false
	Flaky Temper = true
)

// ErrRefused is the error that a Flaky method returns.
var ErrRefused = errors.New("refused")

// Calls counts the calls of all these methods.
var Calls atomic.Int64

// MarshalJSON returns a JSON text. When Flaky it may return an error or a damaged text.
func MarshalJSON(temper Temper, receiver any) ([]byte, error) {
	s := sourceFor("MarshalJSON", receiver)
	text := s.Document(2)
	if s.OneIn(8) {
		text = draw.Pick(s, "null", `""`, "[ ]", "{ }", `"a"`)
	}
	switch {
	case !temper.fails(s):
		return []byte(text), nil
	case s.OneIn(2):
		return []byte(s.Damage(text)), nil
	default:
		return []byte(text), refusal(s)
	}
}

// MarshalText returns a text that may need escapes or repair, or be an array index.
func MarshalText(temper Temper, receiver any) ([]byte, error) {
	return appendText(nil, temper, sourceFor("MarshalText", receiver))
}

// AppendText appends a text like MarshalText's, but not the same one.
func AppendText(dst []byte, temper Temper, receiver any) ([]byte, error) {
	return appendText(dst, temper, sourceFor("AppendText", receiver))
}

func appendText(dst []byte, temper Temper, s *draw.Source) ([]byte, error) {
	if temper.fails(s) {
		return dst, refusal(s)
	}
	return append(dst, draw.Pick(s, s.BrokenString(), s.Key())...), nil
}

// IsZero reports true for a third of all receivers, whether they are zero or not.
func IsZero(receiver any) bool {
	return sourceFor("IsZero", receiver).OneIn(3)
}

// refusal is sometimes an error that encoding/json/v2 treats specially.
func refusal(s *draw.Source) error {
	return draw.Pick(s, ErrRefused, ErrRefused, errors.ErrUnsupported, io.EOF)
}

func (t Temper) fails(s *draw.Source) bool {
	return t == Flaky && s.OneIn(4)
}

func sourceFor(method string, receiver any) *draw.Source {
	Calls.Add(1)
	return draw.Seeded(digest(fmt.Sprintf("%T.%s", receiver, method), reflect.ValueOf(receiver)))
}

func digest(salt string, values ...reflect.Value) uint64 {
	hash := fnv.New64a()
	_, _ = io.WriteString(hash, salt)
	for _, v := range values {
		_, _ = hash.Write(appendContent(nil, v))
	}
	return hash.Sum64()
}

// appendContent leaves out addresses and the order of maps, which differ from run to run.
func appendContent(dst []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return appendContent(append(dst, '*'), v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			dst = appendContent(dst, v.Field(i))
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			dst = appendContent(dst, v.Index(i))
		}
	case reflect.Map:
		var sum uint64
		for key, value := range v.Seq2() {
			sum += digest("", key, value)
		}
		return fmt.Append(dst, sum)
	case reflect.String:
		return append(dst, v.String()...)
	case reflect.Invalid, reflect.Func, reflect.Chan, reflect.UnsafePointer:
	default:
		return appendScalar(dst, v)
	}
	return append(dst, ';')
}

// appendScalar avoids printing v itself, which would call the methods of its type.
func appendScalar(dst []byte, v reflect.Value) []byte {
	switch {
	case v.CanInt():
		return fmt.Append(dst, v.Int())
	case v.CanUint():
		return fmt.Append(dst, v.Uint())
	case v.CanFloat():
		return fmt.Append(dst, v.Float())
	default:
		return fmt.Append(dst, v.IsZero())
	}
}
