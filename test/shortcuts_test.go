package ecmajson_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// These tests hold each shortcut to the rule that it stands in for.

// Output that needs no change is copied whole; any other is parsed and encoded.
func TestCopiedOutputEqualsReencodedOutput(t *testing.T) {
	tokens := []string{
		"0", "-0", "-0.0", "1.0", "1.5", "1.50", "-1.25", "100", "1e2", "1E+2", "1.5e3", "0.000001", "0.0000001", "-0.0000005",
		"10.0000001", "0.1234567890123", "0.30000000000000004", "0.30000000000000005", "123456789012345.1", "9007199254740991",
		`""`, `"é"`, `"\u00e9"`, `"\/"`, `"\"\\\b\f\n\r\t"`, `"\u001f"`, `"\u001F"`, "\"\u2028\"", "\"\xff\"", `"<"`, "true", "null",
	}
	texts := []string{`{"b":1,"a":2}`, `{"b":1,"b":2}`, `{"b":1,"1":2}`, `{"a":1,"\u0061":2}`, `{"":1,"":2}`, `{"a":{"a":1},"b":[]}`}
	for _, token := range tokens {
		texts = append(texts, token, "["+token+"]", `{"a":[0,`+token+`]}`)
	}
	for _, text := range texts {
		for _, option := range []ecmajson.Option{nil, ecmajson.Space(1), ecmajson.EscapeHTML(true), ecmajson.EscapeLineSeparators(true)} {
			assert.Equal(t, mustStringify(t, mustParse(t, text), option), mustStringify(t, ecmajson.RawMessage(text), option), text)
		}
	}
}

// The assembly loop writes the two kinds of map by different ops.
func TestUntypedMapsEqualTypedOnes(t *testing.T) {
	names := []string{"", "a", "b", "9", "10", "01", "<", "\xff", strings.Repeat("long", 8), "prefixed_1", "prefixed_2"}
	for i := range 70 {
		names = append(names, fmt.Sprint("key", i))
	}
	r := rand.New(rand.NewPCG(5, 6))
	for _, pool := range []int{3, 6, 11, 20, len(names)} {
		var loose []any
		var plain []map[string]int
		for range scaled(400, 60) {
			untyped, typed := map[string]any{}, map[string]int{}
			for _, i := range r.Perm(pool)[:pool-r.IntN(pool)/(1+pool/40)] {
				untyped[names[i]], typed[names[i]] = i, i
			}
			for range 1 + r.IntN(3) {
				loose, plain = append(loose, untyped), append(plain, typed)
			}
		}
		assertLikeEncodingJSON(t, loose)
		for _, option := range []ecmajson.Option{nil, ecmajson.Space(1)} {
			assertEncodes(t, mustStringify(t, plain, option), ecmajson.JS, loose, option)
		}
	}
}

// An array of scalars is written in batches. A slice of any never is.
func TestBatchesEqualSingleValues(t *testing.T) {
	checkBatches(t, true, false, false)
	checkBatches[int8](t, math.MinInt8, -1, 0, 9, math.MaxInt8)
	checkBatches[int16](t, math.MinInt16, -1, 0, 999, 1000, math.MaxInt16)
	checkBatches[int32](t, math.MinInt32, -1000, 0, 99, math.MaxInt32)
	checkBatches[int64](t, math.MinInt64, -1, 10, 1<<53, math.MaxInt64)
	checkBatches[uint16](t, 0, 999, 1000, math.MaxUint16)
	checkBatches[uint32](t, 0, 100, math.MaxUint32)
	checkBatches[uint64](t, 0, 1<<63, math.MaxUint64)
	checkBatches(t, "", "plain", "é<\n", "\xff", "\u2028", "\xed\xa0\x80", strings.Repeat("\x00", 700))
	assertLikeEncodingJSON(t, [40]uint8{1, 99, 255})
}

type refusesToMarshal struct{}

func (refusesToMarshal) MarshalJSON() ([]byte, error) { return nil, assert.AnError }

func TestLongestSliceOfOtherValuesIsNotBatched(t *testing.T) {
	_, err := ecmajson.Marshal(make([]refusesToMarshal, math.MaxInt))
	require.ErrorIs(t, err, assert.AnError)
}

func checkBatches[T any](t *testing.T, samples ...T) {
	t.Helper()
	for _, length := range []int{1, len(samples), 32, 33, scaled(3000, 100)} {
		batched, single := make([]T, length), make([]any, length)
		for i := range batched {
			batched[i] = samples[i%len(samples)]
			single[i] = batched[i]
		}
		assertLikeEncodingJSON(t, batched)
		for _, option := range []ecmajson.Option{nil, ecmajson.Space(1), ecmajson.BigInts(ecmajson.BigIntString)} {
			assertEncodes(t, mustStringify(t, single, option), ecmajson.JS, batched, option)
		}
	}
}

// The quotes of a ,string field are merged with the text around it, which an
// omitted neighbour must not take along.
func TestQuotedWordsBesideOmittedOnes(t *testing.T) {
	type Inner struct {
		C uint8 `json:",string,omitempty"`
		D bool  `json:",string"`
	}
	type outer struct {
		A int64 `json:",string,omitempty"`
		B bool  `json:",string,omitzero"`
		*Inner
		E int16 `json:",string"`
		F Inner `json:",omitzero"`
		G int   `json:",string,omitempty"`
	}
	for present := range 1 << 5 {
		bit := func(i int) int { return present >> i & 1 }
		v := outer{A: math.MinInt64 * int64(bit(0)), B: bit(1) == 1, E: -7, F: Inner{C: uint8(bit(2))}, G: bit(3)}
		if bit(4) == 1 {
			v.Inner = &v.F
		}
		assertLikeEncodingJSON(t, []outer{v, v})
	}
}

func TestAddressesAreAppendedAsTheyAreMarshaled(t *testing.T) {
	type host struct {
		Addr   netip.Addr
		Port   netip.AddrPort
		Prefix *netip.Prefix
	}
	hosts := []host{{Prefix: new(netip.Prefix)}, {}}
	for _, text := range []string{"192.0.2.1", "::ffff:192.0.2.1", "2001:db8::1", "fe80::1%<\xff" + strings.Repeat("z", 2000)} {
		addr := netip.MustParseAddr(text)
		hosts = append(hosts, host{addr, netip.AddrPortFrom(addr, 443), new(netip.PrefixFrom(addr, 24))})
	}
	assertLikeEncodingJSON(t, hosts)
}

func TestBatchedFloatsEqualSingleOnes(t *testing.T) {
	for _, odd := range []float64{0, math.Copysign(0, -1), 1e21, 5e-324, math.NaN(), math.Inf(-1)} {
		for _, at := range []int{0, 7, 31, 32, 69} {
			floats, narrow, single := make([]float64, 70), make([]float32, 70), make([]any, 70)
			for i := range floats {
				floats[i] = float64(i-9) / 7
				if i == at {
					floats[i] = odd
				}
				narrow[i], single[i] = float32(floats[i]), floats[i]
			}
			assertLikeEncodingJSON(t, floats)
			assertLikeEncodingJSON(t, narrow)
			assertEncodes(t, mustStringify(t, single), ecmajson.JS, floats)
			if math.IsNaN(odd - odd) {
				assertRefusedAt(t, fmt.Sprint("/", at), ecmajson.Std, floats)
			}
		}
	}
	long := slices.Repeat([]float64{0.1, math.NaN(), 2}, 10_000)
	var streamed bytes.Buffer
	require.NoError(t, ecmajson.JS().Write(&streamed, long))
	assert.Equal(t, "["+strings.Repeat(",0.1,null,2", 10_000)[1:]+"]", streamed.String())
}
