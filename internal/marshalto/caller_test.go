//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package marshalto

import (
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
	"io"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func encoding(v any) methodFunc {
	return func(enc *jsontext.Encoder) error { return jsonv2.MarshalEncode(enc, v) }
}

func writing(text string) methodFunc {
	return func(enc *jsontext.Encoder) error { return enc.WriteValue(jsontext.Value(text)) }
}

func TestAMethodWritesAsUnderTheOptionsThemselves(t *testing.T) {
	var c Caller
	for _, opts := range []jsonv2.Options{
		jsonv2.DefaultOptionsV2(),
		json.DefaultOptionsV1(),
		jsonv2.JoinOptions(jsontext.EscapeForHTML(true), jsonv2.StringifyNumbers(true)),
	} {
		options := NewOptions(opts)
		for _, method := range []methodFunc{
			encoding(7), encoding([]any{1, "<\u2028", []int(nil)}), encoding(encoding(7)), encoding(strings.Repeat("<", 3*maxRoom)),
			writing(` { "a" : "\u0041" } `), writing(`{"a":1,"a":2}`), encoding("\xff"), encoding(8),
		} {
			want, wantErr := jsonv2.Marshal(method, opts)
			got := Outcome{Text: []byte("before")}
			c.Site = Site{}
			c.Append(&got, method, options)
			if assert.Equal(t, wantErr != nil, got.Err != nil) && got.Err == nil {
				assert.Equal(t, "before"+string(want), string(got.Text))
			}

			want, wantErr = jsonv2.Marshal(struct {
				V methodFunc `json:",string"`
			}{method}, opts)
			got = Outcome{Text: []byte(`{"V":`)}
			c.Site = Site{Quoted: true, Member: true}
			c.Append(&got, method, options)
			if assert.Equal(t, wantErr != nil, got.Err != nil) && got.Err == nil {
				assert.Equal(t, string(want), string(got.Text)+"}")
			}
		}
	}
}

func TestEachMethodFindsItsEncoderAtTheStart(t *testing.T) {
	var c Caller
	options := V1(0).Options()
	for _, earlier := range []methodFunc{
		encoding([]int{1}),
		encoding(encoding(1)), // this takes away the Encoder's guard against Reset
		func(enc *jsontext.Encoder) error { return enc.WriteToken(jsontext.BeginObject) },
		func(enc *jsontext.Encoder) error { *enc = jsontext.Encoder{}; return nil },
		func(enc *jsontext.Encoder) error { panic(enc.WriteToken(jsontext.BeginArray)) },
	} {
		func() {
			defer func() { _ = recover() }()
			c.Call(earlier, options, Site{Quoted: true})
		}()
		out := c.Call(methodFunc(func(enc *jsontext.Encoder) error {
			assert.Zero(t, enc.StackDepth())
			assert.Zero(t, enc.OutputOffset())
			assert.Panics(t, func() { enc.Reset(io.Discard) })
			return jsonv2.MarshalEncode(enc, 1)
		}), options, Site{Quoted: true})
		require.Nil(t, out.Err)
		assert.Equal(t, `"1"`, string(out.Text))
	}
}

func TestARowEndsWhereItMust(t *testing.T) {
	declining := methodFunc(func(*jsontext.Encoder) error { return errors.ErrUnsupported })
	methods := []methodFunc{encoding(0), encoding(1), encoding(2), declining, encoding(4), writing(`[5,`)}
	along := func(first, more, limit int) Outcome {
		c := Caller{Site: Site{More: more, Stride: unsafe.Sizeof(declining), Limit: limit}}
		out := Outcome{Text: []byte("[")}
		c.Append(&out, &methods[first], V1(0).Options())
		return out
	}
	assert.Equal(t, Outcome{Text: []byte("[0,1,2"), Start: 5, Index: 2}, along(0, 2, 100))
	assert.Equal(t, Outcome{Text: []byte("[0,1"), Start: 3, Index: 1}, along(0, 2, 3))

	declined := along(1, 4, 100)
	assert.Equal(t, Outcome{Text: []byte("[1,2,"), Start: 5, Index: 2}, declined)
	assert.True(t, declined.Declined())

	failed := along(4, 1, 100)
	require.NotNil(t, failed.Err)
	assert.Equal(t, Outcome{Text: []byte("[4,"), Start: 3, Index: 1, Err: failed.Err}, failed)
	assert.False(t, failed.Declined())
}

func TestTheErrorsOfV2AreMoved(t *testing.T) {
	for _, method := range []methodFunc{
		encoding(map[string]any{"k": make(chan int)}), writing(`{"a":1,"a":2}`), writing(`[1,]`),
		func(enc *jsontext.Encoder) error {
			_ = enc.WriteToken(jsontext.True)
			return enc.WriteToken(jsontext.True)
		},
	} {
		_, want := jsonv2.Marshal([]any{0, map[string]any{"a/b": method}})
		err := new(Caller).Call(method, NewOptions(), Site{Member: true}).Err
		require.NotNil(t, err)
		got := err.At(Position{Offset: int64(len(`[0,{"a/b":`)), Pointer: "/1/a~1b"})
		if syntactic, ok := errors.AsType[*jsontext.SyntacticError](want); ok {
			want = syntactic
		}
		assert.Equal(t, want, got)
	}
}

func TestCallsAllocateNothing(t *testing.T) {
	for _, text := range []string{`1`, `"` + strings.Repeat("x", 20_000) + `"`, `{"a":{"b":[[{"c":[1,2]}]]}}`} {
		var c Caller
		method := methodFunc(func(enc *jsontext.Encoder) error { return enc.WriteValue(append(enc.AvailableBuffer(), text...)) })
		assert.Zero(t, testing.AllocsPerRun(100, func() {
			c.Call(method, V1(0).Options(), Site{})
			c.Call(method, RawHTML.Options(), Site{Quoted: true})
			c.Forget()
		}), "%.20s", text)
	}
}

func TestForgetDropsAHugeBuffer(t *testing.T) {
	var c Caller
	require.Nil(t, c.Call(encoding(strings.Repeat("x", 4*maxRoom)), V1(0).Options(), Site{}).Err)
	c.Forget()
	assert.Zero(t, cap(c.spare))
	assert.Less(t, cap(c.encoder.AvailableBuffer()), maxRoom)
}

// The built-in append would enlarge it by a quarter, in one copy that the collector must wait for.
func TestALongTextGrowsAsPackageWireGrowsIt(t *testing.T) {
	before, value := strings.Repeat("1,", 1<<19), `"`+strings.Repeat("x", 1000)+`"`
	b := append(make([]byte, 0, len(before)+len(value)/2), before...)
	out := Outcome{Text: b}
	new(Caller).Append(&out, writing(value), V1(0).Options())
	require.Nil(t, out.Err)
	assert.True(t, string(out.Text) == before+value)
	assert.GreaterOrEqual(t, cap(out.Text), 2*cap(b))
}
