//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2_test

import (
	"bytes"
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"fmt"
	"io"
	"math"
	"net/netip"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/jsonv2"
)

var errRefused = errors.New("refused")

type returns struct {
	text string
	err  error
}

func (r returns) MarshalJSON() ([]byte, error) { return []byte(r.text), r.err }

type writes func(*jsontext.Encoder) error

func (w writes) MarshalJSONTo(enc *jsontext.Encoder) error { return w(enc) }

type hasToJSON struct{ N int }

func (hasToJSON) ToJSON(string) (any, error) { return "called", nil }

type spread[T any] struct {
	First string `json:"first,omitempty,case:ignore"`
	Rest  T      `json:",embed"`
}

type quoted[T any] struct {
	V T `json:",string"`
}

// withoutOffsets returns a copy of err as far as it is promised to be the same.
func withoutOffsets(err error) error {
	switch e := err.(type) {
	case *json.SemanticError:
		bare := *e
		bare.ByteOffset, bare.Err = 0, withoutOffsets(e.Err)
		return &bare
	case *jsontext.SyntacticError:
		return &jsontext.SyntacticError{JSONPointer: e.JSONPointer, Err: e.Err}
	}
	return err
}

func assertLikeV2(t *testing.T, v any, opts ...json.Options) {
	t.Helper()
	want, wantErr := json.Marshal(v, opts...)
	got, err := jsonv2.Marshal(v, opts...)
	assert.Equal(t, withoutOffsets(wantErr), withoutOffsets(err))
	var written bytes.Buffer
	assert.Equal(t, withoutOffsets(wantErr), withoutOffsets(jsonv2.MarshalWrite(&written, v, opts...)))
	if wantErr == nil {
		assert.Equal(t, string(want), string(got))
		assert.Equal(t, string(want), written.String())
	}
}

func TestCorners(t *testing.T) {
	object, err := ecmajson.Parse([]byte(`{"b":"<","a":[1]}`))
	require.NoError(t, err)
	for name, v := range map[string]any{
		"an Object":                   object,
		"a Seq":                       ecmajson.Seq[int](slices.Values([]int{1, 2})),
		"Undefined":                   ecmajson.Undefined,
		"ToJSON":                      hasToJSON{1},
		"a byte array":                [3]byte{1, 2, 3},
		"a Duration":                  time.Second,
		"a late time":                 time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC),
		"NaN":                         float32(math.NaN()),
		"a nil pointer in Marshaler":  []json.Marshaler{(*returns)(nil)},
		"a quoted bool":               quoted[bool]{},
		"a quoted bad Number":         quoted[jsonv1.Number]{"x"},
		"a quoted number in pointers": quoted[**int]{new(new(1))},
		"needless escapes":            returns{text: `{"\u0061":"\/\ud83d\ude00", "b":1.50}`},
		"a repeat in output":          returns{text: `[{"a":1,"\u0061":2}]`},
		"text after output":           returns{text: `1 2`},
		"too deep an output":          returns{text: strings.Repeat("[", 10000) + strings.Repeat("]", 10000)},
		"an unsupported MarshalJSON":  returns{err: errors.ErrUnsupported},
		"a declined func":             writes(func(*jsontext.Encoder) error { return errors.ErrUnsupported }),
		"a method that fails inside": writes(func(enc *jsontext.Encoder) error {
			return json.MarshalEncode(enc, map[string][]any{"k": {1, time.Second}})
		}),
		"a method that stops inside": writes(func(enc *jsontext.Encoder) error {
			_, _ = enc.WriteToken(jsontext.BeginObject), enc.WriteToken(jsontext.String("k"))
			return errRefused
		}),
		"keys of many kinds":       map[any]int{1: 1, "s": 2, float32(1.5): 3, netip.IPv6Loopback(): 4, time.Unix(0, 0).UTC(): 5, [1]byte{}: 6},
		"keys with one name":       map[any]int{1: 1, "1": 1},
		"a bool key":               map[bool]int{true: 1},
		"an invalid key":           map[string]int{"a": 1, "\xff": 2, "\xfe": 2},
		"a key from MarshalJSON":   map[returns]int{{text: ` "\u0061"`}: 1},
		"a key that is no string":  map[returns]int{{text: `1`}: 1},
		"a spread map":             spread[map[string]int]{"", map[string]int{"first": 1, "z": 2}},
		"a spread that repeats":    spread[map[string]int]{"set", map[string]int{"FIR_ST": 1}},
		"an invalid spread key":    spread[map[string]int]{"", map[string]int{"\xff": 1}},
		"a spread text":            spread[jsontext.Value]{"set", jsontext.Value(` {"a": [1]}`)},
		"a text that repeats":      spread[jsontext.Value]{"set", jsontext.Value(`{"a":1,"first":2`)},
		"a spread text, cut short": spread[jsontext.Value]{"set", jsontext.Value(`{"a":[1,`)},
		"a spread array":           spread[jsontext.Value]{"", jsontext.Value(`[]`)},
	} {
		t.Run(name, func(t *testing.T) {
			for _, placed := range []any{v, []any{0, v}, map[string]any{"a/b": v}} {
				assertLikeV2(t, placed, json.Deterministic(true))
				assertLikeV2(t, placed, json.Deterministic(true), jsontext.AllowInvalidUTF8(true), jsontext.EscapeForHTML(true))
				if name != "too deep an output" {
					assertLikeV2(t, placed, json.Deterministic(true), jsontext.Multiline(true))
				}
			}
		})
	}
}

func TestRepeatsInLargeObjects(t *testing.T) {
	for _, size := range []int{9, 70, 1000, 1100} {
		members, keys, fields := "", map[any]int{}, []reflect.StructField{{Name: "Rest", Type: reflect.TypeFor[map[string]int](), Tag: `json:",embed"`}}
		for i := range size {
			members, keys[i] = members+fmt.Sprintf(`"%d": 0, `, i), 0
			fields = append(fields, reflect.StructField{Name: fmt.Sprint("F", i), Type: reflect.TypeFor[int]()})
		}
		for _, last := range []int{size, size - 1} {
			keys[fmt.Sprint(last)] = 0
			wide := reflect.New(reflect.StructOf(fields))
			wide.Elem().Field(0).Set(reflect.ValueOf(map[string]int{fmt.Sprint("F", last): 0}))
			text := jsontext.Value(fmt.Sprintf(`{%s"%d": 0}`, members, last))
			for _, v := range []any{text, spread[jsontext.Value]{Rest: text}, keys, wide.Interface()} {
				assertLikeV2(t, v, json.Deterministic(true))
			}
		}
	}
}

func TestTheShallowestFieldTakesANameInAnotherCase(t *testing.T) {
	type inner struct {
		Deep string `json:"a_b,omitempty,case:ignore"`
	}
	type outer struct {
		inner
		Shallow string         `json:"AB,omitempty,case:ignore"`
		Rest    map[string]int `json:",embed"`
	}
	for _, name := range []string{"ab", "A_B", "a_b", "AB"} {
		rest := map[string]int{name: 1}
		for _, v := range []outer{{inner{"set"}, "", rest}, {inner{}, "set", rest}} {
			assertLikeV2(t, v)
			assertLikeV2(t, v, jsonv1.MatchCaseSensitiveDelimiter(true))
		}
	}
}

type hollow struct {
	Inner *hollow  `json:"inner,omitempty"`
	Raw   returns  `json:"raw,omitempty"`
	Items []hollow `json:"items,omitempty"`
}

// The padding moves each byte of the members that are taken back across the end of a piece.
func TestOmitEmptyAcrossAFlush(t *testing.T) {
	leaf := hollow{Raw: returns{text: "[ ]"}}
	empty := hollow{Inner: &hollow{Inner: &leaf, Raw: returns{text: "null"}}, Raw: returns{text: `""`}}
	full := hollow{Inner: &hollow{Inner: &empty, Raw: returns{text: "0"}}, Raw: returns{text: "{}"}}
	for padding := 32<<10 - 160; padding < 32<<10+8; padding++ {
		v := []any{strings.Repeat("x", padding), empty, full, empty}
		assertLikeV2(t, v)
		assertLikeV2(t, v, jsontext.Multiline(true))
	}
}

type pieceMeter struct{ largest, total int }

func (m *pieceMeter) Write(piece []byte) (int, error) {
	m.largest, m.total = max(m.largest, len(piece)), m.total+len(piece)
	return len(piece), nil
}

func TestMarshalWriteStreamsInsideOmitEmpty(t *testing.T) {
	null := returns{text: "null"}
	item := hollow{Inner: &hollow{Raw: null}, Raw: null}
	v := hollow{Inner: &hollow{Items: slices.Repeat([]hollow{item}, 200_000), Raw: null}, Raw: null}
	var meter pieceMeter
	require.NoError(t, jsonv2.MarshalWrite(&meter, v))
	assert.Greater(t, meter.total, 512<<10)
	assert.Less(t, meter.largest, 40<<10)
	assertLikeV2(t, v)
}

func TestErrorOfTheWriter(t *testing.T) {
	reader, writer := io.Pipe()
	require.NoError(t, reader.CloseWithError(errRefused))
	err := jsonv2.MarshalWrite(writer, 1)
	assert.ErrorIs(t, err, errRefused)
	assert.Equal(t, json.MarshalWrite(writer, 1), err)
}

func TestANilWriter(t *testing.T) {
	for _, v := range []any{1, time.Second} {
		assert.Equal(t, json.MarshalWrite(nil, v), jsonv2.MarshalWrite(nil, v))
	}
}

type node struct {
	Next     *node   `json:",omitempty"`
	Children []*node `json:",omitempty"`
}

func TestCyclesAndDepth(t *testing.T) {
	ring, parent, table, list := new(node), new(node), map[string]any{}, make([]any, 2)
	ring.Next, parent.Children, table["k"], list[1] = &node{Next: ring}, []*node{parent}, table, list
	var deep any
	for range 10_001 {
		deep = []any{deep}
	}
	for _, v := range []any{ring, parent, []any{parent}, table, list, deep, deep.([]any)[0]} {
		assertLikeV2(t, v)
	}

	// On these encoding/json/v2 overflows the stack.
	var loop any
	loop = &loop
	_, cycle := json.Marshal(table)
	for _, opts := range [][]json.Options{nil, {json.StringifyNumbers(true)}} {
		_, err := jsonv2.Marshal(loop, opts...)
		assert.ErrorIs(t, err, errors.Unwrap(cycle))
	}
	assert.ErrorIs(t, jsonv2.MarshalEncode(jsontext.NewEncoder(io.Discard), loop), errors.Unwrap(cycle))
	_, err := jsonv2.Marshal(map[any]int{loop: 1})
	assert.Error(t, err)
}

func TestABadQuotedNumberAtTheGreatestDepth(t *testing.T) {
	var v any = quoted[jsonv1.Number]{"x"}
	for range 9999 {
		v = []any{v}
	}
	assertLikeV2(t, v)
}

type (
	cyclicSlice []cyclicSlice
	anySlice    []any
	link        *linked
	linked      struct{ Next link }
	promoted    struct{ Self promoting }
	promoting   struct{ *promoted }
	openEnded   struct {
		Rest map[string]openEnded `json:",embed"`
	}
)

func ringOf(length int) *node {
	nodes := make([]node, length)
	for i := range nodes {
		nodes[i].Next = &nodes[(i+1)%length]
	}
	return &nodes[0]
}

func TestErrorsOfCycles(t *testing.T) {
	slice, renamed, pointed, named, embedded := make(cyclicSlice, 1), make([]any, 1), make([]any, 1), new(linked), new(promoted)
	slice[0], renamed[0], pointed[0], named.Next, embedded.Self.promoted = slice, anySlice(renamed), &pointed, named, embedded
	open, numbered, byMethod := openEnded{map[string]openEnded{}}, map[int]any{1: 0}, map[netip.Addr]any{{}: 0}
	open.Rest["a/~"], numbered[2], byMethod[netip.IPv6Loopback()] = open, anySlice{&numbered}, byMethod
	var loop any
	loop = &loop
	deepLoop := loop
	for range 1000 {
		deepLoop = []any{deepLoop}
	}
	for name, v := range map[string]any{
		"a named slice":          slice,
		"a slice of two types":   renamed,
		"a pointer to a slice":   pointed,
		"a named pointer":        named,
		"an embedded pointer":    embedded,
		"an embedded map":        open,
		"keys that are numbers":  numbered,
		"keys that have methods": byMethod,
		"pointers, deep down":    deepLoop,
		"a ring that just fits":  ringOf(9000),
		"a ring that does not":   ringOf(9001),
	} {
		t.Run(name, func(t *testing.T) {
			assertLikeV2(t, v, json.Deterministic(true))
			assertLikeV2(t, []any{0, v}, json.Deterministic(true))
		})
	}
}

type decodesOnly string

func (*decodesOnly) UnmarshalText([]byte) error { return nil }

func TestOrderOfInvalidKeysThatOnlyDecode(t *testing.T) {
	for _, last := range []decodesOnly{"a", "\xfe"} {
		v := map[decodesOnly]int{"\xff": 1, "\U00010000": 2, last: 1}
		assertLikeV2(t, v, json.Deterministic(true))
		assertLikeV2(t, v, json.Deterministic(true), jsontext.AllowInvalidUTF8(true))
		assertLikeV2(t, v, json.Deterministic(true), jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true))
	}
}

func TestAnInvalidNameThatRepeatsAField(t *testing.T) {
	type replaced struct {
		N    int            `json:"\ufffd"`
		Rest jsontext.Value `json:",embed"`
	}
	for _, text := range []string{
		"{\"\xff\":1}", `{"\ud800":1}`, "{\"a\xff\":1,\"\ufffd\":2}", "{\"a\":\"\xff\",\"\ufffd\":2}", "{\"a\":1,\"a\":2,\"\xff\":3}",
	} {
		assertLikeV2(t, replaced{Rest: jsontext.Value(text)})
		assertLikeV2(t, replaced{Rest: jsontext.Value(text)}, jsontext.AllowInvalidUTF8(true))
		assertLikeV2(t, replaced{Rest: jsontext.Value(text)}, jsontext.AllowDuplicateNames(true))
	}
}
