package ecmajson_test

import (
	"encoding/json"
	"errors"
	"io"
	"math"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// assertLikeEncodingJSON holds every entry point that follows Go rules, on both
// paths, to the bytes and errors of the encoding/json in this build.
func assertLikeEncodingJSON(t *testing.T, v any) {
	t.Helper()
	compact := resultOf(json.Marshal(v))
	compact.assertSame(t, resultOf(ecmajson.Marshal(v)), "Marshal", v)
	compact.assertSame(t, resultOf(ecmajson.Append(nil, v)), "Append", v)

	prefixed := resultOf(json.MarshalIndent(v, "> ", "\t"))
	prefixed.assertSame(t, resultOf(ecmajson.MarshalIndent(v, "> ", "\t")), "MarshalIndent", v)

	unescaped := encodeUnescaped(json.NewEncoder, v)
	unescaped.assertSame(t, encodeUnescaped(ecmajson.NewEncoder, v), "Encoder", v)

	spaced := resultOf(json.MarshalIndent(v, "", "  "))
	for walk, opts := range walks() {
		std := ecmajson.Std(opts...)
		compact.assertSame(t, causeOf(t, resultOf(std.Marshal(v))), "Std on the "+walk, v)
		unescaped.assertSame(t, causeOf(t, encodeUnescaped(std.NewEncoder, v)), "Std's Encoder on the "+walk, v)

		std = ecmajson.Std(append(opts, ecmajson.Space(2))...)
		spaced.assertSame(t, causeOf(t, resultOf(std.Marshal(v))), "Std with Space on the "+walk, v)
	}
}

// A result is what one call of an encoder gave.
type result struct {
	text string
	err  error
}

func resultOf(text []byte, err error) result { return result{string(text), err} }

// Go 1.27 says where in its output a map key was no name. That we do not is a stated difference.
var placeOfBadKey = regexp.MustCompile(`(member name must be a string)( within ".*")?( after offset \d+)?$`)

func (want result) assertSame(t *testing.T, got result, entryPoint string, v any) {
	t.Helper()
	assert.Equal(t, want.text, got.text, "%s of a %T", entryPoint, v)
	if want.err == nil {
		assert.NoError(t, got.err, "%s of a %T", entryPoint, v)
		return
	}
	assert.EqualError(t, got.err, placeOfBadKey.ReplaceAllString(want.err.Error(), "$1"), "%s of a %T", entryPoint, v)
	// A bare errors.New has no type that a caller could ask for.
	if reflect.TypeOf(want.err) != reflect.TypeOf(errors.New("")) {
		assert.IsType(t, want.err, got.err, "%s of a %T", entryPoint, v)
	}
}

// causeOf takes off the PathError in which a Config wraps each error.
func causeOf(t *testing.T, r result) result {
	t.Helper()
	if r.err != nil {
		r.err = requireType[*ecmajson.PathError](t, r.err).Err
	}
	return r
}

// A streamEncoder is encoding/json's Encoder or ours.
type streamEncoder interface {
	Encode(v any) error
	SetIndent(prefix, indent string)
	SetEscapeHTML(on bool)
}

func encodeUnescaped[E streamEncoder](newEncoder func(io.Writer) E, v any) result {
	var out strings.Builder
	encoder := newEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return result{out.String(), err}
}

// placements returns v in each kind of position. The position decides whether
// v is addressable, and whether an interface holds it or points to it.
func placements(v any) []any {
	if v == nil {
		return []any{nil, []any{nil}, map[string]any{"k": nil}}
	}
	value := reflect.ValueOf(v)
	slice := reflect.Append(reflect.Zero(reflect.SliceOf(value.Type())), value, value)
	array := reflect.New(reflect.ArrayOf(1, value.Type())).Elem()
	array.Index(0).Set(value)
	object := reflect.MakeMap(reflect.MapOf(reflect.TypeFor[string](), value.Type()))
	object.SetMapIndex(reflect.ValueOf("k"), value)
	return []any{
		v, pointerTo(v), slice.Interface(), array.Interface(), object.Interface(),
		tagged("", v), pointerTo(tagged("", v)), []any{v}, map[string]any{"k": v},
	}
}

// pointerTo returns a pointer, of v's own type, to a copy of v.
func pointerTo(v any) any {
	pointer := reflect.New(reflect.TypeOf(v))
	pointer.Elem().Set(reflect.ValueOf(v))
	return pointer.Interface()
}

// tagged returns struct{ V T `json:"tag"` }{v}, even for a tag that go vet refuses.
func tagged(tag string, v any) any {
	return structOf(member{"V", tag, v})
}

// A member is one field for structOf.
type member struct {
	name, tag string
	value     any
}

func structOf(members ...member) any {
	fields := make([]reflect.StructField, len(members))
	for i, m := range members {
		fields[i] = reflect.StructField{Name: m.name, Type: reflect.TypeOf(m.value)}
		if m.tag != "" {
			fields[i].Tag = reflect.StructTag(`json:"` + m.tag + `"`)
		}
	}
	value := reflect.New(reflect.StructOf(fields)).Elem()
	for i, m := range members {
		value.Field(i).Set(reflect.ValueOf(m.value))
	}
	return value.Interface()
}

// assertAllLikeEncodingJSON checks each value in each position.
func assertAllLikeEncodingJSON(t *testing.T, values map[string]any) {
	t.Helper()
	runEach(t, values, func(t *testing.T, v any) {
		positions := placements(v)
		for _, placed := range positions[:scaled(len(positions), 2)] {
			assertLikeEncodingJSON(t, placed)
		}
	})
}

func TestMarshalScalars(t *testing.T)       { assertAllLikeEncodingJSON(t, scalarValues) }
func TestMarshalContainers(t *testing.T)    { assertAllLikeEncodingJSON(t, containerValues) }
func TestMarshalMapKeys(t *testing.T)       { assertAllLikeEncodingJSON(t, mapKeyValues) }
func TestMarshalEmbedding(t *testing.T)     { assertAllLikeEncodingJSON(t, embeddingValues) }
func TestMarshalMarshalers(t *testing.T)    { assertAllLikeEncodingJSON(t, marshalerValues) }
func TestMarshalTimes(t *testing.T)         { assertAllLikeEncodingJSON(t, timeValues) }
func TestMarshalRefusedValues(t *testing.T) { assertAllLikeEncodingJSON(t, refusedValues) }

func TestMarshalEscapesAtEveryOffset(t *testing.T) {
	// Strings are scanned in blocks, so each special byte visits every lane.
	const longest = 70
	for _, special := range []string{`"`, `\`, "\n", "\x00", "<", "\x7f", "é", "\u2028", "😀", "\xff", "\xe2\x80"} {
		var texts []string
		for length := 0; length <= longest; length += scaled(1, 7) {
			for offset := range length + 1 {
				texts = append(texts, strings.Repeat("a", offset)+special+strings.Repeat("b", length-offset))
			}
		}
		assertLikeEncodingJSON(t, texts)
	}
}

func TestMarshalIndentTakesAnyStrings(t *testing.T) {
	v := map[string]any{"a": []any{1, []int{}, leaf{}}, "b": struct{}{}, "c": verbatim(`[ {"d" : [ ]} ]`)}
	for _, prefix := range []string{"", " ", "//", "\n"} {
		for _, indent := range []string{"", "\t", "<é>", strings.Repeat(" ", 40)} {
			want := resultOf(json.MarshalIndent(v, prefix, indent))
			want.assertSame(t, resultOf(ecmajson.MarshalIndent(v, prefix, indent)), "MarshalIndent", v)
		}
	}
}

func TestMarshalResultsAreIndependent(t *testing.T) {
	first, err := ecmajson.Marshal("first")
	require.NoError(t, err)
	text := mustStringify(t, "second")
	_, err = ecmajson.Marshal("overwrites a shared buffer")
	require.NoError(t, err)
	assert.Equal(t, `"first"`, string(first))
	assert.Equal(t, `"second"`, text)
}

func TestMarshalErrorsCarryTheirDetails(t *testing.T) {
	_, want := json.Marshal(box[any]{failingJSON{}})
	_, got := ecmajson.Marshal(box[any]{failingJSON{}})
	assert.Equal(t, requireType[*json.MarshalerError](t, want).Type, requireType[*json.MarshalerError](t, got).Type)
	assert.Same(t, errHook, errors.Unwrap(got))

	_, want = json.Marshal(box[any]{[]chan int{nil}})
	_, got = ecmajson.Marshal(box[any]{[]chan int{nil}})
	assert.Equal(t, requireType[*json.UnsupportedTypeError](t, want), got)

	_, want = json.Marshal(math.Inf(-1))
	_, got = ecmajson.Marshal(math.Inf(-1))
	assert.Equal(t, requireType[*json.UnsupportedValueError](t, want).Str, requireType[*json.UnsupportedValueError](t, got).Str)
}

func TestMarshalHonoursJavaScriptsTypes(t *testing.T) {
	got, err := ecmajson.Marshal(objectOf(
		"z", ownKey, "gone", ecmajson.Undefined, "raw", mustRaw(t, "1.0"), "holes", []any{ecmajson.Undefined},
	))
	require.NoError(t, err)
	assert.Equal(t, `{"z":"z","raw":1.0,"holes":[null]}`, string(got))

	_, err = ecmajson.Marshal([]any{failingToJSON})
	assert.ErrorIs(t, requireType[*json.MarshalerError](t, err), errHook)

	_, err = ecmajson.Marshal(ecmajson.Undefined)
	assert.IsType(t, &json.UnsupportedValueError{}, err)
}
