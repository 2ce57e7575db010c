package ecmajson_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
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

// A map[string]any may take its keys from an earlier one. A map[string]int never does.
func TestMapsWithShapesEqualMapsWithout(t *testing.T) {
	names := []string{"", "a", "b", "9", "10", "01", "<", "\xff", strings.Repeat("long", 8), "prefixed_1", "prefixed_2"}
	for i := range 70 {
		names = append(names, fmt.Sprint("key", i))
	}
	r := rand.New(rand.NewPCG(5, 6))
	for _, pool := range []int{3, 6, 11, 20, len(names)} {
		var shaped []any
		var plain []map[string]int
		for range scaled(400, 60) {
			untyped, typed := map[string]any{}, map[string]int{}
			for _, i := range r.Perm(pool)[:pool-r.IntN(pool)/(1+pool/40)] {
				untyped[names[i]], typed[names[i]] = i, i
			}
			for range 1 + r.IntN(3) {
				shaped, plain = append(shaped, untyped), append(plain, typed)
			}
		}
		assertLikeEncodingJSON(t, shaped)
		for _, option := range []ecmajson.Option{nil, ecmajson.Space(1)} {
			assertEncodes(t, mustStringify(t, plain, option), ecmajson.JS, shaped, option)
		}
	}
}

// A slice of floats is written in batches. A slice of any never is.
func TestBatchedFloatsEqualSingleOnes(t *testing.T) {
	for _, odd := range []float64{0, math.Copysign(0, -1), 1e21, 5e-324, math.NaN(), math.Inf(-1)} {
		for _, at := range []int{0, 7, 31, 32, 69} {
			floats, narrow, single := make([]float64, 70), make([]float32, 70), make([]any, 70)
			for i := range floats {
				if floats[i] = float64(i-9) / 7; i == at {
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
