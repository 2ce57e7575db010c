package slogjson_test

import (
	"bytes"
	"context"
	"io"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

func TestNestedWritesAnElementAsSlogWritesAnAttribute(t *testing.T) {
	group := slog.GroupValue(
		slog.Int("2", 1), slog.Attr{}, slog.Group("", "1", io.EOF, slog.Group("", "2", time.Second)),
		slog.Group("g", "v", valuer{slog.BoolValue(true)}), slog.Any("source", &slog.Source{Line: 3}),
	)
	for _, value := range []any{
		io.EOF, pinError{"1"}, &discreetError{}, slog.StringValue("s"), slog.AnyValue(nil), slog.AnyValue(io.EOF), group, group.Group(),
		valuer{group}, &valuer{slog.AnyValue(valuer{slog.AnyValue(io.EOF)})}, valuer{slog.AnyValue(account{Name: "ann"})},
	} {
		var line bytes.Buffer
		require.NoError(t, slog.NewJSONHandler(&line, nil).Handle(context.Background(), record("v", value)))
		_, want, _ := strings.Cut(strings.TrimSuffix(line.String(), "}\n"), `"v":`)
		assert.Equal(t, `"v":[`+want+`]`, attrsOf(t, options{slogjson.Nested()}, "v", []any{value}))
		assert.Equal(t, `"v":[{"k":`+want+`}]`, attrsOf(t, options{slogjson.Nested()}, "v", []any{slog.Any("k", value)}))
	}
}

func TestNestedLetsAMarshalMethodWin(t *testing.T) {
	pin := pinError{"1234"}
	assert.Equal(t, `"v":["login failed","as text",null],"w":["login failed"]`,
		attrsOf(t, options{slogjson.Nested()}, "v", []error{discreetError{pin}, textError{pin}, nil}, "w", []discreetError{{pin}}))
}

// A keyedError hides its text and its field by a ToJSON of its pointer.
type keyedError struct{ pinError }

func (*keyedError) ToJSON(key string) (any, error) { return "at " + key, nil }

// A twofoldError has both kinds of method.
type twofoldError struct{ textError }

func (twofoldError) ToJSON(string) (any, error) { return "by ToJSON", nil }

func TestNestedCallsTheToJSONOfAnError(t *testing.T) {
	keyed := keyedError{pinError{"1234"}}
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Equal(t, `"v":["at 0","at 1","at 2","as text"]`,
			attrsOf(t, options{route, slogjson.Nested()}, "v", []any{keyed, &keyed, valuer{slog.AnyValue(keyed)}, twofoldError{}}))
	})
}

func TestNestedChangesNoAttribute(t *testing.T) {
	args := []any{"a", textError{}, "b", (*pinError)(nil), "c", &discreetError{}, "d", valuer{slog.IntValue(1)}}
	assert.Equal(t, attrsOf(t, nil, args...), attrsOf(t, options{slogjson.Nested()}, args...))
}

func TestPathsAndHooksReachWhatNestedFinds(t *testing.T) {
	card := valuer{slog.GroupValue(slog.Int("pin", 1), slog.Int("pin", 2), slog.Any("err", pinError{"3"}))}
	hook := ecmajson.ToJSONFor(func(pinError, string) (any, error) { return "hidden", nil })
	assert.Equal(t, `"v":[{"pin":"***","pin":"***","err":"hidden"}]`, attrsOf(t, options{hook, slogjson.Nested(), ecmajson.Mask("v.pin")}, "v", []valuer{card}))
}

func TestNestedEndsAGroupThatHoldsItself(t *testing.T) {
	assert.Regexp(t, `^"v":\[{"left":"!ERROR:[^"]*cycle","":"!ERROR:[^"]*cycle"}\]$`, attrsOf(t, options{slogjson.Nested()}, "v", []endless{{}}))
}

type card struct{ PIN string }

func (card) ToJSON(string) (any, error) { return "a card", nil }

func TestNestedCallsTheToJSONOfWhatItFinds(t *testing.T) {
	found := []any{slog.AnyValue(card{"1234"}), valuer{slog.AnyValue(card{"1234"})}}
	hook := ecmajson.ToJSONFor(func(card, string) (any, error) { return "hidden", nil })
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Equal(t, `"v":["a card","a card"]`, attrsOf(t, options{route, slogjson.Nested()}, "v", found))
		assert.Equal(t, `"v":["hidden","hidden"]`, attrsOf(t, options{route, hook, slogjson.Nested()}, "v", found))
	})
}
