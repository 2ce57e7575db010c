package slogjson_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

type options = []ecmajson.Option

// routes has options that change no line of these tests, for each of the two ways of writing one.
var routes = map[string]ecmajson.Option{"item by item": nil, "whole": ecmajson.Decycle()}

func onEachRoute(t *testing.T, test func(t *testing.T, route ecmajson.Option)) {
	for name, route := range routes {
		t.Run(name, func(t *testing.T) { test(t, route) })
	}
}

func record(args ...any) slog.Record {
	r := slog.NewRecord(time.Time{}, slog.LevelInfo, "m", 0)
	r.Add(args...)
	return r
}

// attrsOf logs args, and returns what stands between the message and the end of the line.
func attrsOf(t *testing.T, shape options, args ...any) string {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, slogjson.NewHandler(&out, nil, shape...).Handle(context.Background(), record(args...)))
	require.True(t, json.Valid(out.Bytes()), out.String())
	return strings.TrimSuffix(strings.TrimPrefix(out.String(), `{"level":"INFO","msg":"m",`), "}\n")
}

func rounds(full int) uint64 {
	if testing.Short() {
		return uint64(full / 20)
	}
	return uint64(full)
}

func oneOf[T any](r *rand.Rand, choices ...T) T {
	return choices[r.IntN(len(choices))]
}

type account struct {
	Name     string   `json:"name"`
	Password string   `json:"password,omitempty" log:"secret"`
	Tags     []string `json:"a" groups:"admin"`
	Next     *account `json:"b,omitempty"`
}

type valuer struct{ value slog.Value }

func (v valuer) LogValue() slog.Value { return v.value }

// A marshaler's method is a function.
type marshaler func() ([]byte, error)

func (m marshaler) MarshalJSON() ([]byte, error) { return m() }

func failing(text string) marshaler {
	return func() ([]byte, error) { return nil, errors.New(text) }
}

func panicking(v any) marshaler {
	return func() ([]byte, error) { panic(v) }
}

type pinError struct{ PIN string }

func (e pinError) Error() string { return "wrong PIN " + e.PIN }

// A discreetError hides its text by a method of its pointer.
type discreetError struct{ pinError }

func (*discreetError) MarshalJSON() ([]byte, error) { return []byte(`"login failed"`), nil }

type textError struct{ pinError }

func (textError) MarshalText() ([]byte, error) { return []byte("as text"), nil }

type panickingError struct{}

func (panickingError) Error() string { panic("no text") }
