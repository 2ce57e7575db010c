//go:build !purego && !race

package steps_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/setup"
	"github.com/ecmajson/ecmajson/internal/steps"
)

var roundsFlag = flag.Int("rounds", 30, "how many times 10,000 numbers of each kind the loop is tested on")

// requireLoopEqualsTwin writes v with each form of the assembly that this CPU can run and with none.
// Under Go's rules it holds them all to encoding/json. Under JavaScript's it holds them to the
// walk, which other tests hold to Node.js.
func requireLoopEqualsTwin(t *testing.T, v any) {
	t.Helper()
	if !steps.Available {
		t.Skip("this CPU lacks the AVX2 that the loop needs")
	}
	compact, err := json.Marshal(v)
	require.NoError(t, err)
	var indented bytes.Buffer
	require.NoError(t, json.Indent(&indented, compact, indentedGo.Prefix, indentedGo.Gap))
	requireWrites(t, compactGo, v, compact)
	requireWrites(t, indentedGo, v, indented.Bytes())
	requireLoopEqualsWalk(t, v)
}

func requireLoopEqualsWalk(t *testing.T, v any) {
	t.Helper()
	for _, o := range javaScripts {
		walked := *o
		walked.Route = setup.Walked
		requireWrites(t, o, v, encode(t, &walked, v))
	}
}

func encode(t *testing.T, o *setup.Options, v any) []byte {
	t.Helper()
	call := engine.Begin(o)
	defer call.Release()
	text, _, f := call.Marshal(v)
	require.Nil(t, f)
	return text
}

func requireWrites(t *testing.T, o *setup.Options, v any, want []byte) {
	t.Helper()
	type form struct{ assembly, avx512 bool }
	forms := []form{{assembly: true}, {}}
	if *steps.UseAVX512 {
		forms = append(forms, form{true, true})
	}
	defer func(avx512 bool) { steps.Available, *steps.UseAVX512 = true, avx512 }(*steps.UseAVX512)
	for _, f := range forms {
		steps.Available, *steps.UseAVX512 = f.assembly, f.avx512
		if got := encode(t, o, v); !bytes.Equal(got, want) {
			at := 0
			for at < min(len(got), len(want)) && got[at] == want[at] {
				at++
			}
			t.Fatalf("with %+v: got %.80s, want %.80s", f, got[max(at-30, 0):], want[max(at-30, 0):])
		}
	}
}

var (
	compactGo, indentedGo = optionsFor(rules.Go.Over(0)), optionsFor(rules.Go.Over(rules.Indent))
	javaScripts           = []*setup.Options{
		optionsFor(rules.JavaScript.Over(0)),
		optionsFor(rules.JavaScript.Over(rules.Indent | rules.BigInts | rules.EmptyNilSlices)),
	}
)

func optionsFor(set rules.Set) *setup.Options {
	o := &setup.Options{Prefix: ">", Gap: "\t."}
	if set.Has(rules.BigInts) {
		o.BigInts = setup.BigIntString
	}
	types := &ordered.Types{AsSequence: func(reflect.Type) *ordered.Sequence { return nil }}
	if err := o.Prepare(plan.NewCache(plan.Key{Rules: set}, types), new(selection.Options)); err != nil {
		panic(err)
	}
	return o
}

func TestLoopLeavesToGoWhatJavaScriptWritesOtherwise(t *testing.T) {
	if !steps.Available {
		t.Skip("this CPU lacks the AVX2 that the loop needs")
	}
	floats := []float64{math.NaN(), math.Inf(1), math.Inf(-1), math.Copysign(0, -1), 1 << 53, 1e21, 1e-7}
	values := []any{"<&>", "\u2028", "\xed\xa0\x80", 1<<53 - 1, 1 << 53, -(1 << 53), func() {}, []any(nil), floats}
	for _, f := range floats {
		values = append(values, f)
	}
	byKey := make(map[string]any)
	for i, v := range values {
		byKey[fmt.Sprint(i)], byKey[fmt.Sprint("k", i)] = v, v
	}
	requireLoopEqualsWalk(t, []any{values, byKey})
}

// Go allows a struct without pointers to lie at any address on this CPU.
func TestLoopTestsMembersAtAnyAddress(t *testing.T) {
	type header struct {
		A uint8  `json:",omitempty"`
		B uint16 `json:",omitempty"`
		C uint32 `json:",omitempty"`
		D uint64 `json:",omitempty"`
	}
	const size = int(unsafe.Sizeof(header{}))
	for offset := range 8 {
		for set := range size + 8 {
			memory := make([]byte, size+8)
			memory[set] = 1
			requireLoopEqualsTwin(t, (*header)(unsafe.Pointer(&memory[offset])))
		}
	}
}

func TestLoopOmitsFloatsAndMaps(t *testing.T) {
	type row struct {
		Wide, Zero float64        `json:",omitempty"`
		Narrow     float32        `json:",omitempty"`
		Unset      float32        `json:",omitzero"`
		Empty      map[string]int `json:",omitempty"`
		Nil        map[string]int `json:",omitzero"`
	}
	emptied := map[string]int{"gone": 1}
	clear(emptied)
	var rows []row
	for _, m := range []map[string]int{{}, nil, emptied, {"a": 1}, {}} {
		for _, f := range []float64{0, math.Copysign(0, -1), 2, -2, math.SmallestNonzeroFloat32, -math.SmallestNonzeroFloat64} {
			rows = append(rows, row{Wide: f, Narrow: float32(f), Unset: float32(f), Empty: m, Nil: m})
		}
	}
	requireLoopEqualsTwin(t, rows)
}

func TestLoopWritesMapsOfContainers(t *testing.T) {
	type row struct {
		N    int
		When *time.Time `json:",omitempty"`
		Tags []string
	}
	rows := map[int16]row{-3: {N: 1}, 10: {When: new(time.Unix(0, 0).UTC())}, 9: {Tags: []string{"a", "é", "b"}}, 0: {}}
	requireLoopEqualsTwin(t, []any{
		rows,
		map[string]*row{"nil": nil, "plain": {N: 2}, "late": {When: rows[10].When}, "z": {}},
		map[string][]string{"nil": nil, "empty": {}, "one": {"a"}, "odd": {"a", "<"}, "<": {"b"}, "many": slices.Repeat([]string{"s"}, 5000)},
		map[string]*string{"nil": nil, "set": new("s")},
	})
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

func TestLoopWritesIntegers(t *testing.T) {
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
	requireLoopEqualsTwin(t, rows)
	random := rand.New(rand.NewPCG(1, 2))
	for range *roundsFlag / 3 {
		rows = rows[:0]
		for range 10_000 {
			rows = append(rows, integersOf(random.Uint64()>>random.IntN(64)))
		}
		requireLoopEqualsTwin(t, rows)
	}
}

func TestLoopWritesFloats(t *testing.T) {
	floats := []float64{0, math.Copysign(0, -1), math.MaxFloat64, math.SmallestNonzeroFloat64, -(1 << 63), 1<<52 - 0.5}
	for exponent := -80; exponent < 80; exponent++ {
		for _, f := range []float64{math.Ldexp(1, exponent), math.Pow10(exponent / 3)} {
			floats = append(floats, f, -f, math.Nextafter(f, 0), math.Nextafter(f, math.Inf(1)))
		}
	}
	requireLoopEqualsTwin(t, floats)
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
		requireLoopEqualsTwin(t, floats)
	}
}

func TestLoopWritesFloat32s(t *testing.T) {
	floats := []float32{0, math.MaxFloat32, math.SmallestNonzeroFloat32, 1<<23 - 0.5, 1234567.25}
	for exponent := -30; exponent < 70; exponent++ {
		for _, f := range []float32{float32(math.Ldexp(1, exponent)), float32(math.Pow10(exponent / 3))} {
			floats = append(floats, f, -f, math.Nextafter32(f, 0), math.Nextafter32(f, math.MaxFloat32))
		}
	}
	requireLoopEqualsTwin(t, floats)
	// The loop writes those from 1e-6 to 1<<24. With enough rounds, each of them is tried.
	first, last := math.Float32bits(1e-7), math.Float32bits(1<<25)
	stride := max(1, (last-first)/uint32(*roundsFlag*5000))
	for bits := first; bits < last; {
		for floats = floats[:0]; len(floats) < 5000; bits += stride {
			floats = append(floats, math.Float32frombits(bits))
		}
		requireLoopEqualsTwin(t, floats)
	}
}

func TestLoopWritesShortByteSlices(t *testing.T) {
	random, values := rand.NewChaCha8([32]byte{}), [][]byte{nil}
	for length := range 4 * 110 {
		data := make([]byte, length/4)
		_, _ = random.Read(data)
		values = append(values, data)
	}
	requireLoopEqualsTwin(t, values)
}

func TestLoopQuotesWhatHasTheTagOption(t *testing.T) {
	type row struct {
		Bool   bool        `json:",string"`
		Int    *int16      `json:",string"`
		Uint   uint64      `json:",string"`
		Narrow float32     `json:",string"`
		Wide   *float64    `json:",string,omitempty"`
		Number json.Number `json:",string"`
		Text   *string     `json:",string"`
		Last   int
	}
	rows := []row{{}}
	for _, f := range []float64{0, math.Copysign(0, -1), 0.1, -12.5, 3, 1e-7, 1e21, 1 << 53} {
		rows = append(rows, row{f > 1, new(int16(-7)), math.Float64bits(f), float32(f), &f, json.Number(fmt.Sprint(f)), new(`é"`), 1})
	}
	for c := range rune(utf8.RuneSelf + 1) {
		for _, length := range []int{0, 1, 17, 300} {
			rows = append(rows, row{Text: new(strings.Repeat(string(c), length))})
		}
	}
	requireLoopEqualsTwin(t, append(rows, row{Text: new("\u2028")}))
}

func TestLoopWritesStringsAndMaps(t *testing.T) {
	for length := range 300 {
		for _, odd := range []string{"", "<", "\n", "é", "😀", "\u2028", "\xff", "\xe2\x82"} {
			for _, at := range []int{0, length / 2, length} {
				s := strings.Repeat("a", at) + odd + strings.Repeat("b", length-at)
				m := map[string]any{s: s, "int": length, "list": []any{}, "nil": nil, "z" + s: []any{s, 1.5, true, []any{nil}}}
				requireLoopEqualsTwin(t, struct {
					S     string
					P     *string `json:",omitempty"`
					Maps  []map[string]any
					Typed []map[string]string
				}{s, &s, []map[string]any{m, m, m, m, m}, []map[string]string{{s: "a", "b": s}, {s: "a", "b": s}}})
			}
		}
	}
}

// The AVX2 loop loads a string in pieces, and a gap between two of them would hide a byte.
func TestLoopSeesEveryByteOfAString(t *testing.T) {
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
	requireLoopEqualsTwin(t, rows)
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
func TestLoopEntersAndLeavesFrames(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		requireLoopEqualsTwin(t, randomNode(random, random.IntN(60)))
	}
}
