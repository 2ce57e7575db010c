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
	"net/netip"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/slogtest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

// These tests hold the handler to package slog.

func TestSlogtest(t *testing.T) {
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		var out bytes.Buffer
		slogtest.Run(t, func(*testing.T) slog.Handler {
			out.Reset()
			return slogjson.NewHandler(&out, nil, route)
		}, func(t *testing.T) (line map[string]any) {
			require.NoError(t, json.Unmarshal(out.Bytes(), &line))
			return line
		})
	})
}

func awkwardText(r *rand.Rand) string {
	var text string
	for range r.IntN(4) {
		text += oneOf(r, "a", "drop", "7", "é😀", "<&>", "\b", "\f", `\b`, `\`, `"`, "\n\x00\x7f", "\u2028", "\xff", "\xed\xa0\x80", strings.Repeat("long ", r.IntN(900)))
	}
	return text
}

func awkwardValue(r *rand.Rand) any {
	loop := &account{}
	if r.IntN(200) == 0 { // encoding/json takes long to find a cycle
		loop.Next = loop
	}
	zone := time.FixedZone("", oneOf(r, 0, 3600, -19800, 1, 25*3600))
	return oneOf[any](r,
		awkwardText(r), r.Int64()-r.Int64(), r.Uint64(), r.IntN(2) == 0, time.Duration(r.Int64()), nil,
		r.NormFloat64(), math.Float64frombits(r.Uint64()), oneOf(r, math.NaN(), math.Inf(-1), math.Copysign(0, -1), 1e21),
		time.Unix(r.Int64N(1<<35), r.Int64N(2)*r.Int64N(1e9)).In(zone), time.Time{}, slog.LevelWarn+1, slog.KindBool,
		account{awkwardText(r), "p", []string{"<"}, nil}, loop, map[string]any{awkwardText(r): 1, "z": []any{1.5, nil}},
		[]byte(awkwardText(r)), netip.IPv6Loopback(), json.RawMessage("{ \"a\" : \"<\u2028\" }"), json.Number("1.0"),
		errors.New(awkwardText(r)), &discreetError{}, discreetError{}, textError{}, (*pinError)(nil), panickingError{}, []error{io.EOF},
		failing(awkwardText(r)), panicking(awkwardText(r)), []any{1, map[string]any{"k": panicking(io.EOF)}}, json.RawMessage("{"),
		make(chan int), []float64{1, math.NaN()}, (*account)(nil),
		&slog.Source{File: "f.go", Line: r.IntN(2)}, new(slog.Source), (*slog.Source)(nil),
	)
}

func awkwardAttrs(r *rand.Rand, depth int) []slog.Attr {
	attrs := make([]slog.Attr, r.IntN(5-depth))
	for i := range attrs {
		attrs[i].Key = awkwardText(r)
		switch r.IntN(10) {
		case 0:
			attrs[i] = slog.Attr{}
		case 1, 2:
			attrs[i].Value = slog.GroupValue(awkwardAttrs(r, depth+1)...)
		default:
			attrs[i].Value = slog.AnyValue(awkwardValue(r))
		}
		if r.IntN(6) == 0 {
			attrs[i].Value = slog.AnyValue(valuer{attrs[i].Value})
		}
	}
	return attrs
}

// describe tells values apart without calling their methods or following their cycles.
func describe(v slog.Value) string {
	source, isSource := v.Any().(*slog.Source)
	switch {
	case isSource && source != nil:
		return fmt.Sprint(*source)
	case v.Kind() == slog.KindAny:
		return fmt.Sprintf("%T", v.Any())
	}
	return v.Kind().String() + " " + v.String()
}

// A witness notes each call of its methods. Its LogValue returns memory that all witnesses of a handler share.
type witness struct {
	calls   *[]string
	scratch *scratch
	number  int
}

type scratch struct {
	witness witness
	numbers [1]int
}

type witnessText witness

func (w witness) LogValue() slog.Value {
	*w.calls = append(*w.calls, fmt.Sprint("LogValue ", w.number))
	w.scratch.witness, w.scratch.numbers[0] = w, w.number
	if w.number%2 == 0 {
		return slog.AnyValue(w.scratch.numbers[:])
	}
	return slog.GroupValue(slog.Any("text", (*witnessText)(&w.scratch.witness)))
}

func (w *witnessText) MarshalText() ([]byte, error) {
	*w.calls = append(*w.calls, fmt.Sprint("MarshalText ", w.number))
	return fmt.Append(nil, w.number), nil
}

// witnessed returns attrs with a copy of w after each, inside groups too.
func witnessed(attrs []slog.Attr, w witness) (longer []slog.Attr) {
	for _, a := range attrs {
		if a.Value.Kind() == slog.KindGroup {
			a.Value = slog.GroupValue(witnessed(a.Value.Group(), w)...)
		}
		w.number++
		longer = append(longer, a, slog.Any("w", w))
	}
	return longer
}

// replaceAttr drops, renames and regroups, and notes the arguments that it gets.
func replaceAttr(calls *[]string) func([]string, slog.Attr) slog.Attr {
	return func(groups []string, a slog.Attr) slog.Attr {
		*calls = append(*calls, fmt.Sprintf("ReplaceAttr %#v %q %s", groups, a.Key, describe(a.Value)))
		switch a.Key {
		case "drop":
			return slog.Attr{}
		case "a":
			return slog.Group("made", "inner", valuer{a.Value})
		case "7", slog.MessageKey:
			return slog.Any("renamed", valuer{a.Value})
		}
		return a
	}
}

// hasHollowGroup reports whether a group with a name has attributes, all of which are dropped.
// slog then forgets to leave that group: it may lose a comma, and misleads ReplaceAttr.
func hasHollowGroup(attrs []slog.Attr, replaces bool) (hollow, allDropped bool) {
	allDropped = true
	for _, a := range attrs {
		a.Value = a.Value.Resolve()
		source, isSource := a.Value.Any().(*slog.Source)
		isEmptySource := isSource && (source == nil || *source == slog.Source{})
		switch {
		case a.Value.Kind() == slog.KindGroup && len(a.Value.Group()) > 0:
			inside, dropped := hasHollowGroup(a.Value.Group(), replaces)
			hollow, allDropped = hollow || inside || dropped && a.Key != "", allDropped && dropped
		case a.Value.Kind() == slog.KindGroup:
			allDropped = false
		case isEmptySource:
			hollow = hollow || replaces && a.Key == "a"
		default:
			allDropped = allDropped && (a.Key == "" && a.Value.Any() == nil || replaces && a.Key == "drop")
		}
	}
	return hollow, allDropped
}

func TestEqualsJSONHandler(t *testing.T) {
	var here [1]uintptr
	runtime.Callers(1, here[:])
	for seed := range rounds(600) {
		r := rand.New(rand.NewPCG(seed, 1))
		var got, want bytes.Buffer
		var gotCalls, wantCalls []string
		ourOptions := slog.HandlerOptions{AddSource: r.IntN(3) == 0}
		theirOptions, replaces := ourOptions, r.IntN(2) == 0
		if replaces {
			ourOptions.ReplaceAttr, theirOptions.ReplaceAttr = replaceAttr(&gotCalls), replaceAttr(&wantCalls)
		}
		ourWitness, theirWitness := witness{&gotCalls, new(scratch), 0}, witness{&wantCalls, new(scratch), 0}
		attrs := func() (ours, theirs []slog.Attr) {
			for {
				attrs := awkwardAttrs(r, 0)
				if r.IntN(3) == 0 {
					hollow, _ := hasHollowGroup(witnessed(attrs, witness{new([]string), new(scratch), 0}), replaces)
					if !hollow {
						return witnessed(attrs, ourWitness), witnessed(attrs, theirWitness)
					}
				}
				hollow, _ := hasHollowGroup(attrs, replaces)
				if !hollow {
					return slices.Clone(attrs), attrs
				}
			}
		}
		// Each handler is derived from any earlier one, so that siblings show if they share memory.
		ours, theirs := []slog.Handler{slogjson.NewHandler(&got, &ourOptions)}, []slog.Handler{slog.NewJSONHandler(&want, &theirOptions)}
		for range r.IntN(6) {
			if parent := max(r.IntN(len(ours)), r.IntN(len(ours))); r.IntN(2) == 0 {
				name := "g" + awkwardText(r)
				ours, theirs = append(ours, ours[parent].WithGroup(name)), append(theirs, theirs[parent].WithGroup(name))
			} else {
				ourAttrs, theirAttrs := attrs()
				ours, theirs = append(ours, ours[parent].WithAttrs(ourAttrs)), append(theirs, theirs[parent].WithAttrs(theirAttrs))
			}
		}
		for line := range 4 * len(ours) { // what a handler does must not depend on its earlier lines
			i := line % len(ours)
			entry := slog.NewRecord(oneOf(r, time.Time{}, time.Now(), time.Now().In(time.FixedZone("", -30*3600))), slog.Level(r.IntN(20)-8), awkwardText(r), oneOf(r, 0, here[0]))
			ourAttrs, theirAttrs := attrs()
			twin := entry.Clone()
			entry.AddAttrs(ourAttrs...)
			twin.AddAttrs(theirAttrs...)
			require.NoError(t, ours[i].Handle(context.Background(), entry))
			require.NoError(t, theirs[i].Handle(context.Background(), twin))
			require.Equal(t, want.String(), got.String(), "seed %d", seed)
			want.Reset()
			got.Reset()
		}
		require.Equal(t, wantCalls, gotCalls, "seed %d", seed)
	}
}

func TestReusedMemoryIsReadAtOnceWhenTheLineIsReordered(t *testing.T) {
	log := func(newHandler func(io.Writer, *slog.HandlerOptions) slog.Handler) string {
		var out bytes.Buffer
		calls, shared, replaced := new([]string), new(scratch), map[string]int64{}
		w := func(number int) witness { return witness{calls, shared, number} }
		reuse := func(_ []string, a slog.Attr) slog.Attr {
			if a.Value.Kind() == slog.KindInt64 {
				replaced["n"] = a.Value.Int64()
				return slog.Any(a.Key, replaced)
			}
			return a
		}
		for _, opts := range []*slog.HandlerOptions{nil, {ReplaceAttr: reuse}} {
			h := newHandler(&out, opts).WithAttrs([]slog.Attr{slog.Any("n", w(2))}).WithGroup("o")
			require.NoError(t, h.Handle(context.Background(), record("a", 1, "b", 2, "c", w(3), "d", w(4), "e", w(5), "f", w(6))))
		}
		return out.String() + fmt.Sprint(*calls)
	}
	want := log(func(w io.Writer, opts *slog.HandlerOptions) slog.Handler { return slog.NewJSONHandler(w, opts) })
	for _, shape := range []options{
		{ecmajson.SortKeys()}, {ecmajson.Allowlist("level", "msg", "n", "o", "a", "b", "c", "d", "e", "f", "text")},
		{ecmajson.SortKeys(), ecmajson.Mask("**.pin"), slogjson.Nested(), slogjson.AbridgeEach(ecmajson.Limits{Bytes: 50})},
	} {
		assert.Equal(t, want, log(func(w io.Writer, opts *slog.HandlerOptions) slog.Handler {
			return slogjson.NewHandler(w, opts, shape...)
		}))
	}
}

// slog's own line is not JSON in these cases.
func TestLineIsValidWhereThatOfSlogIsNot(t *testing.T) {
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		assert.Equal(t, `"a":1`, attrsOf(t, options{route}, slog.Group("hollow", slog.Attr{}), "a", 1))
		assert.Equal(t, `"t":"!ERROR:time.Time year outside of range [0,9999]"`, attrsOf(t, options{route}, "t", time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC)))
	})
}

func TestEnabledFollowsTheLevel(t *testing.T) {
	var level slog.LevelVar
	for _, opts := range []*slog.HandlerOptions{nil, {}, {Level: slog.LevelError}, {Level: &level}} {
		ours, theirs := slogjson.NewHandler(io.Discard, opts), slog.NewJSONHandler(io.Discard, opts)
		level.Set(slog.LevelDebug)
		for l := slog.LevelDebug - 1; l <= slog.LevelError; l++ {
			assert.Equal(t, theirs.Enabled(context.Background(), l), ours.Enabled(context.Background(), l))
		}
	}
}

func TestAGroupWithNoNameIsNoGroup(t *testing.T) {
	h := slogjson.NewHandler(io.Discard, nil)
	assert.Same(t, h, h.WithGroup(""))
}

func TestWithReadsItsValuesAtOnce(t *testing.T) {
	var out bytes.Buffer
	user := &account{Name: "ann"}
	h := slogjson.NewHandler(&out, nil, ecmajson.Pick("user.name")).WithAttrs([]slog.Attr{slog.Any("user", user)})
	user.Name = "bob"
	require.NoError(t, h.Handle(context.Background(), record()))
	assert.Equal(t, `{"user":{"name":"ann"}}`+"\n", out.String())
}

type writerFunc func([]byte) (int, error)

func (w writerFunc) Write(p []byte) (int, error) { return w(p) }

func TestTheErrorOfTheWriterIsReturned(t *testing.T) {
	full := writerFunc(func([]byte) (int, error) { return 0, io.ErrShortWrite })
	assert.Same(t, io.ErrShortWrite, slogjson.NewHandler(full, nil).Handle(context.Background(), record()))
}

func TestEachLineIsOneWriteAndWritesDoNotOverlap(t *testing.T) {
	onEachRoute(t, func(t *testing.T, route ecmajson.Option) {
		lines := map[string]int{} // only the handler's lock guards it
		root := slogjson.NewHandler(writerFunc(func(p []byte) (int, error) {
			lines[string(p)]++
			return len(p), nil
		}), nil, route, ecmajson.Mask("**.password")).WithGroup("g")
		want, long := map[string]int{}, strings.Repeat("x", 40<<10)
		var running sync.WaitGroup
		for id := range 8 {
			want[fmt.Sprintf(`{"level":"INFO","msg":"m","g":{"id":%d,"password":"***","s":%q}}`+"\n", id, long)] = 50
			running.Go(func() {
				for range 50 {
					assert.NoError(t, root.WithAttrs([]slog.Attr{slog.Int("id", id)}).Handle(context.Background(), record("password", id, "s", long)))
				}
			})
		}
		running.Wait()
		assert.Equal(t, want, lines)
	})
}

func TestAMethodMayLog(t *testing.T) {
	var out bytes.Buffer
	h := slogjson.NewHandler(&out, nil)
	require.NoError(t, h.Handle(context.Background(), record("a", 1, "v", marshaler(func() ([]byte, error) {
		return []byte("2"), h.Handle(context.Background(), record("inner", true))
	}))))
	assert.Equal(t, `{"level":"INFO","msg":"m","inner":true}`+"\n"+`{"level":"INFO","msg":"m","a":1,"v":2}`+"\n", out.String())
}

func TestAValueIsWrittenAlikeWhetherOrNotALogValueReturnsIt(t *testing.T) {
	respell := strings.NewReplacer(`\\`, `\\`, `\u0008`, `\b`, `\u000c`, `\f`).Replace
	for seed := range rounds(4000) {
		s := sample{Rand: rand.New(rand.NewPCG(seed, 4))}
		v, limits := awkwardValue(s.Rand), ecmajson.Limits{Depth: 2, Items: 3, StringBytes: 3 + s.IntN(9)}
		shape := options{ecmajson.SortKeys(), oneOf(s.Rand,
			nil, ecmajson.EscapeHTML(true), ecmajson.EscapeNonASCII(true), ecmajson.Mask("**.z"), ecmajson.Abridge(limits), slogjson.AbridgeEach(limits),
		)}
		require.Equal(t, respell(attrsOf(t, shape, "v", v)), respell(attrsOf(t, shape, "v", valuer{slog.AnyValue(v)})), "seed %d", seed)
	}
}
