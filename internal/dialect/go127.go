//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package dialect

import (
	"cmp"
	"encoding"
	"encoding/base64"
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/ecmajson/ecmajson/internal/wire"
)

const isBuiltOnV2 = true

var (
	candidates = []candidate{
		{MarshalJSONTo, reflect.TypeFor[jsonv2.MarshalerTo]()},
		{MarshalJSON, reflect.TypeFor[json.Marshaler]()},
		{AppendText, reflect.TypeFor[encoding.TextAppender]()},
		{MarshalText, reflect.TypeFor[encoding.TextMarshaler]()},
	}
	unmarshalers = []reflect.Type{
		reflect.TypeFor[jsonv2.UnmarshalerFrom](),
		reflect.TypeFor[json.Unmarshaler](),
		reflect.TypeFor[encoding.TextUnmarshaler](),
	}
)

// ParseTag reads a json tag. Like encoding/json, it makes what it can of a
// malformed one: the text between identifiers is passed over.
func ParseTag(text string) (tag Tag) {
	name, _, _ := strings.Cut(text, ",")
	if strings.ContainsAny(name, "\"'\\`") {
		name = leadingIdentifier(name)
	}
	tag.Name = string([]rune(name))
	for rest := text[len(name):]; rest != ""; {
		rest = strings.TrimPrefix(rest, ",")
		option := leadingIdentifier(rest)
		if option == "" {
			junk, _, _ := strings.Cut(rest, ",")
			rest = rest[len(junk):]
			continue
		}
		rest = rest[len(option):]
		tag.set(option)
		tag.Embed = tag.Embed || option == "embed"
		if value, ok := strings.CutPrefix(rest, ":"); ok && (option == "format" || option == "case") {
			size := len(leadingIdentifier(value))
			if option == "format" {
				size = max(size, leadingQuotation(value))
				tag.Format = tag.Format || size > 0
			} else {
				tag.IgnoresCase, tag.HeedsCase = value[:size] == "ignore", value[:size] == "strict"
			}
			rest = value[size:]
		}
	}
	return tag
}

func leadingIdentifier(s string) string {
	if first, _ := utf8.DecodeRuneInString(s); first != '_' && !unicode.IsLetter(first) {
		return ""
	}
	rest := strings.TrimLeftFunc(s, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) })
	return s[:len(s)-len(rest)]
}

// leadingQuotation measures a well-formed, non-empty string in single quotes.
func leadingQuotation(s string) int {
	rest, ok := strings.CutPrefix(s, "'")
	if !ok || strings.HasPrefix(rest, "'") {
		return 0
	}
	for !strings.HasPrefix(rest, "'") {
		quote := byte('\'')
		if strings.HasPrefix(rest, `\"`) {
			quote = '"'
		}
		_, _, tail, err := strconv.UnquoteChar(rest, quote)
		if err != nil || rest[0] == '\n' {
			return 0
		}
		rest = tail
	}
	return len(s) - len(rest) + 1
}

// HidesUnexported reports whether an unexported embedded struct is left out
// although its tag gives it a name.
func HidesUnexported(t reflect.Type, tag Tag) bool {
	return HasAnyMethod(t) || tag.OmitZero && Has(t, reflect.TypeFor[interface{ IsZero() bool }](), true)
}

// Spreads reports whether a field of type t with the tag option embed adds its
// members to its struct's.
func Spreads(t reflect.Type) bool {
	return t == reflect.TypeFor[json.RawMessage]() ||
		t.Kind() == reflect.Map && t.Key().Kind() == reflect.String && !HasAnyMethod(t.Key())
}

// HasAnyMethod reports whether t or a pointer to it encodes or decodes itself.
func HasAnyMethod(t reflect.Type) bool {
	return MethodOf(t, true, NoMethod) != NoMethod ||
		slices.ContainsFunc(unmarshalers, func(iface reflect.Type) bool { return Has(t, iface, true) })
}

// CallsNilPointer reports whether a nil pointer in an interface of type t has
// that interface's method called.
func CallsNilPointer(t reflect.Type) bool {
	return slices.ContainsFunc(candidates, func(c candidate) bool { return c.iface == t })
}

// AcceptsKeys reports whether a map with keys of type t is encoded at all.
func AcceptsKeys(reflect.Type) bool { return true }

// KeysHaveText reports whether keys of type t are named by a method.
func KeysHaveText(t reflect.Type) bool {
	return t.Kind() != reflect.String && MethodOf(t, false, MarshalJSON) != NoMethod
}

// RepairsBeforeSorting reports whether invalid UTF-8 in the names of keys of
// type t is replaced before they are sorted. Even a method that only decodes has that effect.
func RepairsBeforeSorting(t reflect.Type) bool {
	return t.Kind() != reflect.String || HasAnyMethod(t)
}

// KeyName returns the member name for a key of a map of the given type.
func KeyName(mapType reflect.Type, key reflect.Value) (string, error) {
	if key.Kind() == reflect.Pointer && key.IsNil() && KeysHaveText(key.Type()) {
		return "", nil
	}
	target := key
	var via reflect.Value  // the pointer to target, if it was reached through one
	var mark reflect.Value // an earlier pointer, for finding a cycle by Brent's method
	for pointers := 0; isIndirect(target) && !target.IsNil(); {
		if target.Kind() == reflect.Pointer {
			if mark.IsValid() && mark.Equal(target) {
				return "", &json.UnsupportedValueError{Value: key, Str: "encountered a cycle via " + key.Type().String()}
			}
			pointers++
			if pointers > wire.MaxDepth {
				return "", ErrLongPointerChain
			}
			if pointers&(pointers-1) == 0 {
				mark = target
			}
		}
		if target.Kind() == reflect.Interface && isRefusedInAny(target) {
			break
		}
		if target.Kind() == reflect.Interface && CallsNilPointer(target.Type()) &&
			target.Elem().Kind() == reflect.Pointer && target.Elem().IsNil() && KeysHaveText(target.Type()) {
			method := MethodOf(target.Type(), false, MarshalJSON)
			return textKeyName(method, target.Elem(), Blamed(target.Elem().Type(), target.Type()))
		}
		via = (reflect.Value{})
		if target.Kind() == reflect.Pointer {
			via = target
		}
		target = target.Elem()
	}
	if !isIndirect(target) {
		if name, ok, err := directKeyName(target, via); ok {
			return name, err
		}
	}
	return "", badKeyError(mapType, key)
}

// badKeyError has encoding/json refuse a map of just that key. The position in
// its message would be the one in that map, and so is cut off.
func badKeyError(mapType reflect.Type, key reflect.Value) error {
	sample := reflect.MakeMap(reflect.MapOf(mapType.Key(), reflect.TypeFor[bool]()))
	sample.SetMapIndex(key, reflect.ValueOf(false))
	err := errorOf(sample.Interface())
	if refusal, ok := err.(*json.UnsupportedValueError); ok {
		refusal.Str, _, _ = strings.Cut(refusal.Str, " after offset ")
	}
	return cmp.Or[error](err, &json.UnsupportedTypeError{Type: mapType})
}

func isIndirect(v reflect.Value) bool {
	return v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface
}

// isRefusedInAny reports whether v is a float64 held in an any, which encoding/json
// refuses as a map key.
func isRefusedInAny(v reflect.Value) bool {
	return v.Type() == reflect.TypeFor[any]() && v.Elem().Type() == reflect.TypeFor[float64]()
}

// directKeyName names a key that is no pointer or interface. via is the pointer that
// led to it, if any. It stands in for key.Addr, whose result reflect cannot put into
// an interface if the key is of an incomplete C type.
func directKeyName(key, via reflect.Value) (name string, ok bool, err error) {
	t, addressable := key.Type(), via.IsValid()
	if method := MethodOf(t, addressable, MarshalJSON); method != NoMethod && t.Kind() != reflect.String {
		if addressable {
			key = via.Convert(reflect.PointerTo(t))
		}
		name, err = textKeyName(method, key, reflect.PointerTo(t))
		return name, true, err
	}
	switch {
	case key.CanFloat() && !math.IsNaN(key.Float()) && !math.IsInf(key.Float(), 0):
		if key.Float() == 0 && math.Signbit(key.Float()) {
			return "-0", true, nil
		}
		return string(wire.AppendFloat(nil, key.Float(), t.Bits())), true, nil
	case t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8 && !key.IsNil():
		return base64.StdEncoding.EncodeToString(key.Bytes()), MethodOf(t.Elem(), true, NoMethod) == NoMethod, nil
	}
	name, ok = plainKeyName(key)
	return name, ok, nil
}

func textKeyName(method Method, key reflect.Value, blamed reflect.Type) (string, error) {
	name, err := CallText(method, key.Interface())
	if err == nil {
		return string(name), nil
	}
	return "", textKeyError(method, key, blamed, err)
}

// KeyError returns the error for a key, which is no pointer, whose method failed with cause.
func KeyError(_ reflect.Type, method Method, key reflect.Value, cause error) error {
	return textKeyError(method, key, reflect.PointerTo(key.Type()), cause)
}

func textKeyError(method Method, key reflect.Value, blamed reflect.Type, cause error) error {
	if blamed == reflect.TypeFor[*time.Time]() {
		return errorOf(key.Interface())
	}
	return MethodError(blamed, method, cause)
}

// Unwrapped returns err with the very type that encoding/json would give it.
func Unwrapped(err error) error { return err }

// Blamed returns the type that a MarshalerError names for a method of t that
// was reached as the declared type. t is a pointer only if that is nil, and
// encoding/json then wraps the interface in a struct.
func Blamed(t, declared reflect.Type) reflect.Type {
	if t.Kind() != reflect.Pointer {
		return reflect.PointerTo(t)
	}
	return map[Method]reflect.Type{
		MarshalJSONTo: reflect.TypeFor[*struct{ jsonv2.MarshalerTo }](),
		MarshalJSON:   reflect.TypeFor[*struct{ jsonv2.Marshaler }](),
		AppendText:    reflect.TypeFor[*struct{ encoding.TextAppender }](),
		MarshalText:   reflect.TypeFor[*struct{ encoding.TextMarshaler }](),
	}[MethodOf(declared, false, NoMethod)]
}

// NumberError returns the error for a Number whose text is not a JSON number.
func NumberError(n json.Number, quoted bool) error {
	if quoted {
		return errorOf(quotedField[json.Number]{n})
	}
	return errorOf(n)
}

// TimeError returns the error for a time that RFC 3339 cannot express.
func TimeError(_ reflect.Type, t time.Time) error {
	return errorOf(t)
}

type quotedField[T any] struct {
	V T `json:",string"`
}

func failing(method Method, cause error) any {
	switch method {
	case MarshalJSONTo:
		return toStub{cause}
	case AppendText:
		return appendStub{cause}
	case MarshalText:
		return textStub{cause}
	}
	return jsonStub{err: cause}
}

type toStub struct{ err error }

func (s toStub) MarshalJSONTo(*jsontext.Encoder) error { return s.err }

type appendStub struct{ err error }

func (s appendStub) AppendText([]byte) ([]byte, error) { return nil, s.err }
