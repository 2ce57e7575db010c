//go:build !purego && !race

package emit

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/public"
	"github.com/ecmajson/ecmajson/internal/selection"
)

var roundsFlag = flag.Int("rounds", 30, "how many times 10,000 numbers of each kind the kernel is tested on")

// requireKernelEqualsTwin writes v with each kernel that this CPU can run and with none, and
// holds them all to encoding/json.
func requireKernelEqualsTwin(t *testing.T, v any) {
	t.Helper()
	if !hasStepKernel {
		t.Skip("this CPU lacks the AVX2 that the kernel needs")
	}
	compact, err := json.Marshal(v)
	require.NoError(t, err)
	var indented bytes.Buffer
	require.NoError(t, json.Indent(&indented, compact, indentedRules.Prefix, indentedRules.Gap))
	requireWrites(t, goRules, v, compact)
	requireWrites(t, indentedRules, v, indented.Bytes())
}

func requireWrites(t *testing.T, c *Config, v any, want []byte) {
	t.Helper()
	type loop struct{ kernel, avx512 bool }
	loops := []loop{{kernel: true}, {}}
	if hasAVX512Steps {
		loops = append(loops, loop{true, true})
	}
	defer func(avx512 bool) { hasStepKernel, hasAVX512Steps = true, avx512 }(hasAVX512Steps)
	for _, l := range loops {
		hasStepKernel, hasAVX512Steps = l.kernel, l.avx512
		e := c.Begin()
		got, _, f := e.Encode(v)
		require.Nil(t, f)
		if string(got) != string(want) {
			at := 0
			for at < min(len(got), len(want)) && got[at] == want[at] {
				at++
			}
			t.Fatalf("with %+v: got %.80s, want %.80s", l, got[max(at-30, 0):], want[max(at-30, 0):])
		}
		e.Release()
	}
}

var goRules, indentedRules = configFor(0), configFor(plan.Indent)

func configFor(rules plan.Rules) *Config {
	c := &Config{Prefix: ">", Gap: "\t."}
	types := &public.Types{AsSequence: func(reflect.Type) *public.Sequence { return nil }}
	rules |= plan.EscapeHTML | plan.EscapeSeparators | plan.EscapeSeparatorsInOutput
	if err := c.Prepare(plan.NewCache(rules, types, nil), new(selection.Options)); err != nil {
		panic(err)
	}
	return c
}

// An integers has the same bits in each type of integer.
type integers struct {
	I8  int8
	I16 int16
	I32 int32
	I64 int64
	U8  uint8  `json:",omitempty"`
	U16 uint16 `json:",omitempty"`
	U32 uint32 `json:",omitempty"`
	U64 uint64 `json:",omitempty"`
	Any any
}

func integersOf(n uint64) integers {
	return integers{int8(n), int16(n), int32(n), int64(n), uint8(n), uint16(n), uint32(n), n, int(n)}
}

func TestKernelWritesIntegers(t *testing.T) {
	var rows []integers
	for _, base := range []uint64{2, 10} {
		for power := uint64(1); ; power *= base {
			for _, n := range []uint64{power - 1, power, power + 1} {
				rows = append(rows, integersOf(n), integersOf(-n))
			}
			if power > math.MaxUint64/base {
				break
			}
		}
	}
	requireKernelEqualsTwin(t, rows)
	random := rand.New(rand.NewPCG(1, 2))
	for range *roundsFlag / 3 {
		rows = rows[:0]
		for range 10_000 {
			rows = append(rows, integersOf(random.Uint64()>>random.IntN(64)))
		}
		requireKernelEqualsTwin(t, rows)
	}
}

func TestKernelWritesFloats(t *testing.T) {
	floats := []float64{0, math.Copysign(0, -1), math.MaxFloat64, math.SmallestNonzeroFloat64, -(1 << 63), 1<<52 - 0.5}
	for exponent := -80; exponent < 80; exponent++ {
		for _, f := range []float64{math.Ldexp(1, exponent), math.Pow10(exponent / 3)} {
			floats = append(floats, f, -f, math.Nextafter(f, 0), math.Nextafter(f, math.Inf(1)))
		}
	}
	requireKernelEqualsTwin(t, floats)
	random := rand.New(rand.NewPCG(3, 4))
	for range *roundsFlag {
		floats = floats[:0]
		for range 10_000 / 4 {
			anyBits := math.Float64frombits(random.Uint64() &^ (1 << (52 + random.IntN(11)))) // finite
			inRange := math.Ldexp(1+random.Float64(), random.IntN(80)-25)
			fewDigits := float64(random.Int64()>>random.IntN(63)) / math.Pow10(random.IntN(22))
			fewBits := math.Ldexp(float64(random.Int64()>>random.IntN(63)), -random.IntN(60))
			floats = append(floats, anyBits, inRange, -fewDigits, fewBits)
		}
		requireKernelEqualsTwin(t, floats)
	}
}

func TestKernelWritesStringsAndMaps(t *testing.T) {
	for length := range 300 {
		for _, odd := range []string{"", "<", "\n", "é", "\xff"} {
			for _, at := range []int{0, length / 2, length} {
				s := strings.Repeat("a", at) + odd + strings.Repeat("b", length-at)
				m := map[string]any{s: s, "int": length, "list": []any{}, "nil": nil, "z" + s: []any{s, 1.5, true, []any{nil}}}
				requireKernelEqualsTwin(t, struct {
					S     string
					P     *string `json:",omitempty"`
					Maps  []map[string]any
					Typed []map[string]string
				}{s, &s, []map[string]any{m, m, m, m, m}, []map[string]string{{s: "a", "b": s}, {s: "a", "b": s}}})
			}
		}
	}
}

// The AVX2 kernel loads a string in pieces, and a gap between two of them would hide a byte.
func TestKernelSeesEveryByteOfAString(t *testing.T) {
	type row struct{ S string }
	var rows []row
	for length := range 135 {
		plain := make([]byte, length)
		for i := range plain {
			plain[i] = 'a' + byte(i%26)
		}
		rows = append(rows, row{string(plain)})
		for at := range length {
			rows = append(rows, row{string(plain[:at]) + `"` + string(plain[at+1:])})
		}
	}
	for c := range byte(utf8.RuneSelf) {
		for _, length := range []int{1, 9, 40, 100} {
			rows = append(rows, row{strings.Repeat(string(c), length)})
		}
	}
	requireKernelEqualsTwin(t, rows)
}

type node struct {
	*Embedded
	Name  string `json:",omitempty"`
	Flag  bool   `json:",omitempty"`
	Next  *node  `json:",omitempty"`
	Nodes []node `json:",omitempty"`
	Empty []int  `json:",omitzero"`
}

// Embedded is exported, since the fields of an unexported one could not be set.
type Embedded struct {
	Child *node `json:",omitempty"`
	Count int   `json:",omitempty"`
}

func randomNode(random *rand.Rand, depth int) *node {
	n := &node{Flag: random.IntN(2) == 0, Name: []string{"", fmt.Sprint(depth)}[random.IntN(2)], Empty: [][]int{nil, {}}[random.IntN(2)]}
	switch choice := random.IntN(4); {
	case depth == 0:
	case choice == 0:
		n.Embedded = &Embedded{randomNode(random, depth-1), random.IntN(2)}
	case choice == 1:
		n.Nodes = []node{*randomNode(random, depth/4), *randomNode(random, depth-1), {Embedded: new(Embedded)}}
	default:
		n.Next = randomNode(random, depth-1)
	}
	return n
}

// The values are deeper than the frames, and than the depth at which cycles are watched for.
func TestKernelEntersAndLeavesFrames(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		requireKernelEqualsTwin(t, randomNode(random, random.IntN(40)))
	}
}
