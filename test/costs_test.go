package ecmajson_test

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

func TestAFallbackCostsNoMoreThanItsPaths(t *testing.T) {
	var v any
	for range scaled(4000, 500) {
		v = []any{math.NaN(), v}
	}
	for walk, opts := range walks() {
		var paths uint64
		config := ecmajson.Std(append(opts, ecmajson.Fallback(func(err *ecmajson.PathError) (any, error) {
			paths += uint64(len(err.Path))
			return nil, nil
		}))...)
		allocated := allocatedBy(func() { require.NoError(t, config.Write(io.Discard, v)) })
		assert.Less(t, allocated, 2*paths+4<<20, walk)
	}
}

func TestAHugeTokenIsNotCopiedUnderALimit(t *testing.T) {
	size := scaled(2<<20, 1<<20)
	digits := strings.Repeat("1", size)
	type quoted struct {
		N ecmajson.Number `json:",string"`
	}
	values := map[string]any{
		"integer": ecmajson.Number(digits), "fraction": ecmajson.Number("0." + digits), "both": ecmajson.Number(digits + "." + digits),
		"exponent": ecmajson.Number("1e" + digits), "quoted": quoted{ecmajson.Number(digits)},
		"raw number": mustRaw(t, digits), "raw fraction": mustRaw(t, "1."+digits), "raw string": mustRaw(t, `"\n`+digits+`"`),
	}
	limits := []options{
		{ecmajson.MaxBytes(1000)},
		{ecmajson.Abridge(ecmajson.Limits{Bytes: 1000})},
		{ecmajson.MaxBytes(1000), ecmajson.Abridge(ecmajson.Limits{StringBytes: 10})},
		{ecmajson.MaxBytes(1000), ecmajson.Canonical()},
	}
	runEach(t, values, func(t *testing.T, v any) {
		for i, limit := range limits {
			for mode := range ecmajson.BigIntMode(scaled(int(ecmajson.BigIntError)+1, 1)) {
				for _, rules := range []ruleSet{ecmajson.Std, ecmajson.JS} {
					config := rules(append(limit, ecmajson.BigInts(mode))...)
					var text []byte
					require.Less(t, allocatedBy(func() { text, _ = config.Marshal([]any{1, v}) }), uint64(size/2), "limit %d, mode %d", i, mode)
					assert.True(t, text == nil || ecmajson.Valid(text) && len(text) <= 1000, "%.100s", text)
				}
			}
		}
	})
	assertEncodes(t, `"\n1111111…"`, ecmajson.Std, values["raw string"], ecmajson.MaxBytes(20), ecmajson.Abridge(ecmajson.Limits{StringBytes: 8}))
	limit := ecmajson.Abridge(ecmajson.Limits{Bytes: 20})
	assertEncodes(t, `[1,"…"]`, ecmajson.Std, []any{1, values["integer"]}, limit)
	assertEncodes(t, `[1,"\n111111111…"]`, ecmajson.Std, []any{1, values["raw string"]}, limit)
	assertEncodes(t, `{"N":"111111111…"}`, ecmajson.Std, values["quoted"], limit)
}
