package main

import (
	"errors"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/node"
)

func TestMain(m *testing.M) {
	exitIfChild()
	os.Exit(m.Run())
}

// startNode returns nil if Node is not installed.
func startNode(tb testing.TB) *node.Process {
	tb.Helper()
	js, err := node.Start()
	if errors.Is(err, node.ErrNotInstalled) {
		return nil
	}
	require.NoError(tb, err)
	tb.Cleanup(func() { assert.NoError(tb, js.Close()) })
	return js
}
