package ecmajson_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// A growthCase prepares a job on n items, of a kind that a careless
// implementation does in quadratic time or memory.
type growthCase func(t testing.TB, n int) (job func())

func namedKey(i int) string { return "key" + strconv.Itoa(i) }

// descendingObject returns the text of an object with the keys key(n-1) to key(0).
func descendingObject(n int, key func(int) string) string {
	members := make([]string, n)
	for i := range members {
		members[i] = `"` + key(n-1-i) + `":0`
	}
	return "{" + strings.Join(members, ",") + "}"
}

func roundTrip(key func(int) string) growthCase {
	return func(t testing.TB, n int) func() {
		text := descendingObject(n, key)
		return func() { require.Equal(t, len(text), len(mustStringify(t, mustParse(t, text)))) }
	}
}

func reviverDeletesAll(key func(int) string) growthCase {
	return func(t testing.TB, n int) func() {
		text := descendingObject(n, key)
		deleteMembers := ecmajson.Reviver(func(_ any, key string, value any, _ string) (any, error) {
			if key == "" {
				return value, nil
			}
			return ecmajson.Undefined, nil
		})
		return func() { require.Equal(t, "{}", mustStringify(t, mustParse(t, text, deleteMembers))) }
	}
}

var growthCases = map[string]growthCase{
	"ManyKeys":              roundTrip(namedKey),
	"DescendingIndices":     roundTrip(strconv.Itoa),
	"ReviverDeletesKeys":    reviverDeletesAll(namedKey),
	"ReviverDeletesIndices": reviverDeletesAll(strconv.Itoa),
	"SetDescendingIndices": func(t testing.TB, n int) func() {
		return func() {
			var object ecmajson.Object
			for i := range n {
				object.Set(strconv.Itoa(n-i), nil)
			}
			require.Equal(t, "1", keysOf(&object)[0])
		}
	},
	"LongAllowlist": func(t testing.TB, n int) func() {
		// Each of many small objects must cost its own size, not the list's.
		keys, objects := make([]string, n), make([]map[string]int, n)
		for i := range n {
			keys[i], objects[i] = namedKey(i), map[string]int{namedKey(i): 0, "dropped": 0}
		}
		return func() {
			require.Equal(t, n, strings.Count(mustStringify(t, objects, ecmajson.Allowlist(keys...)), ":"))
		}
	},
	"DecycleGraph": func(t testing.TB, n int) func() {
		nodes := make([]*link, n)
		for i := range nodes {
			nodes[i] = new(link)
			nodes[i].Next = nodes[i/2]
		}
		return func() { require.Equal(t, n, strings.Count(mustStringify(t, nodes, ecmajson.Decycle()), "$ref")) }
	},
}

func TestMemoryGrowsInStepWithSize(t *testing.T) {
	n := scaled(2000, 200)
	runEach(t, growthCases, func(t *testing.T, prepare growthCase) {
		small, large := bytesAllocatedBy(prepare(t, n)), bytesAllocatedBy(prepare(t, 10*n))
		assert.Less(t, large, 40*small, "ten times is linear, and a hundred times quadratic")
	})
}

// BenchmarkGrowth runs each case at two sizes. Growth is linear where ns/item
// stays about level, and quadratic where it rises tenfold.
func BenchmarkGrowth(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(growthCases)) {
		for _, n := range []int{30_000, 300_000} {
			b.Run(fmt.Sprintf("%s/n=%d", name, n), func(b *testing.B) {
				job := growthCases[name](b, n)
				b.ReportAllocs()
				for b.Loop() {
					job()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/item")
			})
		}
	}
}
