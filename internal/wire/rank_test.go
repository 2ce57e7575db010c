package wire

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRankKeysEqualsItsTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	parts := []string{"a", "b", "z", "\x00", "prefix_", "A", strings.Repeat("long", 8), "é", "\xff"}
	for range 3000 {
		keys, choices := make([]string, 1+random.IntN(MaxRankedKeys)>>random.IntN(3)), 2+random.IntN(len(parts)-1)
		for i := range keys {
			for range random.IntN(6) {
				keys[i] += parts[random.IntN(choices)]
			}
		}
		want := make([]uint32, len(keys))
		wantTies, _ := rankKeysInGo(want, keys)
		areShortASCII := !slices.ContainsFunc(keys, func(key string) bool { return len(key) > 64 || !IsASCII(key) })
		if wantTies == 0 {
			require.True(t, slices.IsSortedFunc(want, func(i, j uint32) int { return strings.Compare(keys[i], keys[j]) }), "%q", keys)
		}
		onEachCPU(func() {
			got := make([]uint32, len(keys))
			ties, areASCII := RankKeys(got, keys)
			require.Equal(t, []any{want, wantTies, areShortASCII && RanksByKernel(len(keys))}, []any{got, ties, areASCII}, "%q", keys)
		})
	}
}

func TestRankKeysSeesEveryByte(t *testing.T) {
	for length := range 70 {
		for at := range length {
			keys := []string{"b", strings.Repeat("a", at) + "\x80" + strings.Repeat("a", length-at-1)}
			onEachCPU(func() {
				_, areASCII := RankKeys(make([]uint32, len(keys)), keys)
				require.False(t, areASCII, "%q", keys)
			})
		}
	}
}
