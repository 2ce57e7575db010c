package ecmajson_test

import (
	"errors"
	"fmt"
	"math"
	"time"
)

var (
	errHook      = errors.New("the hook failed")
	negativeZero = math.Copysign(0, -1)

	// augustMidnight falls on another day in UTC.
	augustMidnight = time.Date(2013, 8, 28, 0, 0, 0, 0, time.FixedZone("", 2*60*60))
)

type leaf struct{ K int }

// A link makes lists and cycles of pointers.
type link struct {
	Next *link `json:"next"`
}

// A box puts a value behind one struct field of its own type.
type box[T any] struct{ V T }

// A quotedBox is a box with the option ",string".
type quotedBox[T any] struct {
	V T `json:",string"` //nolint:staticcheck // Each T in use takes the option.
}

type (
	namedBool   bool
	namedInt    int
	namedFloat  float64
	namedString string
	namedByte   byte
	namedBytes  []byte
)

// A verbatim is its own MarshalJSON output, valid or not.
type verbatim string

func (v verbatim) MarshalJSON() ([]byte, error) { return []byte(v), nil }

// A textual is its own MarshalText output. It is a struct because a map key of
// a string kind would bypass the method.
type textual struct{ Text string }

func (v textual) MarshalText() ([]byte, error) { return []byte(v.Text), nil }

type jsonByPointer int

func (v *jsonByPointer) MarshalJSON() ([]byte, error) {
	if v == nil {
		return []byte(`"nil receiver"`), nil
	}
	return fmt.Appendf(nil, `"json %d"`, int(*v)), nil
}

type textByPointer int

func (v *textByPointer) MarshalText() ([]byte, error) {
	if v == nil {
		return []byte("nil receiver"), nil
	}
	return fmt.Appendf(nil, "text %d", int(*v)), nil
}

type logLevel int

func (l logLevel) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "L%d", int(l)), nil }

type failingJSON struct{}

func (failingJSON) MarshalJSON() ([]byte, error) { return []byte("1"), errHook }

type failingText struct{}

func (failingText) MarshalText() ([]byte, error) { return []byte("1"), errHook }

// A jsonHook runs a test's function as its MarshalJSON.
type jsonHook struct{ run func() ([]byte, error) }

func (h jsonHook) MarshalJSON() ([]byte, error) { return h.run() }

// A toJSONHook runs a test's function as its ToJSON. Without that, it is {}.
type toJSONHook struct{ run func(key string) (any, error) }

func (h toJSONHook) ToJSON(key string) (any, error) { return h.run(key) }

// becomes gives a value whose ToJSON returns result.
func becomes(result any) toJSONHook {
	return toJSONHook{func(string) (any, error) { return result, nil }}
}

var (
	ownKey        = toJSONHook{func(key string) (any, error) { return key, nil }}
	failingToJSON = toJSONHook{func(string) (any, error) { return nil, errHook }}
)
