package memory

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestGroupLimitIsTheLowestOnTheWayUp(t *testing.T) {
	file := func(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text + "\n")} }
	assert.EqualValues(t, int64(unlimited), groupLimit(fstest.MapFS{}))
	assert.EqualValues(t, 500, groupLimit(fstest.MapFS{
		"proc/self/cgroup":             file("0::/a/b"),
		"sys/fs/cgroup/a/b/memory.max": file("max"),
		"sys/fs/cgroup/a/memory.max":   file("500"),
		"sys/fs/cgroup/memory.max":     file("900"),
	}))
	assert.EqualValues(t, 700, groupLimit(fstest.MapFS{
		"proc/self/cgroup":                           file("5:cpu:/\n4:memory:/seen/only/outside"),
		"sys/fs/cgroup/memory/memory.limit_in_bytes": file("700"),
	}))
}

func TestGrowthKeepsTheContentAndHeedsTheLimit(t *testing.T) {
	var b Buffer
	defer b.Free()
	require.NoError(t, b.Grow(4))
	copy(b.Bytes, "text")
	for _, size := range []int{1000, large, 20 * large} {
		require.NoError(t, b.Grow(size))
		require.GreaterOrEqual(t, len(b.Bytes), size)
	}

	original, limit := maxData, currentUsage().data+spareMemory+10*large
	defer func() { maxData = original }()
	maxData = func() int64 { return limit }
	assert.ErrorIs(t, b.Grow(100*large), ErrExhausted)
	assert.ErrorIs(t, PrepareHeap(100*large), ErrExhausted)
	assert.Equal(t, "text", string(b.Bytes[:4]))
}
