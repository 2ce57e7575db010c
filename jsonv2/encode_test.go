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
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/jsonv2"
)

type encodeFunc = func(*jsontext.Encoder, any, ...json.Options) error

func envelope(encode encodeFunc, items any) writes {
	return func(enc *jsontext.Encoder) error {
		_, _ = enc.WriteToken(jsontext.BeginObject), enc.WriteToken(jsontext.String("items"))
		if err := encode(enc, items); err != nil {
			return err
		}
		return enc.WriteToken(jsontext.EndObject)
	}
}

type item struct {
	ID   int
	Name string
}

// A stackWitness writes whether encoding/json/v2 was what called it.
type stackWitness struct{}

func (stackWitness) MarshalJSON() ([]byte, error) {
	return fmt.Append(nil, bytes.Contains(debug.Stack(), []byte("encoding/json/v2.Marshal"))), nil
}

func TestMarshalEncodeOnOurEncoderIsNotHandedOver(t *testing.T) {
	v := envelope(jsonv2.MarshalEncode, []stackWitness{{}})
	for name, marshal := range map[string]func(any) ([]byte, error){
		"jsonv2":           func(v any) ([]byte, error) { return jsonv2.Marshal(v) },
		"DefaultOptionsV1": func(v any) ([]byte, error) { return jsonv2.Marshal(v, jsonv1.DefaultOptionsV1()) },
		"the main package": ecmajson.Marshal,
	} {
		got, err := marshal(v)
		require.NoError(t, err, name)
		assert.JSONEq(t, `{"items":[false]}`, string(got), name)
	}
}

func TestWhatAMethodWritesIsStreamed(t *testing.T) {
	items := slices.Repeat([]item{{1, strings.Repeat("x", 200)}}, 20_000)
	for name, encode := range map[string]encodeFunc{"ours": jsonv2.MarshalEncode, "v2's": json.MarshalEncode} {
		for _, options := range [][]json.Options{nil, {jsontext.WithIndent(" ")}, {jsonv1.DefaultOptionsV1()}} {
			for _, v := range []any{envelope(encode, &items), []writes{envelope(encode, envelope(encode, &items))}} {
				want, err := json.Marshal(v, options...)
				require.NoError(t, err)
				written := bytes.NewBuffer(make([]byte, 0, len(want)))
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				require.NoError(t, jsonv2.MarshalWrite(written, v, options...))
				runtime.ReadMemStats(&after)
				assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<20), "%s with %d options", name, len(options))
				assert.True(t, bytes.Equal(want, written.Bytes()), name)
			}
		}
	}
}

type refusingWriter struct{}

func (refusingWriter) Write([]byte) (int, error) { return 0, errRefused }

func TestAWriterFailsInsideAMethod(t *testing.T) {
	items := make([]item, 10_000)
	for _, encode := range []encodeFunc{jsonv2.MarshalEncode, json.MarshalEncode} {
		v := envelope(encode, items)
		assert.Equal(t, json.MarshalWrite(refusingWriter{}, v), jsonv2.MarshalWrite(refusingWriter{}, v))
		v1 := jsonv1.DefaultOptionsV1()
		require.ErrorIs(t, jsonv2.MarshalWrite(refusingWriter{}, v, v1), errRefused)
		swallows := writes(func(enc *jsontext.Encoder) error {
			_ = v(enc)
			return nil
		})
		require.ErrorIs(t, jsonv2.MarshalWrite(refusingWriter{}, swallows), errRefused)
	}
}

func TestAMethodGoesOnAfterMarshalEncodeFails(t *testing.T) {
	orNull := func(v any) writes {
		return func(enc *jsontext.Encoder) error {
			if jsonv2.MarshalEncode(enc, v) != nil {
				return enc.WriteToken(jsontext.Null)
			}
			return nil
		}
	}
	assertLikeV2(t, []writes{orNull(math.NaN()), orNull(make(chan int)), orNull(returns{err: errRefused}), orNull(1)})
	for _, v := range []any{[]any{1, math.NaN()}, []any{strings.Repeat("x", 100_000), 1, math.NaN()}} {
		assertLikeV2(t, orNull(v))
		assertLikeV2(t, envelope(json.MarshalEncode, orNull(v)))
	}
	_, err := jsonv2.Marshal(orNull(map[bool]int{true: 1}))
	require.Error(t, err, "null cannot follow a brace")
}

type ring struct{ next *ring }

func (r *ring) MarshalJSONTo(enc *jsontext.Encoder) error { return jsonv2.MarshalEncode(enc, r.next) }

func TestACycleThroughMarshalEncodeIsAnError(t *testing.T) {
	var silent ring
	silent.next = &silent
	holder := make([]any, 1)
	holder[0] = envelope(jsonv2.MarshalEncode, holder)
	plain := make([]any, 1)
	plain[0] = plain
	_, want := json.Marshal(plain)
	for _, v := range []any{&silent, holder} {
		_, err := jsonv2.Marshal(v)
		require.ErrorIs(t, err, errors.Unwrap(want))
		require.ErrorIs(t, jsonv2.MarshalWrite(io.Discard, v, jsontext.Multiline(true), jsontext.WithIndent("")), errors.Unwrap(want))
		_, err = ecmajson.Marshal(v)
		require.Error(t, err)
	}
	assertLikeV2(t, []any{envelope(jsonv2.MarshalEncode, plain)})
}

func TestASplicedValueCountsTowardsTheDepth(t *testing.T) {
	for _, depth := range []int{9998, 9999} {
		var v any = 1
		for range depth {
			v = []any{v}
		}
		v = []any{envelope(jsonv2.MarshalEncode, v)}
		_, want := json.Marshal(v)
		_, got := jsonv2.Marshal(v)
		assert.Equal(t, withoutOffsets(errors.Unwrap(want)), withoutOffsets(errors.Unwrap(got)))
	}
}

func TestTheOffsetCountsASplicedValue(t *testing.T) {
	for _, length := range []int{0, 10, 2000, 100_000} {
		value := []string{strings.Repeat("x", length)}
		assertLikeV2(t, writes(func(enc *jsontext.Encoder) error {
			return errors.Join(enc.WriteToken(jsontext.BeginArray), jsonv2.MarshalEncode(enc, value),
				enc.WriteToken(jsontext.Int(enc.OutputOffset())), enc.WriteToken(jsontext.EndArray))
		}))
	}
}

func TestAMarshalToFuncSeesTheWholeStack(t *testing.T) {
	where := jsonv2.MarshalToFunc(func(enc *jsontext.Encoder, _ int) error {
		return enc.WriteToken(jsontext.String(string(enc.StackPointer())))
	})
	type embedding struct{ *item }
	options := jsonv2.WithMarshalers(jsonv2.JoinMarshalers(where, jsonv2.MarshalFunc(func(bool) ([]byte, error) { return []byte("0"), nil })))
	for _, v := range []any{
		nil, 1, new(new(1)), [1]int{}, []bool{true}, map[string][]item{"k": {{}, {}}}, map[int]bool{1: true}, []any{true, 1},
		embedding{new(item)}, spread[map[string]int]{Rest: map[string]int{"k": 1}}, spread[*map[string]int]{Rest: &map[string]int{"k": 1}},
		[]writes{envelope(jsonv2.MarshalEncode, 1)}, []writes{envelope(json.MarshalEncode, []int{1})}, []returns{{text: "1"}},
	} {
		assertLikeV2(t, v, options)
	}
}

// An unmarshalsBadly returns an error that is not marked as one of marshaling.
type unmarshalsBadly struct{}

func (unmarshalsBadly) MarshalJSON() ([]byte, error) {
	return nil, json.Unmarshal([]byte(`{"ID":true}`), new(item))
}

func TestAnyErrorOfMarshalEncodeHasItsPlaceInTheWholeText(t *testing.T) {
	v := []writes{envelope(jsonv2.MarshalEncode, []unmarshalsBadly{{}})}
	assertLikeV2(t, v)
	assertLikeV2(t, v, jsontext.Multiline(true))
}

func TestAMethodRecoversFromAPanicInMarshalEncode(t *testing.T) {
	panics := writes(func(*jsontext.Encoder) error { panic("broken") })
	for _, length := range []int{1, 100_000} {
		orEmpty := writes(func(enc *jsontext.Encoder) (err error) {
			defer func() {
				if recover() != nil {
					err = jsonv2.MarshalEncode(enc, []int{})
				}
			}()
			return jsonv2.MarshalEncode(enc, []any{strings.Repeat("x", length), 1, panics})
		})
		for _, v := range []any{orEmpty, envelope(jsonv2.MarshalEncode, orEmpty), envelope(json.MarshalEncode, orEmpty)} {
			_, want := json.Marshal(v)
			require.Error(t, want)
			got, err := jsonv2.Marshal(v)
			assert.True(t, err != nil || jsontext.Value(got).IsValid(), "length %d", length)
		}
	}
}

func TestAPanicDoesNotKeepTheEncoderAlive(t *testing.T) {
	var given weak.Pointer[jsontext.Encoder]
	assert.Panics(t, func() {
		_, _ = jsonv2.Marshal(writes(func(enc *jsontext.Encoder) error {
			given = weak.Make(enc)
			panic("broken")
		}))
	})
	for tries := 0; given.Value() != nil && tries < 1000; tries++ { // a cleanup must run between two collections
		runtime.GC()
	}
	assert.Nil(t, given.Value())
}

func TestMarshalEncodeInManyGoroutines(t *testing.T) {
	var group sync.WaitGroup
	functions := jsonv2.WithMarshalers(jsonv2.MarshalFunc(func(n int) ([]byte, error) { return fmt.Append(nil, -n), nil }))
	for n := range 8 {
		group.Go(func() {
			for _, options := range [][]json.Options{nil, {functions}, {jsonv2.StringifyNumbers(true)}, {functions, jsontext.EscapeForJS(n%2 == 0)}} {
				for _, last := range []any{n, math.NaN(), make([]item, 300*n)} {
					inner := envelope(jsonv2.MarshalEncode, []any{item{ID: n}, last})
					assertLikeV2(t, []writes{inner, envelope(jsonv2.MarshalEncode, inner)}, options...)
				}
				runtime.GC() // so that encoders come and go
			}
		})
	}
	group.Wait()
}

func TestEscapeNonASCIIReachesWhatAMethodWrites(t *testing.T) {
	method := envelope(jsonv2.MarshalEncode, []string{"é"})
	const text = `{"items":["\u00e9"]}`
	for want, v := range map[string]any{text: method, "[" + text + "]": []writes{method}, `{"V":` + text + "}": struct{ V writes }{method}} {
		got, err := ecmajson.Std(ecmajson.EscapeNonASCII(true)).Marshal(v)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
}
