package fuzz_test

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// A setup is a set of rules and some options, with their names for a failure's message.
type setup struct {
	goRules bool
	options []ecmajson.Option
	names   []string
}

// drawPlainSetup draws among the options that take no paths, limits or functions.
func drawPlainSetup(s *draw.Source) setup {
	drawn := setup{goRules: s.OneIn(2)}
	offer := func(odds int, option ecmajson.Option, name string, arguments ...any) {
		if s.OneIn(odds) {
			drawn = drawn.with(option, fmt.Sprintf("%s%v", name, arguments))
		}
	}
	space, jsSpace := drawSpace(s)
	keys := []string{s.Key(), s.FieldName(), s.Key(), s.FieldName(), s.Key(), "k"}
	html, separators := s.OneIn(2), s.OneIn(2)
	bigInts := draw.Pick(s, ecmajson.BigIntExact, ecmajson.BigIntRound, ecmajson.BigIntString, ecmajson.BigIntError)
	dates := draw.Pick(s, ecmajson.DateISO, ecmajson.DateWallClock, ecmajson.DateOnly)
	unit := draw.Pick(s, time.Nanosecond, time.Millisecond, time.Hour, 7)

	offer(2, space, "SpaceOrGap", jsSpace)
	offer(6, ecmajson.Allowlist(keys...), "Allowlist", keys)
	offer(3, ecmajson.EscapeHTML(html), "EscapeHTML", html)
	offer(3, ecmajson.EscapeLineSeparators(separators), "EscapeLineSeparators", separators)
	offer(4, asciiOnly, "EscapeNonASCII", true)
	offer(3, ecmajson.NilAsEmpty(), "NilAsEmpty")
	offer(3, ecmajson.BigInts(bigInts), "BigInts", bigInts)
	offer(3, ecmajson.Dates(dates), "Dates", dates)
	offer(3, ecmajson.Durations(unit), "Durations", unit)
	offer(6, ecmajson.Decycle(), "Decycle")
	offer(6, ecmajson.Canonical(), "Canonical")
	offer(4, ecmajson.SortKeys(), "SortKeys")
	return drawn
}

// drawSetup draws among all options but the replacer.
func drawSetup(s *draw.Source) setup {
	drawn := drawPlainSetup(s)
	if s.OneIn(3) {
		drawn = drawn.filtered(compare.DrawFilter(s, nil))
	}
	if s.OneIn(6) {
		drawn = drawn.with(ecmajson.ToJSONFor(standIn[int8]), "ToJSONFor[int8]")
	}
	if s.OneIn(12) {
		drawn = drawn.with(ecmajson.ToJSONFor(func(v, _ string) (any, error) { return "(" + v + ")", nil }), "ToJSONFor[string]")
	}
	if s.OneIn(12) {
		drawn = drawn.with(ecmajson.ToJSONFor(func(v any, _ string) (any, error) { return v, nil }), "ToJSONFor[any]")
	}
	if answer := draw.Pick[any](s, "?", ecmajson.Undefined, map[string]int{"a": 1, "b": 2}); s.OneIn(5) {
		drawn = drawn.with(ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { return answer, nil }), fmt.Sprintf("Fallback[%v]", answer))
	}
	if n := 1 + s.Below(400); s.OneIn(8) {
		drawn = drawn.with(ecmajson.MaxBytes(n), fmt.Sprintf("MaxBytes[%d]", n))
	}
	if s.OneIn(8) {
		drawn = drawn.abridged(drawLimits(s, 200))
	}
	return drawn
}

func (s setup) with(option ecmajson.Option, name string) setup {
	s.options, s.names = append(slices.Clip(s.options), option), append(slices.Clip(s.names), name)
	return s
}

// has reports whether the name of one of the options starts with prefix.
func (s setup) has(prefix string) bool {
	return slices.ContainsFunc(s.names, func(name string) bool { return strings.HasPrefix(name, prefix) })
}

func (s setup) config(more ...ecmajson.Option) *ecmajson.Config {
	if s.goRules {
		return ecmajson.Std(slices.Concat(s.options, more)...)
	}
	return ecmajson.JS(slices.Concat(s.options, more)...)
}

func (s setup) String() string { return fmt.Sprintf("Go rules: %t, options: %v", s.goRules, s.names) }

// drawSubject draws a value of any type, or one with ToJSON, Undefined and Object, or a graph with cycles.
func drawSubject(s *draw.Source) any {
	switch s.Below(8) {
	case 0, 1:
		return twinMaker{s, new(callLog)}.member(3).value
	case 2:
		return drawGraph(s, "<\u2028>").vertices[0].container
	default:
		return draw.Pick(s, compare.Passings(drawPointer(uint16(s.Uint64()), draw.Filler{Source: s}))...)
	}
}

func TestEntryPointsAgreeUnderAnyOptions(t *testing.T) {
	runCases(t, 4*caseCount(), func(t *testing.T, s *draw.Source) {
		requireEntryPointsAgree(t, drawSetup(s), drawSubject(s))
	})
}

// TestEntryPointsAgreeOnLargeValues makes Write flush many times, at all sorts of places.
func TestEntryPointsAgreeOnLargeValues(t *testing.T) {
	runCases(t, max(1, caseCount()/125), func(t *testing.T, s *draw.Source) {
		setup := drawPlainSetup(s)
		if s.OneIn(2) {
			setup = setup.with(ecmajson.Mask("**.a", "**.A.*"), "Mask").with(ecmajson.Omit("**.b"), "Omit")
		}
		if s.OneIn(3) {
			setup = setup.with(ecmajson.Fallback(func(*ecmajson.PathError) (any, error) { return ecmajson.Undefined, nil }), "Fallback")
		}
		config := setup.config()
		var parts []any
		for size := 0; size < largeSize; {
			part := drawSubject(s)
			if s.OneIn(100) {
				part = strings.Repeat(s.ValidString(), s.Below(4000))
			}
			if outcome := marshalOutcome(config, part); !outcome.Failed() {
				parts, size = append(parts, part), size+len(outcome.Text)
			}
		}
		requireEntryPointsAgree(t, setup, parts)

		var counter writeCounter
		require.NoError(t, config.Write(&counter, parts))
		require.Greater(t, counter, writeCounter(1), "the value is too small to make Write flush")

		named := map[string]any{}
		for i, part := range parts {
			named[draw.Pick(s, "", "k")+strconv.Itoa(i)] = part
		}
		requireEntryPointsAgree(t, setup, &record{A: named, Zero: repeated(parts[0], 500)})
	})
}

// largeSize is several times what Write holds before it flushes.
const largeSize = 160 << 10

// repeated returns a slice of v's own type, which takes another path than a slice of interfaces.
func repeated(v any, count int) any {
	if v == nil {
		return make([]any, count)
	}
	slice := reflect.MakeSlice(reflect.SliceOf(reflect.TypeOf(v)), count, count)
	for i := range count {
		slice.Index(i).Set(reflect.ValueOf(v))
	}
	return slice.Interface()
}

type writeCounter int

func (c *writeCounter) Write(p []byte) (int, error) {
	*c++
	return len(p), nil
}

func marshalOutcome(config *ecmajson.Config, v any) compare.Outcome {
	return compare.Observe(func() ([]byte, error) { return config.Marshal(v) })
}

func requireEntryPointsAgree(t *testing.T, setup setup, v any) {
	plain, hooked := setup.config(), setup.config(compare.Identity)
	plainOutcome, hookedOutcome := requireConfigAgrees(t, setup, plain, v), requireConfigAgrees(t, setup, hooked, v)
	switch {
	case plainOutcome.Failed():
		// The two walks may find a cycle at different turns of it.
		require.True(t, hookedOutcome.Failed(), "%v: an identity replacer hides %v", setup, plainOutcome)
	case !setup.goRules || !compare.RepeatsKey(marshalOutcome(setup.config(ecmajson.Space(0)), v).Text):
		requireSameOutcome(t, setup, "Marshal with an identity replacer", plainOutcome, hookedOutcome)
	}
}

// requireConfigAgrees compares Append, Write and Encoder with Marshal, and returns Marshal's outcome.
func requireConfigAgrees(t *testing.T, setup setup, config *ecmajson.Config, v any) compare.Outcome {
	want := marshalOutcome(config, v)

	const earlier = "earlier"
	appended, line := want, want
	if want.Panic == "" {
		appended.Text = earlier + want.Text
	}
	if !want.Failed() {
		line.Text += "\n"
	}
	requireSameOutcome(t, setup, "Append", appended, compare.Observe(func() ([]byte, error) {
		return config.Append([]byte(earlier), v)
	}))
	requireSameOutcome(t, setup, "Encoder", line, compare.Observe(func() ([]byte, error) {
		var written bytes.Buffer
		err := config.NewEncoder(&written).Encode(v)
		return written.Bytes(), err
	}))
	requireSameOutcome(t, setup, "Write", want, compare.Observe(func() ([]byte, error) {
		var written bytes.Buffer
		if err := config.Write(&written, v); err != nil {
			return nil, err // What was written before an error stays written.
		}
		return written.Bytes(), nil
	}))
	return want
}

func requireSameOutcome(t *testing.T, setup setup, entryPoint string, want, got compare.Outcome) {
	t.Helper()
	if want != got {
		require.Fail(t, entryPoint+" differs from Marshal", "%v\n%s", setup, cmp.Diff(want, got))
	}
}
