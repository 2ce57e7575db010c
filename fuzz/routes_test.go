package fuzz_test

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/fuzz/internal/methods"
	engine "github.com/ecmajson/ecmajson/internal/setup"
)

// forceWalk has a new Config leave every value to the walk, which no public option does by itself.
func forceWalk(config *ecmajson.Config) *ecmajson.Config {
	(*engine.Options)(reflect.ValueOf(config).Elem().FieldByName("setup").Addr().UnsafePointer()).Route = engine.Walked
	return config
}

// A recorder makes hooks that log their calls. What they do depends only on the calls so far.
type recorder struct {
	log  callLog
	kept []any // arguments that cannot change, with a picture of each from when it was given
	seen []string
	// temper is the odds against a hook doing anything but returning its argument.
	temper uint32
}

// picture describes a value without following a cycle for long.
func picture(v any) string {
	text, err := ecmajson.Stringify(v, ecmajson.Decycle(), ecmajson.Abridge(ecmajson.Limits{Depth: 1, Items: 4}))
	return fmt.Sprintf("%T %s %t", v, text, err != nil)
}

// record logs a call, and returns a number that chooses the answer, which is mostly negative.
func (r *recorder) record(words ...string) int {
	r.log.add(words...)
	hash := fnv.New32a()
	_, _ = fmt.Fprint(hash, len(r.log), words)
	if sum := hash.Sum32() >> 4; sum%r.temper == 0 && len(r.log) < 200 {
		return int(sum / r.temper)
	}
	return -1
}

func (r *recorder) replace(holder any, key string, value any) (any, error) {
	if kind := reflect.ValueOf(value).Kind(); kind <= reflect.Float64 || kind == reflect.String {
		r.kept, r.seen = append(r.kept, key, value), append(r.seen, picture(key), picture(value))
	}
	switch choice := r.record("replacer", fmt.Sprintf("%T", holder), key, picture(value)); choice % 16 {
	case -1:
	case 0, 1, 2:
		changeHolder(holder, choice/16)
	case 3, 4:
		if value != nil { // an equal value in other memory
			copied := reflect.New(reflect.TypeOf(value)).Elem()
			copied.Set(reflect.ValueOf(value))
			return copied.Interface(), nil
		}
	case 5, 6:
		if value != nil {
			return reflect.Zero(reflect.TypeOf(value)).Interface(), nil
		}
	case 7:
		return holder, nil
	default:
		return otherValue(choice/16, value)
	}
	return value, nil
}

func otherValue(choice int, value any) (any, error) {
	if choice%40 == 0 {
		return nil, methods.ErrRefused
	}
	others := []any{
		"***", "\xed\xa0\x80", nil, 1.5, 7, true, ecmajson.Undefined, math.NaN(), int8(3), []any{value}, &record{A: "a"},
		map[string]int{"a": 1}, verbatim(` {"a": 1.0}`), strings.Repeat("long", 50),
	}
	return others[choice%len(others)], nil
}

// changeHolder zeroes or deletes one member or element.
func changeHolder(holder any, choice int) {
	if object, ok := holder.(*ecmajson.Object); ok {
		for key := range object.All() {
			choice--
			if choice%3 == 0 {
				object.Delete(key)
			}
		}
		return
	}
	switch v := reflect.Indirect(reflect.ValueOf(holder)); {
	case v.Kind() == reflect.Slice && v.Len() > 0:
		v.Index(choice % v.Len()).SetZero()
	case v.Kind() == reflect.Struct && v.NumField() > 0 && v.Field(choice%v.NumField()).CanSet():
		v.Field(choice % v.NumField()).SetZero()
	case v.Kind() == reflect.Map && v.Len() > 0 && v.Type().Key().Kind() != reflect.Pointer:
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
		v.SetMapIndex(keys[choice/2%len(keys)], []reflect.Value{{}, reflect.Zero(v.Type().Elem())}[choice%2])
	}
}

func (r *recorder) fallBack(err *ecmajson.PathError) (any, error) {
	r.log.add("Fallback", err.Error())
	switch len(r.log) % 13 {
	case 0:
		return nil, err
	case 1, 2, 3, 4:
		return ecmajson.Undefined, nil
	case 5, 6:
		return map[string]any{"a": 1, "k": int8(2), "A": []string{"b"}}, nil
	}
	return "?", nil
}

func toJSONFor[T any](r *recorder) ecmajson.Option {
	return ecmajson.ToJSONFor(func(value T, key string) (any, error) {
		if choice := r.record("ToJSONFor", key, picture(value)); choice >= 0 {
			return otherValue(choice, nil)
		}
		return value, nil
	})
}

// hookedRun draws a value and hooks from choices, and returns what came of encoding it.
func hookedRun(t *testing.T, typeNumber uint16, choices []byte, route func(*ecmajson.Config) *ecmajson.Config) (setup, compare.Outcome, callLog) {
	s := draw.From(choices)
	r, drawn := &recorder{temper: draw.Pick[uint32](s, 3, 10, 1000)}, drawPlainSetup(s)
	if s.OneIn(2) { // the fast paths do most where there are few options
		drawn = setup{goRules: drawn.goRules}
	}
	if s.OneIn(4) {
		drawn = drawn.filtered(compare.DrawFilter(s, nil))
	}
	if s.OneIn(3) {
		drawn = drawn.with(draw.Pick(s, toJSONFor[int8], toJSONFor[string], toJSONFor[*jsonByPointer], toJSONFor[float64], toJSONFor[any])(r), "ToJSONFor")
	}
	switch hook := s.Below(4); hook {
	case 0:
		drawn = drawn.with(ecmajson.Replacer(r.replace), "Replacer")
	default:
		if hook != 1 {
			drawn = drawn.with(ecmajson.Fallback(r.fallBack), "Fallback")
		}
		if limits := drawLimits(s, 900); hook != 2 {
			limits.Bytes, limits.Depth, limits.Items = draw.Pick(s, 0, limits.Bytes, 128+s.Below(900), 128+s.Below(200)), 2*limits.Depth, 3*limits.Items
			drawn = drawn.abridged(limits)
		}
	}
	streams, parts := s.OneIn(4), make([]any, 1+s.Below(4))
	for i := range parts {
		switch s.Below(8) {
		case 0:
			parts[i] = twinMaker{s, &r.log}.member(3).value
		case 1:
			parts[i] = drawGraph(s, "<").vertices[0].container
		default:
			parts[i] = draw.Pick(s, compare.Passings(drawPointer(typeNumber+uint16(i), draw.Filler{Source: s}))...)
		}
	}
	v, config := draw.Pick(s, parts[0], any(parts), repeated(parts[0], 12)), route(drawn.config())
	outcome := compare.Observe(func() ([]byte, error) {
		var written bytes.Buffer
		if !streams {
			return config.Marshal(v)
		} else if err := config.Write(&written, v); err != nil {
			return nil, err
		}
		return written.Bytes(), nil
	})
	for i, kept := range r.kept {
		require.Equal(t, r.seen[i], picture(kept), "%v: what a replacer kept has changed", drawn)
	}
	return drawn, outcome, r.log
}

// FuzzRoutes holds the fast paths for Replacer, Fallback and Abridge to the walk. The hooks must get
// the same calls in the same order, and the outcome must be the same.
func FuzzRoutes(f *testing.F) {
	addSeeds(f, func(s *draw.Source) []any { return []any{uint16(s.Uint64()), s.Bytes(3 * choiceBytes)} })
	f.Fuzz(func(t *testing.T, typeNumber uint16, choices []byte) {
		drawn, want, wantCalls := hookedRun(t, typeNumber, choices, forceWalk)
		_, got, gotCalls := hookedRun(t, typeNumber, choices, func(c *ecmajson.Config) *ecmajson.Config { return c })
		require.Equal(t, wantCalls, gotCalls, "%v", drawn)
		requireSameOutcome(t, drawn, "the fast path", want, got)
	})
}
