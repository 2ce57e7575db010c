package fuzz_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

// A nestMaker draws maps inside maps, slices, structs and pointers. Any name and any value in
// them may be one at which the assembly loop stops.
type nestMaker struct {
	*draw.Source
	log *callLog
	// One in so many names and values stops the loop.
	rarity int
	// isStandard keeps to values that encoding/json writes as we do.
	isStandard bool
	budget     int              // of containers
	open       []map[string]any // the ancestors
}

// A nestRow lies in a map's own memory, where the loop may be when it stops.
type nestRow struct {
	Before string      `json:"a,omitempty"`
	Inner  any         `json:"b"`
	Logged *loggedText `json:"c,omitempty"`
	Zero   loggedZero  `json:"d,omitzero"`
	After  float32     `json:"token,string"`
}

type (
	loggedText struct {
		log  *callLog
		text string
	}
	loggedJSON loggedText
	loggedZero struct{ log *callLog }
)

func (l loggedText) MarshalText() ([]byte, error) {
	l.log.add("MarshalText", l.text)
	return []byte(l.text), nil
}

func (l loggedJSON) MarshalJSON() ([]byte, error) {
	l.log.add("MarshalJSON", l.text)
	return []byte(l.text), nil
}

// IsZero is called in another order by the walk, so it logs nothing.
func (l loggedZero) IsZero() bool { return l.log == nil }

func (n *nestMaker) name() string {
	if n.OneIn(n.rarity) {
		return draw.Pick(n.Source, "token", "é", "<", "\u2028", "\uffff", "\U00010000", "7", "10", "", "\xff", "\xfe", strings.Repeat("k", 300))
	}
	return string(rune('a' + n.Below(20)))
}

func (n *nestMaker) leaf() any {
	if !n.OneIn(n.rarity) {
		return draw.Pick[any](n.Source, "text", 1.5, true, nil, 7, "Zoë <3", float32(0.1), int8(-3), [2]int{1, 2}, []string{"a"}, map[string]int{})
	}
	if !n.isStandard && n.OneIn(3) {
		return draw.Pick[any](n.Source, ecmajson.Undefined, func() {}, &toJSONer{n.log, n.leaf()})
	}
	if len(n.open) > 0 && n.OneIn(12) && !n.isStandard {
		return draw.Pick(n.Source, n.open...)
	}
	return draw.Pick[any](n.Source,
		"\xff", "\u2028", strings.Repeat("long", 70), strings.Repeat("é", 9000), 1e21, math.Copysign(0, -1), []byte("bytes"), time.Unix(0, 0).UTC(),
		json.Number("1e3"), json.RawMessage(`{"token": 1}`), make([]int, 20), loggedText{n.log, "t"}, &loggedJSON{n.log, `{"b":[1]}`},
		map[loggedText]int{{n.log, "key"}: 1}, draw.Pick[any](n.Source, 1, 2, math.NaN(), loggedJSON{n.log, "{"}))
}

func (n *nestMaker) row() nestRow {
	row := nestRow{Before: draw.Pick(n.Source, "", "before"), Inner: n.value(), After: 0.5}
	if n.OneIn(n.rarity) {
		row.Logged, row.Zero = &loggedText{n.log, "row"}, loggedZero{n.log}
	}
	return row
}

func nestMap[V any](n *nestMaker, m map[string]V, value func() V) map[string]V {
	for range draw.Pick(n.Source, 1, 1, 2, 3, 4, 9, 17) {
		m[n.name()] = value()
	}
	return m
}

func (n *nestMaker) value() any {
	if n.budget == 0 || !n.OneIn(2) {
		return n.leaf()
	}
	n.budget--
	switch n.Below(9) {
	case 0:
		return []any{n.value(), n.value()}
	case 1:
		return draw.Pick[any](n.Source, n.row(), new(n.row()))
	case 2:
		return nestMap(n, map[string]nestRow{}, n.row)
	case 3:
		return nestMap(n, map[string][1]any{}, func() [1]any { return [1]any{n.value()} })
	case 4:
		return map[int]any{10: n.value(), 9: n.value()}
	case 5:
		return n.wrapped(n.Below(12))
	}
	return n.object()
}

func (n *nestMaker) object() map[string]any {
	m := map[string]any{}
	n.open = append(n.open, m)
	nestMap(n, m, n.value)
	n.open = n.open[:len(n.open)-1]
	return m
}

// wrapped uses up frames.
func (n *nestMaker) wrapped(levels int) any {
	v := n.value()
	for range levels {
		v = draw.Pick[any](n.Source, map[string]any{"b": v}, []any{v}, &nestRow{Inner: v}, nestRow{Inner: v})
	}
	return v
}

func drawNest(s *draw.Source, log *callLog, isStandard bool) (v any) {
	n := nestMaker{Source: s, log: log, rarity: draw.Pick(s, 2, 5, 20), isStandard: isStandard, budget: 1 + s.Below(30)}
	return []any{map[string]bool{"first": true}, n.object()}
}

// nestRun draws options and a value from choices, and returns what came of encoding it.
func nestRun(choices []byte, route func(*ecmajson.Config) *ecmajson.Config) (setup, compare.Outcome, callLog) {
	s, log := draw.From(choices), new(callLog)
	drawn := setup{goRules: s.OneIn(2)}
	offer := func(odds int, name string, options ...ecmajson.Option) {
		choice := s.Below(len(options))
		if s.OneIn(odds) {
			drawn = drawn.with(options[choice], fmt.Sprint(name, choice))
		}
	}
	answer := draw.Pick[any](s, "?", ecmajson.Undefined, map[string]int{"token": 1})
	offer(4, "Space", ecmajson.Space(1), ecmajson.Space(10))
	offer(5, "Order", ecmajson.SortKeys(), ecmajson.Canonical(), ecmajson.Allowlist("b", "a", "token", "é"), asciiOnly)
	offer(2, "Paths", ecmajson.Mask("**.token"), ecmajson.Omit("**.token", "**.c"), ecmajson.Omit("b.**.b", "a.a"), ecmajson.Mask("**.b.a", "**.é"), ecmajson.Pick("a", "**.b"))
	offer(3, "Fallback", ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
		log.add("Fallback", err.Error())
		return answer, nil
	}))
	offer(5, "Limit", ecmajson.MaxBytes(1<<20), ecmajson.Abridge(ecmajson.Limits{Bytes: 128 + s.Below(256)}), ecmajson.Abridge(ecmajson.Limits{Depth: 4, Items: 3}))
	streams, v, config := s.OneIn(3), drawNest(s, log, false), route(drawn.config())
	outcome := compare.Observe(func() ([]byte, error) {
		if !streams {
			return config.Marshal(v)
		}
		var written bytes.Buffer
		err := config.Write(&written, v)
		if err != nil {
			return nil, err
		}
		return written.Bytes(), nil
	})
	return drawn, outcome, *log
}

// FuzzStops makes the assembly loop stop at every position of nested maps. It holds what Go makes
// of that to encoding/json, and under options to the walk.
func FuzzStops(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{s.Bytes(choiceBytes)} })
	f.Fuzz(func(t *testing.T, choices []byte) {
		require.NoError(t, compare.GoRules(drawNest(draw.From(choices), new(callLog), true), compare.Indents[0]))
		drawn, want, wantCalls := nestRun(choices, forceWalk)
		isCycleSeenLate := strings.Contains(fmt.Sprint(want), "cycle") && !drawn.has("Paths") && !drawn.has("Fallback") && !drawn.has("Limit")
		for range 2 { // the assembly enters only what Go has entered before
			_, got, gotCalls := nestRun(choices, func(c *ecmajson.Config) *ecmajson.Config { return c })
			requireSameOutcome(t, drawn, "the fast path", want, got)
			if !isCycleSeenLate {
				require.Equal(t, wantCalls, gotCalls, "%v", drawn)
			}
		}
	})
}
