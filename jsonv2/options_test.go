//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2

import (
	"bytes"
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A witness notes whether encoding/json/v2 was what called it.
type witness struct{ isHandedOver bool }

func (w *witness) MarshalText() ([]byte, error) {
	w.isHandedOver = bytes.Contains(debug.Stack(), []byte("encoding/json/v2.Marshal"))
	return nil, nil
}

func isHandedOver(t *testing.T, opts ...Options) bool {
	var marshaled, written witness
	_, err := Marshal(&marshaled, opts...)
	require.NoError(t, err)
	require.NoError(t, MarshalWrite(io.Discard, &written, opts...))
	require.Equal(t, marshaled, written)
	return marshaled.isHandedOver
}

func noText[T any](T) ([]byte, error) { return nil, nil }

func declines[T any](*jsontext.Encoder, T) error { return errors.ErrUnsupported }

func TestCommonOptionsAreNotHandedOver(t *testing.T) {
	all := []Options{
		nil, DefaultOptionsV2(), jsontext.WithIndent("  "), jsontext.WithIndentPrefix("\t"),
		WithUnmarshalers(UnmarshalFunc(func([]byte, *int) error { return nil })),
		WithMarshalers(JoinMarshalers(nil, MarshalFunc(noText[int]), MarshalFunc(noText[fmt.Stringer]))),
	}
	for _, option := range []func(bool) Options{
		Deterministic, FormatNilSliceAsNull, FormatNilMapAsNull, OmitZeroStructFields, jsonv1.FormatDurationAsNano,
		jsontext.EscapeForHTML, jsontext.EscapeForJS, jsontext.AllowInvalidUTF8, jsontext.AllowDuplicateNames, jsontext.Multiline,
		StringifyNumbers, MatchCaseInsensitiveNames, RejectUnknownMembers, jsonv1.MatchCaseSensitiveDelimiter, jsonv1.MergeWithLegacySemantics,
		jsonv1.ParseBytesWithLooseRFC4648, jsonv1.ParseTimeWithLooseRFC3339, jsonv1.UnmarshalArrayFromAnyLength,
	} {
		all = append(all, option(false), option(true))
	}
	assert.False(t, isHandedOver(t))
	assert.False(t, isHandedOver(t, jsonv1.DefaultOptionsV1()))
	for i, option := range all {
		assert.False(t, isHandedOver(t, option), "option %d", i)
		assert.False(t, isHandedOver(t, all[:i+1]...), "options up to %d", i)
		assert.False(t, isHandedOver(t, JoinOptions(all[:i+1]...)), "joined options up to %d", i)
	}
}

func TestOtherOptionsAreHandedOver(t *testing.T) {
	for i, option := range []func(bool) Options{
		jsontext.PreserveRawStrings, jsontext.CanonicalizeRawInts, jsontext.CanonicalizeRawFloats,
		jsontext.ReorderRawObjects, jsontext.SpaceAfterColon, jsontext.SpaceAfterComma, jsonv1.CallMethodsWithLegacySemantics,
		jsonv1.FormatByteArrayAsArray, jsonv1.FormatBytesWithLegacySemantics, jsonv1.OmitEmptyWithLegacySemantics,
		jsonv1.ReportErrorsWithLegacySemantics, jsonv1.StringifyWithLegacySemantics,
	} {
		assert.True(t, isHandedOver(t, option(true)), "option %d", i)
		assert.False(t, isHandedOver(t, option(true), option(false)), "option %d, turned off again", i)
	}
	ours, foreign := MarshalFunc(noText[int]), json.MarshalFunc(noText[int])
	for i, marshalers := range []*Marshalers{
		foreign, JoinMarshalers(ours, foreign), json.JoinMarshalers(ours), MarshalToFunc(declines[any]), MarshalToFunc(declines[*witness]),
	} {
		assert.True(t, isHandedOver(t, WithMarshalers(marshalers)), "marshalers %d", i)
		assert.True(t, isHandedOver(t, WithMarshalers(ours), JoinOptions(WithMarshalers(marshalers))), "marshalers %d, joined", i)
	}
	assert.True(t, isHandedOver(t, jsonv1.DefaultOptionsV1(), WithMarshalers(ours)))
	assert.True(t, isHandedOver(t, jsonv1.DefaultOptionsV1(), StringifyNumbers(true)))
	assert.True(t, isHandedOver(t, jsontext.Multiline(true), jsontext.SpaceAfterColon(false)))
}

func TestAFunctionThatCannotMatchHasNothingHandedOver(t *testing.T) {
	type node struct {
		Witness witness
		Next    []*node
		Names   map[string]float64
		Skipped any `json:"-"`
	}
	for i, marshalers := range []*Marshalers{
		MarshalToFunc(declines[int]), MarshalToFunc(declines[fmt.Stringer]), MarshalFunc(noText[**int]), MarshalFunc(noText[*any]),
		JoinMarshalers(MarshalToFunc(declines[*bool]), MarshalFunc(noText[int])),
	} {
		var v node
		_, err := Marshal(&v, WithMarshalers(marshalers))
		require.NoError(t, err)
		assert.False(t, v.Witness.isHandedOver, "marshalers %d", i)
	}
}

func TestALaterGoGetsEveryCallWithOptions(t *testing.T) {
	knowsAllOptions = false
	defer func() { knowsAllOptions = true }()
	assert.True(t, isHandedOver(t, Deterministic(true)))
	assert.False(t, isHandedOver(t))
}

func TestOptionsThatChangeInPlaceAreReadAgain(t *testing.T) {
	enc := new(jsontext.Encoder)
	for width := range 2 * maxBranches {
		enc.Reset(io.Discard, jsontext.WithIndent(strings.Repeat(" ", width)))
		want, err := json.Marshal([]int{1}, enc.Options())
		require.NoError(t, err)
		got, err := Marshal([]int{1}, enc.Options())
		require.NoError(t, err)
		assert.Equal(t, string(want), string(got))
	}
}

func TestMarshalersAreNotKeptAlive(t *testing.T) {
	gone := func() weak.Pointer[Marshalers] {
		var m *Marshalers
		m = MarshalFunc(func(int) ([]byte, error) { return Marshal(true, WithMarshalers(m)) })
		runtime.GC() // the note must outlive this
		require.False(t, isHandedOver(t, WithMarshalers(m)))
		_, err := Marshal([]int{1}, WithMarshalers(m))
		require.NoError(t, err)
		return weak.Make(m)
	}()
	for range 3 { // a pool keeps its memory for two collections
		runtime.GC()
	}
	assert.Nil(t, gone.Value())
}
