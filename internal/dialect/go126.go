//go:build !(go1.28 || (go1.27 && goexperiment.jsonv2))

package dialect

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"time"
	"unicode"
)

const isBuiltOnV2 = false

var (
	textMarshaler = reflect.TypeFor[encoding.TextMarshaler]()
	candidates    = []candidate{{MarshalJSON, reflect.TypeFor[json.Marshaler]()}, {MarshalText, textMarshaler}}
)

// ParseTag reads a json tag.
func ParseTag(text string) (tag Tag) {
	name, options, _ := strings.Cut(text, ",")
	if !strings.ContainsFunc(name, isForbiddenInName) {
		tag.Name = name
	}
	for option := range strings.SplitSeq(options, ",") {
		tag.set(option)
	}
	return tag
}

func isForbiddenInName(r rune) bool {
	if r < ' ' || r > '~' {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}
	return r == '"' || r == '\'' || r == '\\' || r == '`'
}

// HidesUnexported reports whether an unexported embedded struct is left out
// although its tag gives it a name.
func HidesUnexported(reflect.Type, Tag) bool { return false }

// Spreads reports whether a field of type t with the tag option embed adds its
// members to its struct's.
func Spreads(reflect.Type) bool { return false }

// CallsNilPointer reports whether a nil pointer in an interface of type t has
// that interface's method called.
func CallsNilPointer(reflect.Type) bool { return true }

// AcceptsKeys reports whether a map with keys of type t is encoded at all.
func AcceptsKeys(t reflect.Type) bool {
	_, plain := plainKeyName(reflect.Zero(t))
	return plain || t.Implements(textMarshaler)
}

// KeysHaveText reports whether keys of type t are named by a method.
func KeysHaveText(t reflect.Type) bool {
	return t.Kind() != reflect.String && t.Implements(textMarshaler)
}

// RepairsBeforeSorting reports whether invalid UTF-8 in the names of keys of
// type t is replaced before they are sorted.
func RepairsBeforeSorting(reflect.Type) bool { return false }

// KeyName returns the member name for a key of a map of the given type.
func KeyName(mapType reflect.Type, key reflect.Value) (string, error) {
	if !KeysHaveText(key.Type()) {
		name, _ := plainKeyName(key)
		return name, nil
	}
	if key.Kind() == reflect.Pointer && key.IsNil() {
		return "", nil
	}
	if key.Kind() == reflect.Interface && key.IsNil() { // encoding/json panics
		return "", &json.UnsupportedValueError{Value: key, Str: "nil key in " + mapType.String()}
	}
	name, err := CallText(MarshalText, key.Interface())
	if err != nil {
		return "", KeyError(mapType, MarshalText, key, err)
	}
	return string(name), nil
}

// KeyError returns the error for a key, which is no pointer, whose method failed with cause.
func KeyError(mapType reflect.Type, _ Method, _ reflect.Value, cause error) error {
	return keyError{mapType, cause}
}

// A keyError reads like that of encoding/json, and also keeps its cause.
type keyError struct {
	mapType reflect.Type
	cause   error
}

func (e keyError) Error() string {
	return fmt.Sprintf("json: encoding error for type %q: %q", e.mapType.String(), e.cause.Error())
}

func (e keyError) Unwrap() error { return e.cause }

// Unwrapped returns err with the very type that encoding/json would give it.
func Unwrapped(err error) error {
	if key, ok := err.(keyError); ok {
		return errors.New(key.Error())
	}
	return err
}

// Blamed returns the type that a MarshalerError names for a method of t that
// was reached as the declared type.
func Blamed(_, declared reflect.Type) reflect.Type { return declared }

// NumberError returns the error for a Number whose text is not a JSON number.
func NumberError(n json.Number, _ bool) error {
	return errorOf(n)
}

// TimeError returns the error for a time that RFC 3339 cannot express.
func TimeError(blamed reflect.Type, t time.Time) error {
	return withType(blamed, errorOf(t))
}

// HasAnyMethod reports whether t or a pointer to it encodes itself.
func HasAnyMethod(t reflect.Type) bool { return MethodOf(t, true, NoMethod) != NoMethod }

func failing(method Method, cause error) any {
	if method == MarshalText {
		return textStub{cause}
	}
	return jsonStub{err: cause}
}
