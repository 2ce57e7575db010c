package fuzz_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/fuzz/internal/compare"
	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

func TestSortKeysMatchesFastJSONStableStringify(t *testing.T) {
	node := oracle.Node(t)
	if _, err := node.Call(`() => require.resolve("fast-json-stable-stringify")`, nil); err != nil {
		t.Skip("the npm package fast-json-stable-stringify is not on NODE_PATH")
	}
	runCases(t, caseCount(), func(t *testing.T, s *draw.Source) {
		typed := drawPointer(uint16(s.Uint64()), draw.Filler{Source: s, Lawful: true})
		for _, v := range []any{typed.Interface(), twinMaker{Source: s}.parsed(4).value, verbatim(s.Document(4))} {
			marshaled := compare.Standard(v)
			if marshaled.Failed() {
				continue
			}
			want, err := node.Call(`text => require("fast-json-stable-stringify")(JSON.parse(text))`, []byte(marshaled.Text))
			require.NoError(t, err)
			for _, hook := range []ecmajson.Option{nil, compare.Identity} {
				got := stringify(t, v, ecmajson.SortKeys(), ecmajson.BigInts(ecmajson.BigIntRound), hook)
				require.Equal(t, string(want), got, "%T, with a replacer: %t", v, hook != nil)
			}
		}
	})
}
