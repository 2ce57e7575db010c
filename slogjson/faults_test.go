package slogjson_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

func TestOnlyTheAttributesThatFailAreLost(t *testing.T) {
	args := []any{
		"a", 1, "a", math.NaN(), slog.Group("g", "b", []any{map[string]any{"k": panicking("boom")}}, "c", map[string]int{"k": 1}),
		"d", failing("no"), "e", (*pinError)(nil), "f", panickingError{}, "z", true,
	}
	var want bytes.Buffer
	require.NoError(t, slog.NewJSONHandler(&want, nil).Handle(context.Background(), record(args...)))
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Equal(t, want.String(), `{"level":"INFO","msg":"m",`+attrsOf(t, options{route}, args...)+"}\n")
	})
}

func TestTheWorkForFailingAttributesIsInStepWithTheirNumber(t *testing.T) {
	calls := 0
	args := slices.Repeat([]any{"k", marshaler(func() ([]byte, error) { calls++; return []byte("1"), nil }), "n", math.NaN()}, 300)
	assert.Equal(t, 300, strings.Count(attrsOf(t, options{ecmajson.SortKeys()}, args...), "!ERROR:"))
	assert.LessOrEqual(t, calls, 3*300)
}

func TestAReplacerStillSeesTheNeighboursOfEachAttributeAfterAFault(t *testing.T) {
	addUnit := ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
		if key == "size" {
			return fmt.Sprint(value) + ecmajson.Get(holder, "unit").(string), nil
		}
		return value, nil
	})
	assert.Regexp(t, `^"n":"!ERROR:[^"]*","g":{"size":"2m","unit":"m"}$`, attrsOf(t, options{addUnit}, "n", math.NaN(), slog.Group("g", "size", 2, "unit", "m")))
}

const secret = "73519"

type secretKey struct{}

func (secretKey) MarshalText() ([]byte, error) { return nil, errors.New(secret) }

type secretToJSON struct{ err error }

func (s secretToJSON) ToJSON(string) (any, error) { return nil, s.err }

type secretValuer struct{}

func (secretValuer) LogValue() slog.Value { panic(secret) }

func TestNoFaultShowsAHiddenValue(t *testing.T) {
	loop := &account{Password: secret}
	loop.Next = loop
	disguised := &json.UnsupportedValueError{Str: secret}
	faulty := []any{
		loop, failing(secret), panicking(secret), panicking(loop), panicking(errors.New(secret)), map[secretKey]int{{}: 1},
		json.RawMessage(`{"password":` + secret + `x}`), json.RawMessage(`{"password":"\` + secret + `"}`),
		secretToJSON{errors.New(secret)}, secretToJSON{disguised}, marshaler(func() ([]byte, error) { return nil, disguised }),
		ecmajson.SeqErr[int](func(yield func(int, error) bool) { yield(0, disguised) }),
		map[string]any{"b": math.NaN(), "password": secret},
	}
	for name, hiding := range map[string]ecmajson.Option{
		"Mask": ecmajson.Mask("**.password"), "Omit": ecmajson.Omit("**.password"), "Pick": ecmajson.Pick("level", "msg", "v", "after"),
		"MaskTag": ecmajson.MaskTag("log"), "View": ecmajson.View("log", "public"),
		"Allowlist": ecmajson.Allowlist("level", "msg", "v", "b", "after"),
		"ToJSONFor": ecmajson.ToJSONFor(func(pinError, string) (any, error) { return nil, nil }),
		"Replacer":  ecmajson.Replacer(func(_ any, _ string, value any) (any, error) { return value, nil }),
	} {
		for i, value := range faulty {
			line := attrsOf(t, options{hiding}, "v", value, "after", 1)
			assert.Regexp(t, `^"v":"!(ERROR|PANIC):.+","after":1$`, line, "%s, value %d", name, i)
			assert.NotContains(t, line, secret, "%s, value %d", name, i)
		}
		assert.NotContains(t, attrsOf(t, options{hiding}, "v", secretValuer{}), secret, name)
	}
}

type selfEncoding struct {
	PIN string `log:"secret"`
}

func (s selfEncoding) MarshalJSON() ([]byte, error) { return json.Marshal(s.PIN) }

func TestTheEncodersOwnErrorsAreStillShown(t *testing.T) {
	var deep any
	for range 10000 {
		deep = []any{deep}
	}
	for want, value := range map[string]any{"PIN.*ToJSONFor": selfEncoding{secret}, "NaN": math.NaN(), "chan int": make(chan int), "10000 levels": deep} {
		line := attrsOf(t, options{ecmajson.MaskTag("log")}, "v", value)
		assert.Regexp(t, `^"v":"!ERROR:.*`+want, line)
		assert.NotContains(t, line, secret)
	}
}

type endless struct{}

func (e endless) LogValue() slog.Value {
	return slog.GroupValue(slog.Any("left", e), slog.Any("", e))
}

func TestAGroupThatHoldsItselfIsAnError(t *testing.T) {
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Regexp(t, `^"v":"!ERROR:[^"]*cycle","after":1$`, attrsOf(t, options{route}, "v", endless{}, "after", 1))
		var out bytes.Buffer
		require.NoError(t, slogjson.NewHandler(&out, nil, route).WithGroup("g").Handle(context.Background(), record("v", endless{}, "after", 1)))
		assert.Regexp(t, `"msg":"m","g":{"v":"!ERROR:[^"]*cycle","after":1}}\n$`, out.String())
	})
}

func TestLimitsHoldAfterAFault(t *testing.T) {
	shape := options{ecmajson.Abridge(ecmajson.Limits{Items: 4, StringBytes: 7})}
	panicsWhenCut := ecmajson.ToJSONFor(func(account, string) (any, error) { panic("cut") })
	assert.Equal(t, `"a":"!PANIC:…","b":[0,0,0,0,"…"],"…":"…"`, attrsOf(t, append(shape, panicsWhenCut), "a", panicking(1), "b", make([]int, 9), "c", account{}))
}

func TestAFallbackReplacesOnlyThePartThatFails(t *testing.T) {
	fallback := ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
		if strings.HasSuffix(err.Path, "refused") {
			return nil, err
		}
		return err.Path, nil
	})
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Equal(t, `"g":{"refused":"!ERROR:json: unsupported value: NaN","p":"!PANIC: 1","v":[1,"/g/v/1"]}`,
			attrsOf(t, options{route, fallback}, slog.Group("g", "refused", math.NaN(), "p", []any{panicking(1)}, "v", []float64{1, math.NaN()})))
	})
}

func TestTheErrorOfAReplacer(t *testing.T) {
	refusing := func(refused string) ecmajson.Option {
		return ecmajson.Replacer(func(_ any, key string, value any) (any, error) {
			if key == refused {
				return nil, fmt.Errorf("not %v", value)
			}
			return value, nil
		})
	}
	assert.Regexp(t, `^"a":1,"pin":"!ERROR:\D*","b":2$`, attrsOf(t, options{refusing("pin")}, "a", 1, "pin", 1234, "b", 2))

	var out bytes.Buffer
	assert.Error(t, slogjson.NewHandler(&out, nil, refusing("")).Handle(context.Background(), record("pin", 1234)))
	assert.Regexp(t, `^{"level":"INFO","msg":"!ERROR:\D*"}\n$`, out.String())
}

func TestTheLineForARefusedRecordIsWithinTheLimit(t *testing.T) {
	refusing := ecmajson.Replacer(func(any, string, any) (any, error) { return nil, errors.New("no") })
	for limit := 8; limit < 160; limit++ {
		var out bytes.Buffer
		handler := slogjson.NewHandler(&out, nil, refusing, ecmajson.EscapeNonASCII(true), ecmajson.Abridge(ecmajson.Limits{Bytes: limit}))
		require.Error(t, handler.Handle(context.Background(), slog.NewRecord(time.Unix(1, 0), slog.LevelInfo, "m", 0)))
		require.LessOrEqual(t, out.Len(), limit+1, out.String())
		require.True(t, json.Valid(out.Bytes()), out.String())
		require.Regexp(t, `^[ -~]*\n$`, out.String())
	}
}

func TestOnlyAFallbackShowsTheHeadersOfARequest(t *testing.T) {
	request := &http.Request{Header: http.Header{"Accept": {"text/plain"}}}
	assert.Regexp(t, `^"r":"!ERROR:[^"]*"$`, attrsOf(t, nil, "r", request))
	fallback := ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { return nil, nil })
	assert.Contains(t, attrsOf(t, options{fallback}, "r", request), `"Header":{"Accept":["text/plain"]}`)
}
