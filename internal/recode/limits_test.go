package recode

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"unsafe"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// workFor is Append, but returns the state of the call before it is cleared.
func workFor(t *testing.T, text string, o *Options) (output string, work call) {
	var e Encoder
	e.start(nil, text, o)
	to := e.document(0, 0, nil)
	require.Equal(t, NoFault, e.result.Fault)
	output = string(e.finish(0, to))
	return output, e.call
}

func TestNestedObjectsOutOfOrderAreMovedAFewTimes(t *testing.T) {
	for _, depth := range []int{10, 100, 1000, wire.MaxDepth} {
		for _, size := range []int{0, 1000, 100_000} {
			core := `"` + strings.Repeat("x", size) + `"`
			output, work := workFor(t, strings.Repeat(`{"b":`, depth)+core+strings.Repeat(`,"1":0}`, depth), optionsFor(wire.Escapes{}))
			require.Equal(t, strings.Repeat(`{"1":0,"b":`, depth)+core+strings.Repeat("}", depth), output)
			assert.Positive(t, work.moved)
			assert.LessOrEqual(t, work.moved, 6*len(output), "depth %d, size %d", depth, size)
		}
	}
}

func objectOf(count int, key func(i int) string) string {
	var members []string
	for i := range count {
		members = append(members, fmt.Sprintf(`"%s":%d`, key(i), i))
	}
	return "{" + strings.Join(members, ",") + "}"
}

func TestLargeObjectsTakeFewComparisons(t *testing.T) {
	count := scaled(20_000, 4000)
	for name, key := range map[string]func(int) string{
		"one key":            func(int) string { return "the same long key" },
		"few keys":           func(i int) string { return fmt.Sprint("the same start ", i%100) },
		"alike at both ends": func(i int) string { return fmt.Sprintf("the same start %05d and end", count-i) },
		"indices":            func(i int) string { return fmt.Sprint(i * 7919 % count) },
		"beyond U+FFFF":      func(i int) string { return fmt.Sprint([]string{"😀", "\uffff"}[i%2], count-i) },
	} {
		for _, sortKeys := range []bool{false, true} {
			text, o := objectOf(count, key), optionsFor(wire.Escapes{})
			o.SortKeys = sortKeys
			output, work := workFor(t, text, o)
			require.Equal(t, runModel(text, nil, 0, o).Output, output, name)
			assert.Less(t, work.compared, 20*count, name)
		}
	}
}

func TestAnObjectThatLosesAllItsMembersForgetsTheirMoves(t *testing.T) {
	large := `{"x":"` + strings.Repeat("x", maxImmediateSize) + `","1":0}`
	text, o := `[{"a":`+large+`,"a":0},{"a":`+large+`}]`, optionsFor(wire.Escapes{})
	state := compile(t, o, "a.x", "a.1")
	b, _ := new(Encoder).Append(nil, text, state, 0, o)
	assert.Equal(t, runModel(text, state, 0, o).Output, string(b))
}

func TestMaxSizeIsExact(t *testing.T) {
	for _, text := range []string{`1e20`, `[1, 2, {}]`, `{"b":"` + strings.Repeat("x", maxImmediateSize) + `","1":[0]}`} {
		o := optionsFor(wire.Escapes{})
		o.MaxSize = len("before") + len(runModel(text, nil, 0, o).Output)
		_, result := new(Encoder).Append([]byte("before"), text, nil, 0, o)
		assert.Equal(t, NoFault, result.Fault)
		o.MaxSize--
		b, result := new(Encoder).Append([]byte("before"), text, nil, 0, o)
		assert.Equal(t, TooLarge, result.Fault)
		assert.Equal(t, "before", string(b))
	}
}

func TestMaxSizeStopsEarly(t *testing.T) {
	for _, text := range []string{strings.Repeat("[", 5000), strings.Repeat(`{"":`, 5000), "[" + strings.Repeat("1,", 5000)} {
		o := optionsFor(wire.Escapes{})
		o.MaxSize = 1000
		o.Indent.Start("", "    ")
		_, result := new(Encoder).Append(nil, text, nil, 0, o)
		assert.Equal(t, TooLarge, result.Fault)
		assert.Less(t, result.Offset, o.MaxSize)
	}
}

func TestAWarmEncoderAllocatesNothing(t *testing.T) {
	many := objectOf(500, func(i int) string { return fmt.Sprint("😀", 500-i) })
	text := `{"z\u00e9\n":[1.50,1e300,"\ud800` + "\xff" + `"],"7":` + many + `,"a":{"b":1,"b":2},"x":"` + strings.Repeat("é", maxImmediateSize) + `"}`
	var e Encoder
	var b []byte
	for _, sortKeys := range []bool{false, true} {
		shared := optionsFor(wire.Escapes{})
		assert.Zero(t, testing.AllocsPerRun(10, func() {
			o := Options{Quoter: shared.Quoter, Escapes: shared.Escapes, Indent: shared.Indent, SortKeys: sortKeys}
			b, _ = e.Append(b[:0], text, nil, 0, &o)
		}))
		assert.NotEmpty(t, b)
	}
}

func TestAnEncoderKeepsNoTextAndNoLargeScratch(t *testing.T) {
	var e Encoder
	o := optionsFor(wire.Escapes{})
	o.SortKeys = true
	descending := func(i int) string { return fmt.Sprint(1e6 - i) }
	text := objectOf(500, descending)
	reference := weak.Make(unsafe.StringData(text))
	e.Append(nil, text, nil, 0, o)
	runtime.GC()
	assert.Nil(t, reference.Value())
	assert.NotZero(t, cap(e.members))

	e.Append(nil, objectOf(50_000, descending), nil, 0, o)
	assert.Zero(t, e)
}

func TestAnEncoderWorksAfterACallbackPanics(t *testing.T) {
	var e Encoder
	o := optionsFor(wire.Escapes{})
	o.Canonical, o.BigInteger = true, func([]byte, string) ([]byte, error) { panic("on purpose") }
	require.Panics(t, func() { e.Append(nil, `{"a":[1e999,12345678901234567890]}`, nil, 0, o) })
	b, result := e.Append(nil, `{"a":1}`, nil, 0, o)
	assert.Zero(t, result)
	assert.Equal(t, `{"a":1}`, string(b))
}

func TestManyKeysAreOrderedWithoutComparingThem(t *testing.T) {
	count := scaled(20_000, 4000)
	starts := []string{"", "\x7f", `\u0000`, "https://example.org/", "😀", "\uffff", "\ue000", "abc\ud7ff", "abc😀", "abc\uf000"}
	for name, key := range map[string]func(int) string{
		"shared starts": func(i int) string { return fmt.Sprint(starts[i%len(starts)], i*7919%count) },
		"zero bytes":    func(i int) string { return fmt.Sprint(i/20, strings.Repeat(`\u0000`, 19-i%20)) },
		"indices":       func(i int) string { return fmt.Sprint(uint32(i) * 2654435761) },
	} {
		for _, sortKeys := range []bool{false, true} {
			text, o := objectOf(count, key), optionsFor(wire.Escapes{})
			o.SortKeys = sortKeys
			output, work := workFor(t, text, o)
			require.True(t, runModel(text, nil, 0, o).Output == output, name)
			assert.Less(t, work.compared, count/100, name)
		}
	}
}
