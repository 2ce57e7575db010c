package keyorder_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/keyorder"
	"github.com/ecmajson/ecmajson/internal/wire"
)

func plainIndex(key string) uint64 {
	if index, err := strconv.ParseUint(key, 10, 32); err == nil && strconv.FormatUint(index, 10) == key {
		return index
	}
	return keyorder.NotAnIndex
}

func TestIndex(t *testing.T) {
	for _, key := range []string{"", "0", "00", "01", "7", "10", "-1", "+1", "1.0", "1e3", "1a", "/", ":", " 1",
		"4294967294", "4294967295", "4294967296", "9999999999", "18446744073709551617"} {
		assert.Equal(t, plainIndex(key), keyorder.Index(key), "%q", key)
	}
}

// spell returns the WTF-8 of some UTF-16 units.
func spell(units []uint16) string {
	var b []byte
	for i := 0; i < len(units); i++ {
		r := rune(units[i])
		if i+1 < len(units) && utf16.DecodeRune(r, rune(units[i+1])) != '\ufffd' {
			r, i = utf16.DecodeRune(r, rune(units[i+1])), i+1
		}
		b = wire.AppendWTF8(b, r)
	}
	return string(b)
}

func TestCompareUTF16OnEveryShortString(t *testing.T) {
	all := [][]uint16{nil}
	for i := 0; len(all[i]) < 3; i++ {
		for _, unit := range []uint16{0, 'a', 0xe9, 0xd7ff, 0xd800, 0xd83d, 0xdc00, 0xde00, 0xe000, 0xffff} {
			all = append(all, append(slices.Clone(all[i]), unit))
		}
	}
	for _, a := range all {
		for _, b := range all {
			if got := keyorder.CompareUTF16(spell(a), spell(b)); got != slices.Compare(a, b) {
				t.Fatalf("comparing %x with %x gave %d", a, b, got)
			}
		}
	}
}

func randomKeys(random *rand.Rand) []string {
	parts := []string{"0", "1", "9", "42", "4294967295", "-", "a", "b", "\x00", "\xff", "é", "a long shared part"}
	prefix := []string{"", "", "1", "a shared prefix"}[random.IntN(4)]
	keys := make([]string, random.IntN(1<<random.IntN(10)))
	for i := range keys {
		keys[i] = prefix
		for range random.IntN(4) {
			keys[i] += parts[random.IntN(len(parts))]
		}
	}
	return keys
}

func TestSorterMatchesPlainSorts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var sorter keyorder.Sorter
	for range 2000 {
		keys := randomKeys(random)
		want := slices.Sorted(slices.Values(keys))
		order := make([]uint32, len(keys))
		check := func() {
			var got []string
			positions := map[uint32]bool{}
			for _, position := range order {
				got, positions[position] = append(got, keys[position]), true
			}
			require.Equal(t, want, got)
			require.Len(t, positions, len(keys))
		}
		sorter.Sort(order, keys)
		check()

		sorter.IndicesFirst(order, keys)
		slices.SortStableFunc(want, func(a, b string) int { return cmp.Compare(plainIndex(a), plainIndex(b)) })
		require.True(t, slices.IsSortedFunc(want, keyorder.CompareIndices))
		check()
	}
}
