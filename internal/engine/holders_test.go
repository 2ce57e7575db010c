//go:build !race

// Under the race detector sync.Pool drops items at random, so no count of allocations holds.

package engine_test

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// Reading the stack allocates, which is how this test sees it. It is not in package test,
// where the Configs of other tests rename every struct.
func TestGetReadsTheStackOnlyForARenamedStructDuringACall(t *testing.T) {
	type kept struct {
		N int `json:"n"`
	}
	type renamed struct{ N int }
	allocations := func(holder any) float64 { return testing.AllocsPerRun(200, func() { ecmajson.Get(holder, "none") }) }
	holders := []any{&kept{}, map[string]int{}, &renamed{}}
	var before, during []float64
	for _, holder := range holders {
		before = append(before, allocations(holder))
	}
	config := ecmajson.JS(ecmajson.Names(ecmajson.SnakeCase), ecmajson.Replacer(func(any, string, any) (any, error) {
		during = []float64{allocations(holders[0]), allocations(holders[1]), allocations(holders[2])}
		return nil, nil
	}))
	_, err := config.Marshal(&renamed{})
	require.NoError(t, err)
	assert.Equal(t, before[:2], during[:2])
	assert.Greater(t, during[2], before[2])
	assert.Equal(t, before[2], allocations(holders[2]))
	runtime.KeepAlive(config)
}
