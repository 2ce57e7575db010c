package wire

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSortFewEqualsSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for length := 1; length < 140; length++ {
		words := make([]uint64, length, length+SortPadding)
		for i := range words {
			words[i] = random.Uint64()>>(1+random.IntN(63))&^0xff | uint64(i)
		}
		onEachCPU(func() {
			sorted := make([]uint64, length)
			count := SortFew(sorted, words)
			require.Positive(t, count)
			require.Equal(t, slices.Sorted(slices.Values(words[:count])), sorted[:count])
		})
	}
}
