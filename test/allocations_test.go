//go:build !race

// Under the race detector sync.Pool drops items at random, so no count holds.

package ecmajson_test

import (
	"io"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

func TestAllocationsOnceWarm(t *testing.T) {
	type order struct {
		ID      int64 `json:"id,string"`
		Comment string
		Quoted  string `json:",string"`
		Client  netip.Addr
		Rows    []row
		Weights [2]float32
		Tags    []string `json:",omitempty"`
		Blob    []byte
		Next    *link
		Extra   any
		Base
	}
	sample := order{
		ID: 1, Comment: "needs <escapes>\n", Rows: rowsOf(1000), Blob: []byte("blob"), Next: &link{&link{}},
		Quoted: strings.Repeat("long ", 400), Client: netip.IPv6Loopback(), Extra: []any{1.5, "s", leaf{1}},
	}
	js, indented := ecmajson.JS(), ecmajson.Std(ecmajson.Space(2))
	roomy := make([]byte, 0, 1<<16)
	encoder := ecmajson.NewEncoder(io.Discard)

	type budget struct {
		allocations float64
		encode      func(v any) error
	}
	runEach(t, map[string]budget{
		"Marshal":         {1, func(v any) error { _, err := ecmajson.Marshal(v); return err }},
		"JS Marshal":      {1, func(v any) error { _, err := js.Marshal(v); return err }},
		"Stringify":       {1, func(v any) error { _, err := ecmajson.Stringify(v); return err }},
		"Append":          {0, func(v any) error { _, err := ecmajson.Append(roomy, v); return err }},
		"JS Append":       {0, func(v any) error { _, err := js.Append(roomy, v); return err }},
		"indented Append": {0, func(v any) error { _, err := indented.Append(roomy, v); return err }},
		"Encode":          {0, encoder.Encode},
	}, func(t *testing.T, c budget) {
		for _, v := range []any{sample, &sample} {
			require.NoError(t, c.encode(v))
			assert.Equal(t, c.allocations, testing.AllocsPerRun(20, func() { _ = c.encode(v) }), "%T", v)
		}
	})
}

// Long strings near the end of a predicted result pass through the pooled buffer.
func TestPredictedResultsAllocateOnlyThemselves(t *testing.T) {
	var long any = []string{strings.Repeat("a", 200_000), strings.Repeat("b", 3000)}
	marshal := func() {
		for range 40 {
			_, _ = ecmajson.Marshal(long)
		}
	}
	marshal()
	assert.Less(t, bytesAllocatedBy(marshal), uint64(40*220_000))
}

func TestWriteAllocatesLittle(t *testing.T) {
	rows := rowsOf(scaled(20e6, 2e6))
	for _, config := range []*ecmajson.Config{ecmajson.JS(), ecmajson.Std(ecmajson.Space(2), ecmajson.Durations(time.Second))} {
		allocated := bytesAllocatedBy(func() { require.NoError(t, config.Write(io.Discard, rows)) })
		assert.Less(t, allocated, uint64(1<<20))
	}
}

// Re-encoding a RawMessage can need more room than its final text takes, and so can outgrow a
// result that was allocated for that text.
func TestMarshalOfAShrinkingRawMessageAllocatesLittleMoreThanItsResult(t *testing.T) {
	const calls = 20
	v := box[ecmajson.RawMessage]{ecmajson.RawMessage("[" + strings.Repeat(`  {"b": 1, "a": 2},  `, 5000) + "0]")}
	for name, config := range map[string]*ecmajson.Config{"Std": ecmajson.Std(), "Canonical": ecmajson.JS(ecmajson.Canonical())} {
		var text []byte
		marshal := func() {
			for range calls {
				var err error
				text, err = config.Marshal(v)
				require.NoError(t, err)
			}
		}
		marshal()
		assert.Less(t, bytesAllocatedBy(marshal), uint64(2*calls*len(text)), name)
	}
}
