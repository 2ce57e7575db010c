package ecmajson_test

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// This file tests how the entry points treat their buffers, writers and settings.
// The folder test checks what they write for each kind of value.

// bothPaths holds options that choose each of the two ways to encode a value. A
// replacer takes another route, even if it changes nothing.
var bothPaths = map[string][]ecmajson.Option{
	"compiled path": nil,
	"replacer":      {ecmajson.Replacer(func(_ any, _ string, value any) (any, error) { return value, nil })},
}

// A streamEncoder is encoding/json's Encoder or ours.
type streamEncoder interface {
	Encode(v any) error
	SetIndent(prefix, indent string)
	SetEscapeHTML(on bool)
}

// A flakyWriter fails on one call, and accepts all the others.
type flakyWriter struct{ calls, failAt int }

func (w *flakyWriter) Write(p []byte) (int, error) {
	w.calls++
	if w.calls == w.failAt {
		return 0, io.ErrClosedPipe
	}
	return len(p), nil
}

func TestAppend(t *testing.T) {
	appenders := map[string]func([]byte, any) ([]byte, error){"package": ecmajson.Append}
	for path, opts := range bothPaths {
		appenders["JS on the "+path] = ecmajson.JS(opts...).Append
		appenders["Std on the "+path] = ecmajson.Std(opts...).Append
	}
	for name, appendJSON := range appenders {
		t.Run(name, func(t *testing.T) {
			for _, room := range []int{0, 1, 8, 9, 4096} {
				dst := append(make([]byte, 0, 2+room), "x="...)

				got, err := appendJSON(dst, []struct{ K int }{{1}})
				require.NoError(t, err)
				assert.Equal(t, `x=[{"K":1}]`, string(got))

				got, err = appendJSON(dst, []any{strings.Repeat("a", 100), 1i})
				require.Error(t, err)
				assert.Equal(t, "x=", string(got))
				assert.Same(t, &dst[0], &got[0], "on an error, dst comes back as it was given")
			}
		})
	}
}

func TestAppendStaysInsideTheCapacity(t *testing.T) {
	v := struct{ V []any }{[]any{"text", 12345, 0.25, struct{ K int }{1}}}
	for capacity := range 100 {
		memory := bytes.Repeat([]byte{'#'}, 200)
		_, err := ecmajson.Append(memory[:0:capacity], v)
		require.NoError(t, err)
		assert.Equal(t, strings.Repeat("#", 200-capacity), string(memory[capacity:]))
	}
}

func TestEncoderFollowsItsSettingsFromValueToValue(t *testing.T) {
	v := map[string]any{"<": []any{"&\u2028", json.RawMessage(`{"a" : ">"}`)}}
	use := func(encoder streamEncoder) {
		require.NoError(t, encoder.Encode(v))
		encoder.SetIndent("#", strings.Repeat(" ", 12))
		require.NoError(t, encoder.Encode(v))
		require.Error(t, encoder.Encode([]float64{1, math.NaN()}))
		encoder.SetEscapeHTML(false)
		require.NoError(t, encoder.Encode(v))
		encoder.SetIndent("#", "")
		require.NoError(t, encoder.Encode(v))
		encoder.SetIndent("", "")
		encoder.SetEscapeHTML(true)
		require.NoError(t, encoder.Encode(v))
	}
	var want, got strings.Builder
	use(json.NewEncoder(&want))
	use(ecmajson.NewEncoder(&got))
	assert.Equal(t, want.String(), got.String())

	for path, opts := range bothPaths {
		got.Reset()
		use(ecmajson.Std(opts...).NewEncoder(&got))
		assert.Equal(t, want.String(), got.String(), path)
	}
}

func TestEncoderAfterAFailedWrite(t *testing.T) {
	use := func(encoder streamEncoder) []error {
		return []error{encoder.Encode(1), encoder.Encode(2), encoder.Encode(3)}
	}
	theirs, ours := &flakyWriter{failAt: 2}, &flakyWriter{failAt: 2}
	assert.Equal(t, use(json.NewEncoder(theirs)), use(ecmajson.NewEncoder(ours)))
	assert.Equal(t, theirs, ours)
}

func TestEncoderWritesNothingOfALargeValueThatFails(t *testing.T) {
	v := []any{make([]int, 200_000), 1i}
	var out bytes.Buffer
	require.Error(t, ecmajson.NewEncoder(&out).Encode(v))
	require.Error(t, ecmajson.JS().NewEncoder(&out).Encode(v))
	assert.Zero(t, out.Len())
}

func TestConfigEncoder(t *testing.T) {
	v := []any{"<", math.NaN()}
	config := ecmajson.JS(ecmajson.Space(1))
	var out strings.Builder
	encoder := config.NewEncoder(&out)
	next := func() string {
		out.Reset()
		require.NoError(t, encoder.Encode(v))
		return out.String()
	}

	assert.Equal(t, "[\n \"<\",\n null\n]\n", next())

	pastTheCap := strings.Repeat("-", 12)
	encoder.SetIndent("", pastTheCap)
	assert.Equal(t, "[\n"+pastTheCap+"\"<\",\n"+pastTheCap+"null\n]\n", next())

	encoder.SetIndent("", "")
	encoder.SetEscapeHTML(true)
	assert.Equal(t, `["\u003c",null]`+"\n", next())

	err := encoder.Encode(ecmajson.Undefined)
	assert.IsType(t, &ecmajson.PathError{}, err)
	assert.ErrorIs(t, err, ecmajson.ErrUndefined)

	unchanged, err := config.Marshal(v)
	require.NoError(t, err)
	assert.Equal(t, "[\n \"<\",\n null\n]", string(unchanged), "an Encoder must not change its Config")
}
