package main

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A type that did not fit its workload would drop most of the text, and leave little to time.
func TestEachWorkloadHasATypeThatKeepsIt(t *testing.T) {
	for _, w := range workload.Switched() {
		value, err := w.Value()
		require.NoError(t, err, w.Name)
		text, err := json.Marshal(value)
		require.NoError(t, err, w.Name)
		_, output, err := load(w.Name, text)
		require.NoError(t, err, w.Name)
		require.InEpsilon(t, len(text), len(output), 0.05, w.Name)
	}
}
