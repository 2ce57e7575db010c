package ecmajson_test

import (
	"encoding/json"
	"errors"
	"io"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// encodingJSONErrors returns the errors of encoding/json's types in the chain of err.
func encodingJSONErrors(err error) (found []error) {
	for ; err != nil; err = errors.Unwrap(err) {
		switch err.(type) {
		case *json.UnsupportedTypeError, *json.UnsupportedValueError, *json.MarshalerError, *json.SyntaxError:
			found = append(found, err)
		}
	}
	return found
}

// The fields of these errors are exported, so a caller may change the one that it got.
func TestNoTwoCallsShareAnError(t *testing.T) {
	cycle := new(link)
	cycle.Next = cycle
	var deep any
	for range 10_001 {
		deep = []any{deep}
	}
	values := map[string]any{
		"a complex number":  1i,
		"a channel":         box[chan int]{},
		"a func":            []func(){nil},
		"a bad key type":    map[leaf]int{{}: 1},
		"a bad tag":         structOf(member{"A", ",format:hex", []byte{1}}, member{"B", "", 1i}),
		"NaN":               math.NaN(),
		"a bad Number":      json.Number("x"),
		"a bad time":        time.Date(10_000, 1, 1, 0, 0, 0, 0, time.UTC),
		"a failing method":  failingJSON{},
		"malformed output":  verbatim("["),
		"too deep output":   verbatim(strings.Repeat("[", 10_001)),
		"too deep a value":  deep,
		"a cycle":           cycle,
		"Undefined at root": ecmajson.Undefined,
	}
	marshalers := map[string]func(any) ([]byte, error){"Marshal": ecmajson.Marshal}
	for walk, opts := range walks() {
		marshalers["Std on the "+walk] = ecmajson.Std(opts...).Marshal
	}
	runEach(t, values, func(t *testing.T, v any) {
		for name, marshal := range marshalers {
			_, first := marshal(v)
			_, second := marshal(v)
			require.Error(t, first, name)
			assert.False(t, first == second, "%s returned one error twice", name)
			others := encodingJSONErrors(second)
			for i, err := range encodingJSONErrors(first) {
				assert.False(t, err == others[i], "%s returned one %T twice", name, err)
			}
		}
	})
}

func TestChangingAnErrorChangesNoLaterOne(t *testing.T) {
	type unsupported complex64
	underEveryConfig(t, func(t *testing.T, config *ecmajson.Config) {
		for range 2 {
			_, err := config.Marshal(box[unsupported]{})
			cause, ok := errors.AsType[*json.UnsupportedTypeError](err)
			require.True(t, ok)
			require.Equal(t, reflect.TypeFor[unsupported](), cause.Type)
			cause.Type = reflect.TypeFor[int]()
		}
	})
}

func syntaxOffset(t *testing.T, err error) int64 {
	t.Helper()
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	require.True(t, ok, "no SyntaxError in: %v", err)
	return syntax.Offset
}

// surroundings returns v after each kind of text that can precede it.
func surroundings(v any) []any {
	return append(placements(v),
		map[string]any{"payload": v},
		[]any{1, "a:b,[\n<\u2028", []int{}, struct{}{}, v},
		[]any{[]any{[]any{1}}, map[string]any{"a": map[string]int{"b": 1}}, v},
		[]any{verbatim(`{ "a" : [ 1, { } ] }`), v},
		map[string]any{"a": 1, "b": map[string]any{"<": []any{v}}, "c": 2},
		map[int]any{9: v, 10: "first"},
		structOf(member{"A", "", 1.5}, member{"B", ",omitempty", ""}, member{"C", "", box[any]{v}}),
		[]any{strings.Repeat("x", 100_000), make([]int, 50_000), v},
	)
}

// assertOffsetLikeEncodingJSON checks where each entry point says that the fault in v is.
func assertOffsetLikeEncodingJSON(t *testing.T, v any) {
	t.Helper()
	same := func(entryPoint string, want, got error) {
		t.Helper()
		assert.Equal(t, syntaxOffset(t, want), syntaxOffset(t, got), "%s of a %T", entryPoint, v)
	}
	want := resultOf(json.Marshal(v)).err
	same("Marshal", want, resultOf(ecmajson.Marshal(v)).err)
	same("Append", want, resultOf(ecmajson.Append([]byte("not JSON: [\n"), v)).err)
	for _, prefix := range []string{"", `>"[`} {
		same("MarshalIndent", resultOf(json.MarshalIndent(v, prefix, "\t")).err, resultOf(ecmajson.MarshalIndent(v, prefix, "\t")).err)
	}
	secondValue := func(encoder streamEncoder) error {
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		require.NoError(t, encoder.Encode("first"))
		return encoder.Encode(v)
	}
	same("Encoder", secondValue(json.NewEncoder(io.Discard)), secondValue(ecmajson.NewEncoder(io.Discard)))
	for walk, opts := range walks() {
		std, spaced := ecmajson.Std(opts...), ecmajson.Std(append(opts, ecmajson.Space(2))...)
		same("Std on the "+walk, want, resultOf(std.Marshal(v)).err)
		same("Append on the "+walk, want, resultOf(spaced.Append([]byte("not JSON: [\n"), v)).err)
		same("Space on the "+walk, want, resultOf(spaced.Marshal(v)).err)
		same("Write on the "+walk, want, std.Write(io.Discard, v))
		// Write keeps no count of the indentation that it has already sent.
		var sent measuringWriter
		if err := spaced.Write(&sent, v); sent.total == 0 {
			same("Write with Space on the "+walk, want, err)
		}
	}
}

// Go 1.26 gives no offset here. Go 1.27 counts from the start of the compact text.
func TestTheOffsetOfMalformedOutputIsEncodingJSONs(t *testing.T) {
	runEach(t, map[string]string{
		"no value":       `{"a":}`,
		"cut short":      `[1,`,
		"empty":          ``,
		"blank":          `  `,
		"spaced":         ` [ 1 , x ]`,
		"a second value": `1 2`,
		"a closer":       `]`,
		"a comma":        `,1`,
		"a bad escape":   `"\x"`,
		"a bad literal":  `nul`,
		"a bad number":   `[1.e]`,
	}, func(t *testing.T, text string) {
		for _, v := range surroundings(verbatim(text)) {
			assertOffsetLikeEncodingJSON(t, v)
		}
		assertOffsetLikeEncodingJSON(t, map[string]any{"payload": json.RawMessage(text + " ")})
	})
}
