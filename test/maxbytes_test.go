package ecmajson_test

import (
	"encoding/json"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// hugeValues returns values whose text has megabytes at least, and in some cases no end.
func hugeValues() map[string]any {
	var doubled any = 1
	type pair struct{ A, B *pair }
	var typed *pair
	for range 200 {
		doubled, typed = []any{doubled, doubled}, &pair{typed, typed}
	}
	text := strings.Repeat("x", 4<<20)
	return map[string]any{
		"shared slices":  doubled,
		"shared structs": typed,
		"string":         box[string]{text},
		"quoted string":  quotedBox[string]{text},
		"strings":        []string{text, text, text, text, text, text, text, text, text},
		"bytes":          box[[]byte]{[]byte(text)},
		"integers":       make([]int8, 4<<20),
		"empty structs":  make([]struct{}, 1<<30),
		"endless Seq":    countingForever,
	}
}

// allocatedBy returns how many bytes run allocates, with no buffer left over from earlier calls.
func allocatedBy(run func()) uint64 {
	runtime.GC()
	runtime.GC()
	return bytesAllocatedBy(run)
}

func TestMaxBytesIsExact(t *testing.T) {
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		for _, v := range []any{10, "abc", rowsOf(100 << 10), make([]int, 50000), json.RawMessage(timesOver("1", 50000)), strings.Repeat("\n", 70<<10), make([]byte, 70<<10)} {
			want, err := json.Marshal(v)
			require.NoError(t, err)
			assertEncodes(t, string(want), rules, v, ecmajson.MaxBytes(len(want)))
			assertEncodes(t, string(want), rules, v, ecmajson.MaxBytes(1), ecmajson.MaxBytes(0))
			for _, n := range []int{len(want) - 1, len(want) / 2} {
				assertRefusedAt(t, "", rules, v, ecmajson.MaxBytes(n))
				for walk, opts := range walks(ecmajson.MaxBytes(n)) {
					var sent measuringWriter
					assert.ErrorIs(t, rules(opts...).Write(&sent, v), ecmajson.ErrTooLarge)
					assert.LessOrEqual(t, sent.total, n, "a %T on the %s", v, walk)
				}
			}
		}
	})
}

func TestMaxBytesCountsOnlyTheFinalText(t *testing.T) {
	assertBothEncode(t, `{}`, map[string]any{strings.Repeat("k", 5000): ecmajson.Undefined}, ecmajson.MaxBytes(2))
	assertBothEncode(t, `[1]`, verbatim("[1"+strings.Repeat(" ", 5000)+"]"), ecmajson.MaxBytes(3))
	assertBothEncode(t, `[0,"…"]`, make([]int, 5000), ecmajson.MaxBytes(9), ecmajson.Abridge(ecmajson.Limits{Bytes: 9}))
	assertBothEncode(t, `"AA…"`, make([]byte, 5000), ecmajson.MaxBytes(7), ecmajson.Abridge(ecmajson.Limits{StringBytes: 2}))
	assertRefusedFor(t, ecmajson.ErrTooLarge, ecmajson.JS, make([]int, 5000), ecmajson.MaxBytes(8), ecmajson.Abridge(ecmajson.Limits{Bytes: 9}))

	var sent strings.Builder
	encoder := ecmajson.Std(ecmajson.MaxBytes(3)).NewEncoder(&sent)
	require.NoError(t, encoder.Encode([]int{1}))
	require.NoError(t, encoder.Encode([]int{2}))
	assert.ErrorIs(t, encoder.Encode([]int{10}), ecmajson.ErrTooLarge)
	assert.Equal(t, "[1]\n[2]\n", sent.String())

	appended, err := ecmajson.Std(ecmajson.MaxBytes(1)).Append([]byte("earlier"), 1)
	require.NoError(t, err)
	assert.Equal(t, "earlier1", string(appended))
}

func TestMemoryFollowsTheLimitAndNotTheValue(t *testing.T) {
	runEach(t, hugeValues(), func(t *testing.T, v any) {
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			assert.Less(t, allocatedBy(func() {
				assertRefusedFor(t, ecmajson.ErrTooLarge, rules, v, ecmajson.MaxBytes(1000))
				assertRefusedFor(t, ecmajson.ErrTooLarge, rules, v, ecmajson.MaxBytes(1000), ecmajson.Abridge(ecmajson.Limits{Depth: 999}))
			}), uint64(1<<20), "MaxBytes")
			for walk, opts := range walks(ecmajson.Abridge(ecmajson.Limits{Bytes: 1000})) {
				assert.Less(t, allocatedBy(func() {
					text, err := rules(opts...).Marshal(v)
					require.NoError(t, err)
					assert.True(t, json.Valid(text) && len(text) <= 1000, "%s", text)
				}), uint64(1<<20), "Abridge on the %s", walk)
			}
		})
	})
}

func TestMaxBytesRefusesAHugeTokenWithoutCopyingIt(t *testing.T) {
	digits := strings.Repeat("1", 4<<20)
	raw, err := ecmajson.RawJSON(`"` + digits + `"`)
	require.NoError(t, err)
	runEach(t, map[string]any{
		"key of a map":     map[string]int{digits: 1},
		"key of an Object": new(ecmajson.Object).Set(digits, 1),
		"Number":           json.Number(digits),
		"Raw":              raw,
	}, func(t *testing.T, v any) {
		underBothRules(t, func(t *testing.T, rules ruleSet) {
			assert.Less(t, allocatedBy(func() {
				assertRefusedFor(t, ecmajson.ErrTooLarge, rules, v, ecmajson.MaxBytes(1000))
			}), uint64(1<<20))
		})
	})
	assertBothEncode(t, `{"a":1}`, map[string]any{digits: ecmajson.Undefined, "a": 1}, ecmajson.MaxBytes(7))
	assertBothEncode(t, `1e+30`, json.Number("1"+strings.Repeat("0", 30)), ecmajson.MaxBytes(5), ecmajson.BigInts(ecmajson.BigIntRound))
}

func TestALimitBoundsTheIndentationOfDeepOutput(t *testing.T) {
	deep := strings.Repeat("[", 3000) + strings.Repeat("]", 3000)
	shadowed := verbatim(`{"a":` + deep + `,"a":1}`)
	assert.Less(t, allocatedBy(func() {
		_, err := ecmajson.Std(ecmajson.Space(10), ecmajson.MaxBytes(1000)).Marshal(verbatim(deep))
		assert.ErrorIs(t, err, ecmajson.ErrTooLarge)
		text, err := ecmajson.Std(ecmajson.Space(10), ecmajson.Abridge(ecmajson.Limits{Bytes: 1000})).Marshal(shadowed)
		require.NoError(t, err)
		assert.True(t, json.Valid(text) && len(text) <= 1000, "%s", text)
	}), uint64(8<<20))
}

func TestANegativeMaxBytesIsNamed(t *testing.T) {
	assert.ErrorContains(t, refusals(t, ecmajson.JS, 1, ecmajson.MaxBytes(-1))[0], "MaxBytes(-1)")
}
