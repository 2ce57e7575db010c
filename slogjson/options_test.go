package slogjson_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

// A sample makes attributes, and beside them the Object that they stand for.
type sample struct {
	*rand.Rand
	mayFail bool
	// asMember, if not nil, returns what the value of an attribute is expected to become.
	asMember func(any) any
}

func (s sample) set(object *ecmajson.Object, key string, value any) {
	if s.asMember != nil {
		value = s.asMember(value)
	}
	object.Set(key, value)
}

func (s sample) limits() ecmajson.Limits {
	sometimes := func(n int) int { return s.IntN(2) * n }
	return ecmajson.Limits{Bytes: sometimes(8 + s.IntN(500)), Depth: sometimes(1 + s.IntN(4)), Items: sometimes(1 + s.IntN(8)), StringBytes: sometimes(1 + s.IntN(50))}
}

// fill adds members to object, and returns them as attributes. There is at least one.
func (s sample) fill(object *ecmajson.Object, depth int) (attrs []slog.Attr) {
	for range 1 + s.IntN(4-depth) {
		key := s.newKey(object)
		var value slog.Value
		switch s.IntN(8) {
		case 0:
			if depth < 3 {
				attrs = append(attrs, slog.GroupAttrs("", s.fill(object, depth+1)...), slog.Attr{})
				continue
			}
			fallthrough
		case 1:
			value = slog.AnyValue(io.ErrUnexpectedEOF)
			s.set(object, key, io.ErrUnexpectedEOF.Error())
		case 2, 3:
			if depth < 3 {
				inner := new(ecmajson.Object)
				object.Set(key, inner)
				value = slog.GroupValue(s.fill(inner, depth+1)...)
				break
			}
			fallthrough
		default:
			value = slog.AnyValue(s.value())
			s.set(object, key, value.Any())
		}
		if s.IntN(5) == 0 {
			value = slog.AnyValue(valuer{value})
		}
		attrs = append(attrs, slog.Attr{Key: key, Value: value})
	}
	return attrs
}

func (s sample) newKey(object *ecmajson.Object) string {
	key := oneOf(s.Rand, "a", "a", "b", "b", "password", "Pass_Word", "é<", "name")
	if s.IntN(100) == 0 {
		key = strings.Repeat("k", 3000)
	}
	for has(object, key) {
		key += "x"
	}
	return key
}

func (s sample) value() any {
	if s.mayFail && s.IntN(4) == 0 {
		return oneOf[any](s.Rand, math.NaN(), failing("no"), map[string]any{"a": 1, "b": make(chan int)})
	}
	return oneOf[any](s.Rand,
		strings.Repeat("é<\n", s.IntN(40)), s.Int64()>>s.IntN(64), s.Uint64(), s.Float64(), true, nil, ecmajson.Undefined,
		time.Duration(s.IntN(1e7)), time.Unix(s.Int64N(1<<32), s.Int64N(1e9)).In(time.FixedZone("", 7200)),
		account{"ann", "p", []string{"x", "y", "z"}, &account{Password: "q"}}, []account{{}, {Password: "r"}},
		map[string]any{"b": map[string]any{"a": 1}, "password": 2}, json.RawMessage(`{"b":[1.0,{"password":3}],"a":null}`),
	)
}

func (s sample) paths() (paths []string) {
	for range 1 + s.IntN(3) {
		paths = append(paths, oneOf(s.Rand, "a", "b", "a.a", "a.b", "b.*", "*.a", "a.b.a", "**.password", "**.b.a", "*x", "msg", "time", "level.a"))
	}
	return paths
}

func (s sample) options() (shape options) {
	for range 1 + s.IntN(3) {
		limits := s.limits()
		shape = append(shape, oneOf(s.Rand,
			ecmajson.Mask(s.paths()...), ecmajson.Mask(s.paths()...), ecmajson.Omit(s.paths()...), ecmajson.Pick(s.paths()...),
			ecmajson.Abridge(limits), ecmajson.Abridge(limits), ecmajson.Abridge(limits), s.rareOption(), s.rareOption(),
		))
	}
	if s.mayFail {
		shape = append(shape, ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
			if len(err.Path)%3 == 0 {
				return ecmajson.Undefined, nil
			}
			return err.Path, nil
		}))
	}
	return shape
}

func (s sample) rareOption() ecmajson.Option {
	return oneOf(s.Rand,
		ecmajson.MatchLoosely(), ecmajson.EscapeNonASCII(true), ecmajson.Names(ecmajson.SnakeCase), ecmajson.Tags("yaml"), ecmajson.Empties(ecmajson.OmitEmpty),
		ecmajson.View("groups", "user"), ecmajson.MaskTag("log"), ecmajson.Retag(func(field reflect.StructField, _ string) string { return field.Name + "x" }),
		ecmajson.EscapeHTML(true), ecmajson.NilAsEmpty(), ecmajson.Dates(ecmajson.DateISO), ecmajson.Durations(time.Millisecond),
		ecmajson.BigInts(ecmajson.BigIntString), ecmajson.SortKeys(), ecmajson.Decycle(), ecmajson.Allowlist("b", "msg", "a"),
		ecmajson.ToJSONFor(func(text, key string) (any, error) { return key + strings.ToUpper(text), nil }),
		ecmajson.ToJSONFor(func(int64, string) (any, error) { return ecmajson.Undefined, nil }),
		ecmajson.ToJSONFor(func(t time.Time, _ string) (any, error) { return t.Unix(), nil }),
		ecmajson.ToJSONFor(func(o *ecmajson.Object, _ string) (any, error) { return []int{o.Len()}, nil }),
		ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
			if key == "b" {
				return ecmajson.Get(holder, "level"), nil
			}
			return value, nil
		}),
	)
}

// log gives a handler a random record, after some With and WithGroup. It returns the line, and the Object that it stands for.
func (s sample) log(t *testing.T, shape ...ecmajson.Option) (string, *ecmajson.Object) {
	line := new(ecmajson.Object)
	entry := slog.NewRecord(oneOf(s.Rand, time.Time{}, time.Unix(1e9, 5).UTC()), slog.LevelWarn, strings.Repeat("m", s.IntN(3)*s.IntN(200)), 0)
	if !entry.Time.IsZero() {
		line.Set("time", entry.Time)
	}
	inner := line.Set("level", "WARN")
	s.set(line, "msg", entry.Message)
	var got bytes.Buffer
	h := slogjson.NewHandler(&got, nil, shape...)
	for range s.IntN(5) {
		if s.IntN(2) == 0 {
			h = h.WithAttrs(s.fill(inner, 1))
			continue
		}
		key, group := s.newKey(inner), new(ecmajson.Object)
		inner.Set(key, group)
		h, inner = h.WithGroup(key), group
	}
	entry.AddAttrs(s.fill(inner, 0)...)
	require.NoError(t, h.Handle(context.Background(), entry))
	return got.String(), line
}

func encode(t *testing.T, v any, shape ...ecmajson.Option) string {
	text, err := ecmajson.Std(append(options{ecmajson.EscapeHTML(false)}, shape...)...).Marshal(v)
	require.NoError(t, err)
	return string(text)
}

func TestOptionsSeeTheLineAsOneObject(t *testing.T) {
	for seed := range rounds(10000) {
		s := sample{Rand: rand.New(rand.NewPCG(seed, 2)), mayFail: seed%4 == 0}
		shape := append(s.options(), oneOf(s.Rand, nil, nil, nil, ecmajson.SortKeys()))
		got, line := s.log(t, shape...)
		require.Equal(t, encode(t, line, shape...)+"\n", got, "seed %d", seed)
	}
}

func TestAbridgeEachTreatsEachValueAsARoot(t *testing.T) {
	for seed := range rounds(10000) {
		s := sample{Rand: rand.New(rand.NewPCG(seed, 3))}
		each, whole := s.limits(), oneOf(s.Rand, ecmajson.Limits{}, s.limits())
		each.Bytes = oneOf(s.Rand, each.Bytes, 8+s.IntN(60))
		if each.Bytes != 0 { // the other limits of Abridge would apply before it
			whole = ecmajson.Limits{Bytes: whole.Bytes}
		}
		other := oneOf(s.Rand, nil, nil, ecmajson.SortKeys(), ecmajson.EscapeNonASCII(true), ecmajson.MaskTag("log"), ecmajson.Mask("**.password"),
			ecmajson.Replacer(func(_ any, _ string, value any) (any, error) { return value, nil }))
		if each.StringBytes != 0 { // the expected line is masked again, so a mask must not be cut
			each.StringBytes += 2
		}
		s.asMember = func(v any) any {
			if v == ecmajson.Undefined {
				return v
			}
			return json.RawMessage(encode(t, v, other, ecmajson.Abridge(each)))
		}
		got, line := s.log(t, other, slogjson.AbridgeEach(each), ecmajson.Abridge(whole))
		require.Equal(t, encode(t, line, other, ecmajson.Abridge(whole))+"\n", got, "seed %d: each %+v, whole %+v", seed, each, whole)
	}
}

func TestAbridgeEachReadsNoMoreThanItKeeps(t *testing.T) {
	endless := ecmajson.Seq[int](func(yield func(int) bool) {
		for yield(1) {
		}
	})
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Equal(t, `"v":[1,1,"…"],"bad":"!ERROR…","err":"EOF"`,
			attrsOf(t, options{route, slogjson.AbridgeEach(ecmajson.Limits{Bytes: 11})}, "v", endless, "bad", math.NaN(), "err", io.EOF))
	})
}

func TestNoReferenceLeadsIntoWhatAbridgeEachHasCut(t *testing.T) {
	shared := []int{1}
	assert.Equal(t, `"a":["aaaaaaaaaaaaaaaaaaaaaaaa","…"],"b":[1],"c":{"$ref":"$[\"b\"]"}`,
		attrsOf(t, options{ecmajson.Decycle(), slogjson.AbridgeEach(ecmajson.Limits{Bytes: 34})}, "a", []any{strings.Repeat("a", 24), shared, 12345678}, "b", shared, "c", shared))
}

func TestAMeaninglessAbridgeEachIsNamed(t *testing.T) {
	assert.ErrorContains(t, ecmajson.Std(slogjson.AbridgeEach(ecmajson.Limits{Items: 1})).Err(), "AbridgeEach")
	for _, limits := range []ecmajson.Limits{{Bytes: 4}, {Depth: -1}} {
		assert.ErrorContains(t, slogjson.NewHandler(io.Discard, nil, slogjson.AbridgeEach(limits)).Handle(context.Background(), record()), "AbridgeEach(")
	}
}

func TestEveryCopyOfAKeyIsKeptAndMasked(t *testing.T) {
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Equal(t, `"pin":"***","2":1,"pin":"***","1":2,"2":3`, attrsOf(t, options{route, ecmajson.Mask("pin")}, "pin", 1, "2", 1, "pin", 2, "1", 2, "2", 3))
	})
}

func TestAHiddenValueIsNotRead(t *testing.T) {
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		read := marshaler(func() ([]byte, error) {
			t.Error("a hidden value was read")
			return nil, io.EOF
		})
		assert.Equal(t, `"a":"***","g":"***","h":{}`, attrsOf(t, options{route, ecmajson.Mask("a", "g"), ecmajson.Omit("h.b")},
			"a", read, slog.Group("g", "b", read), slog.Group("h", "b", read)))
	})
}

func TestAHookWinsOverTheTextOfAnError(t *testing.T) {
	hook := ecmajson.ToJSONFor(func(pinError, string) (any, error) { return "hidden", nil })
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Equal(t, `"a":"hidden","b":"hidden","c":"EOF"`, attrsOf(t, options{route, hook}, "a", pinError{"1"}, "b", &pinError{"2"}, "c", io.EOF))
	})
}

func TestAnUnfitOptionIsReportedAndIgnored(t *testing.T) {
	for name, unfit := range map[string]ecmajson.Option{"indentation": ecmajson.Gap("->"), "Canonical": ecmajson.Canonical(), "MaxBytes": ecmajson.MaxBytes(3)} {
		var out bytes.Buffer
		h := slogjson.NewHandler(&out, nil, ecmajson.Mask("pin"), unfit, ecmajson.Abridge(ecmajson.Limits{Items: 9}))
		assert.ErrorContains(t, h.Handle(context.Background(), record("pin", 1234)), name)
		assert.Equal(t, `{"level":"INFO","msg":"m","pin":"***"}`+"\n", out.String())
	}
}

func TestAMeaninglessOptionLetsNothingThrough(t *testing.T) {
	var out bytes.Buffer
	h := slogjson.NewHandler(&out, nil, ecmajson.Mask("user..pin")).WithGroup("user").WithAttrs([]slog.Attr{slog.Int("pin", 1234)})
	_, cause := ecmajson.Std(ecmajson.Mask("user..pin")).Marshal(nil)
	assert.ErrorContains(t, h.Handle(context.Background(), record("pin", 1234)), errors.Unwrap(cause).Error())
	assert.Equal(t, fmt.Sprintf(`{"level":"INFO","msg":%q}`+"\n", "!ERROR:"+errors.Unwrap(cause).Error()), out.String())
}

func has(object *ecmajson.Object, key string) bool {
	_, found := object.Get(key)
	return found
}

func TestAbridgeEachKeepsTheErrorAfterManyLongAttributes(t *testing.T) {
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		var out bytes.Buffer
		logger := slog.New(slogjson.NewHandler(&out, nil, route, slogjson.AbridgeEach(ecmajson.Limits{Bytes: 100, Items: 2, StringBytes: 3})))
		for range 30 {
			logger = logger.With("long", strings.Repeat("x", 5000))
		}
		logger.Error("message", "err", io.EOF)
		assert.Regexp(t, `^{"time":"[^"…]{20,}","level":"ERROR","msg":"mes…",("long":"xxx…",){30}"err":"EOF"}\n$`, out.String())
	})
}
