//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package ecmajson_test

import (
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// A scripted has the MarshalJSONTo that it is given.
type scripted struct {
	method func(*jsontext.Encoder) error
}

func (s scripted) MarshalJSONTo(enc *jsontext.Encoder) error { return s.method(enc) }

// handing hands v back to the encoder.
func handing(v any, opts ...jsonv2.Options) scripted {
	return scripted{func(enc *jsontext.Encoder) error { return jsonv2.MarshalEncode(enc, v, opts...) }}
}

// writingTokens stops at the first error.
func writingTokens(tokens ...jsontext.Token) scripted {
	return scripted{func(enc *jsontext.Encoder) error {
		for _, token := range tokens {
			if err := enc.WriteToken(token); err != nil {
				return err
			}
		}
		return nil
	}}
}

// returning passes the result of a method through change.
func returning(inner jsonv2.MarshalerTo, change func(error) error) scripted {
	return scripted{func(enc *jsontext.Encoder) error { return change(inner.MarshalJSONTo(enc)) }}
}

type tokenID int

func (id tokenID) MarshalJSONTo(enc *jsontext.Encoder) error {
	return enc.WriteToken(jsontext.Int(int64(id)))
}

// An oddID leaves its even values to the encoder.
type oddID int

func (id oddID) MarshalJSONTo(enc *jsontext.Encoder) error {
	if id%2 == 0 {
		return errors.ErrUnsupported
	}
	return enc.WriteToken(jsontext.String("odd"))
}

type maybe[T any] struct{ value T }

func (o *maybe[T]) MarshalJSONTo(enc *jsontext.Encoder) error {
	return jsonv2.MarshalEncode(enc, &o.value)
}

// sitesOf returns v in all the places that a method or its errors could tell apart.
func sitesOf(v any) []any {
	sites := surroundings(v)
	return append(sites[:len(sites)-1], // the last is long, and TestMarshalJSONToInLongArrays has its like
		tagged(",string", v), []any{1, tagged(",string", pointerTo(v))}, map[string]any{"a/b~\xff": v},
		structOf(member{"A", ",string", v}, member{"B", "", v}, member{"C", ",string", v}))
}

func TestMarshalJSONToGivesTheBytesOfEncodingJSON(t *testing.T) {
	runEach(t, map[string]any{
		"a token":             tokenID(7),
		"a number":            handing(7),
		"a generic type":      &maybe[float64]{1.5},
		"a string":            handing("<\u2028\xff"),
		"containers":          handing(map[string]any{"b": []int{1, 2}, "a": struct{}{}, "<": []int(nil)}),
		"another method":      handing([]any{tokenID(1), handing(2)}),
		"a long text":         handing(slices.Repeat([]string{strings.Repeat("<", 700)}, 30)),
		"without HTML":        handing([]string{"<&>"}, jsontext.EscapeForHTML(false)),
		"without separators":  handing("\u2028", jsontext.EscapeForJS(false)),
		"with HTML":           handing("<", jsontext.EscapeForHTML(true)),
		"refused white space": handing(1, jsontext.Multiline(true)),
		"the options of v2":   handing(map[string][]int{"<": nil}, jsonv2.DefaultOptionsV2()),
		"declining sometimes": []oddID{1, 2, 3, 4, 4, 5},
		"declining, wrapped":  silentStream{fmt.Errorf("no: %w", errors.ErrUnsupported)},
		"reading its options": scripted{func(enc *jsontext.Encoder) error {
			quoted, _ := jsonv2.GetOption(enc.Options(), jsonv2.StringifyNumbers)
			html, _ := jsonv2.GetOption(enc.Options(), jsontext.EscapeForHTML)
			lines, _ := jsonv2.GetOption(enc.Options(), jsontext.Multiline)
			return jsonv2.MarshalEncode(enc, []bool{quoted, html, lines})
		}},
		"recovering from an error": scripted{func(enc *jsontext.Encoder) error {
			if enc.WriteValue(jsontext.Value(`[1,`)) == nil {
				return errHook
			}
			return enc.WriteToken(jsontext.Null)
		}},
		"calling this package": scripted{func(enc *jsontext.Encoder) error {
			opened := enc.WriteToken(jsontext.BeginArray)
			text, err := ecmajson.Marshal([]any{tokenID(1), handing("<")})
			return errors.Join(opened, err, enc.WriteValue(text), enc.WriteToken(jsontext.EndArray))
		}},
	}, func(t *testing.T, v any) {
		for _, site := range sitesOf(v) {
			assertLikeEncodingJSON(t, site)
		}
	})
}

// positionsIn lists each position that a caller can find in err.
func positionsIn(err error) (found []any) {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		found = append(found, "SyntaxError", syntax.Offset)
	}
	if syntactic, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		found = append(found, "SyntacticError", syntactic.ByteOffset, syntactic.JSONPointer)
	}
	if semantic, ok := errors.AsType[*jsonv2.SemanticError](err); ok {
		found = append(found, "SemanticError", semantic.ByteOffset, semantic.JSONPointer, semantic.GoType)
	}
	_, isAnnotated := errors.AsType[annotated](err)
	return append(found, isAnnotated, errors.Is(err, errHook))
}

func assertFailsLikeEncodingJSON(t *testing.T, v any) {
	t.Helper()
	want := resultOf(json.Marshal(v))
	same := func(entryPoint string, got result) {
		t.Helper()
		assert.Equal(t, fmt.Sprintf("%T: %[1]v", want.err), fmt.Sprintf("%T: %[1]v", got.err), "%s of a %T", entryPoint, v)
		assert.Equal(t, positionsIn(want.err), positionsIn(got.err), "%s of a %T", entryPoint, v)
	}
	same("Marshal", resultOf(ecmajson.Marshal(v)))
	same("Append", resultOf(ecmajson.Append([]byte("before"), v)))
	same("MarshalIndent", resultOf(ecmajson.MarshalIndent(v, ">", "\t")))
	for walk, opts := range walks() {
		same("Std on the "+walk, causeOf(t, resultOf(ecmajson.Std(opts...).Marshal(v))))
		same("Write on the "+walk, causeOf(t, result{err: ecmajson.Std(opts...).Write(io.Discard, v)}))
	}
}

type annotated struct{ cause error }

func (a annotated) Error() string { return "annotated: " + a.cause.Error() }
func (a annotated) Unwrap() error { return a.cause }

func TestMarshalJSONToGivesTheErrorsOfEncodingJSON(t *testing.T) {
	one, name := jsontext.Int(1), jsontext.String("name")
	faults := map[string]jsonv2.MarshalerTo{
		"malformed":              streamed(`{"a":[1,}`),
		"malformed at once":      streamed(`x`),
		"empty":                  streamed(``),
		"a number as a name":     writingTokens(jsontext.BeginObject, name, one, one),
		"an invalid token":       writingTokens(jsontext.Token{}),
		"a malformed RawMessage": handing(json.RawMessage(`[1,}`)),
		"an empty RawMessage":    handing(json.RawMessage{}),
		"another method's fault": handing(map[string]any{"k": []any{1, streamed(`{"a":}`)}}),
		"NaN":                    handing([]float64{math.NaN()}),
		"a key that is no name":  handing(map[string]any{"k": map[bool]int{true: 1}}),
		"a type, under v2":       handing([]any{1, make(chan int)}, jsonv2.DefaultOptionsV2()),
		"a name, under v2":       handing(jsontext.Value(`{"a":1,"a":2}`), jsonv2.DefaultOptionsV2()),
		"its own error":          silentStream{errHook},
		"its own SemanticError":  silentStream{&jsonv2.SemanticError{Err: errHook}},
		"a decoder's error":      silentStream{jsonv2.Unmarshal([]byte(`{"a":[1,}`), new(any))},
		"another call's error":   silentStream{resultOf(json.Marshal([]any{1, streamed(`[1,}`)})).err},
		"Unmarshal's, midway": returning(writingTokens(jsontext.BeginArray), func(error) error {
			return json.Unmarshal([]byte(`[1, 2, }`), new(any))
		}),
	}
	runEach(t, faults, func(t *testing.T, fault jsonv2.MarshalerTo) {
		for _, v := range []any{
			fault,
			returning(fault, func(err error) error { return fmt.Errorf("before %w after", err) }),
			returning(fault, func(err error) error { return errors.Join(errHook, annotated{err}) }),
		} {
			for _, site := range sitesOf(v) {
				assertFailsLikeEncodingJSON(t, site)
			}
		}
	})
}

func TestMarshalJSONToMustWriteOneValue(t *testing.T) {
	one, name := jsontext.Int(1), jsontext.String("name")
	runEach(t, map[string]any{
		"none":                   writingTokens(),
		"two numbers":            writingTokens(one, one),
		"two strings":            writingTokens(name, name),
		"an array and a literal": writingTokens(jsontext.BeginArray, one, jsontext.EndArray, jsontext.Null),
		"two, ignoring errors":   returning(writingTokens(one, one), func(error) error { return nil }),
		"two, handed back":       scripted{func(enc *jsontext.Encoder) error { _ = enc.WriteToken(one); return jsonv2.MarshalEncode(enc, 2) }},
		"a long second one": scripted{func(enc *jsontext.Encoder) error {
			_ = enc.WriteToken(one)
			_ = enc.WriteValue(jsontext.Value("[" + strings.Repeat("1,", 100_000) + "1]"))
			return nil
		}},
		"an open array":      writingTokens(jsontext.BeginArray, one),
		"an open object":     writingTokens(jsontext.BeginObject, name),
		"declining too late": returning(writingTokens(one), func(error) error { return errors.ErrUnsupported }),
		"declining midway":   returning(writingTokens(jsontext.BeginArray), func(error) error { return errors.ErrUnsupported }),
	}, func(t *testing.T, v any) {
		for _, site := range sitesOf(v) {
			assertLikeEncodingJSON(t, site)
			assertFailsLikeEncodingJSON(t, site)
		}
	})
}

func TestMarshalJSONToCountsTowardsTheDepth(t *testing.T) {
	nested := func(depth int) streamed {
		return streamed(`["[[\"[",` + strings.Repeat("[", depth-1) + strings.Repeat("]", depth))
	}
	for _, v := range []any{nested(10_000), []streamed{nested(9_999)}, []streamed{"1", nested(10_000)}, tagged("", nested(10_000))} {
		want, got := resultOf(json.Marshal(v)), resultOf(ecmajson.Marshal(v))
		want.assertSame(t, got, "Marshal", v)
		assert.Equal(t, positionsIn(want.err), positionsIn(got.err))
	}
	assertRefusedFor(t, ecmajson.ErrTooDeep, ecmajson.Std, []streamed{nested(10_000)})
}

func TestMarshalJSONToInLongArrays(t *testing.T) {
	type lists struct {
		Array    [50]oddID
		Slices   [][]oddID
		Pointers []*oddID
		Empty    []struct{ silentArray }
		Last     []streamed
	}
	v := lists{Empty: make([]struct{ silentArray }, 3), Last: slices.Repeat([]streamed{`[1, "<"]`}, 9000)}
	for i := range 300 {
		v.Array[i%len(v.Array)] = oddID(i)
		v.Slices = append(v.Slices, v.Array[:i%len(v.Array)])
		v.Pointers = append(v.Pointers, new(oddID(i)), nil)
	}
	assertLikeEncodingJSON(t, v)
	assertLikeEncodingJSON(t, &v)
	whole := resultOf(json.Marshal(&v)).text
	assertEncodes(t, whole, ecmajson.Std, &v, ecmajson.MaxBytes(len(whole)))
	assertRefusedFor(t, ecmajson.ErrTooLarge, ecmajson.Std, &v, ecmajson.MaxBytes(len(whole)-1))

	v.Last[8765] = `{"a":}`
	assertFailsLikeEncodingJSON(t, &v)
	assertRefusedAt(t, "/Last/8765", ecmajson.Std, &v)
}

type silentArray struct{}

func (silentArray) MarshalJSONTo(enc *jsontext.Encoder) error { return enc.WriteValue([]byte("[]")) }

type decliningNode struct {
	Next     *decliningNode
	Children []decliningNode
}

func (*decliningNode) MarshalJSONTo(*jsontext.Encoder) error { return errors.ErrUnsupported }

func TestACycleThroughADecliningMarshalJSONTo(t *testing.T) {
	ring, family := new(decliningNode), make([]decliningNode, 2)
	ring.Next, family[1].Children = ring, family
	for path, v := range map[string]any{"/Next": ring, "/1/Children": family} {
		assertRefusedFor(t, ecmajson.ErrCycle, ecmajson.Std, v)
		assertRefusedAt(t, path, ecmajson.Std, v)
	}
}

func TestAFallbackSeesTheErrorOfEncodingJSON(t *testing.T) {
	v := map[string]any{"k": []any{1, returning(streamed(`{"a":}`), func(err error) error { return fmt.Errorf("wrapped: %w", err) })}}
	var seen error
	_, err := ecmajson.Std(ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
		seen = err.Err
		return nil, nil
	})).Marshal(v)
	require.NoError(t, err)
	assert.EqualError(t, seen, resultOf(json.Marshal(v)).err.Error())
}

func TestAMisusedEncoderHarmsNoLaterCall(t *testing.T) {
	panicOf := func(marshal func(any) ([]byte, error), v any) (recovered any) {
		defer func() { recovered = recover() }()
		_, _ = marshal(v)
		return nil
	}
	var kept *jsontext.Encoder
	keeping := scripted{func(enc *jsontext.Encoder) error { kept = enc; return enc.WriteToken(jsontext.True) }}
	for _, misuse := range []scripted{
		{func(enc *jsontext.Encoder) error { enc.Reset(io.Discard); return nil }},
		returning(writingTokens(jsontext.BeginArray), func(error) error { panic(errHook) }),
	} {
		v := []scripted{handing(tokenID(1)), misuse}
		want := panicOf(json.Marshal, v)
		require.NotNil(t, want)
		assert.Equal(t, want, panicOf(ecmajson.Marshal, v))
		assertLikeEncodingJSON(t, []tokenID{1, 2})
	}

	text, err := ecmajson.Marshal([]scripted{keeping, {func(*jsontext.Encoder) error { return kept.WriteToken(jsontext.False) }}})
	require.NoError(t, err)
	kept.Reset(io.Discard, jsontext.Multiline(true))
	require.NoError(t, kept.WriteToken(jsontext.BeginObject))
	assert.Equal(t, "[true,false]", string(text))
	assertLikeEncodingJSON(t, []tokenID{1, 2})
}

func TestCanonicalRefusesInvalidUTF8FromMarshalJSONTo(t *testing.T) {
	runEach(t, map[string]func(text string) any{
		"handed back": func(text string) any { return handing(text) },
		"as a key":    func(text string) any { return handing(map[string]int{text: 1}) },
		"as a token":  func(text string) any { return writingTokens(jsontext.String(text)) },
		"as a value":  func(text string) any { return streamed(`"` + text + `"`) },
		"nested":      func(text string) any { return handing([]any{&maybe[string]{text}}) },
	}, func(t *testing.T, writer func(string) any) {
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			assertRefusedAt(t, "/0", rules, []any{writer("\xff")}, ecmajson.Canonical())
			assertRefusedAt(t, "/V", rules, tagged("", writer("\xed\xa0\x80")), ecmajson.Canonical())
			valid := writer("\ufffd")
			assertEncodes(t, string(resultOf(json.Marshal(valid)).text), rules, valid, ecmajson.Canonical())
		})
	})
}

func TestMarshalJSONToCostsNoAllocationForEachValue(t *testing.T) {
	type record struct {
		ID     tokenID
		Quoted maybe[int] `json:",string"`
		Next   *tokenID
		Held   any
	}
	ids, records := make([]tokenID, 1000), slices.Repeat([]record{{Next: new(tokenID), Held: tokenID(1)}}, 1000)
	for _, config := range []*ecmajson.Config{ecmajson.Std(), ecmajson.JS(), ecmajson.Std(ecmajson.Space(2)), ecmajson.JS(ecmajson.Canonical())} {
		for _, v := range []any{ids, records} {
			// The race detector makes pools lose some of what they hold.
			assert.Less(t, testing.AllocsPerRun(20, func() { _, _ = config.Marshal(v) }), 100.0, "%T", v)
		}
	}
}

func TestNothingOfAMarshalJSONToIsKept(t *testing.T) {
	v := &maybe[[]int]{make([]int, 100)}
	held := weak.Make(v)
	_, err := ecmajson.Marshal([]any{v})
	require.NoError(t, err)
	runtime.GC() // one cycle does not empty a pool
	assert.Nil(t, held.Value())
}
