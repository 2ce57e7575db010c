package workload

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCellsHoldAsManyValuesAsTheySay(t *testing.T) {
	serial := 0
	cells := keyAndScalarCells("marked", func(*generator) string {
		serial++
		return "@" + string(rune('一'+serial))
	})
	require.Len(t, cells, len(Places()))
	for _, w := range cells {
		assert.Equal(t, w.Cell.Count, bytes.Count(encode(t, w.Value), []byte("@")), w.Name)
	}
}

func TestOnlyDocumentsHaveTheMaskedKey(t *testing.T) {
	key, err := json.Marshal(MaskedKey)
	require.NoError(t, err)
	for _, w := range Matrix() {
		assert.Equal(t, w.Cell.Place == placeDocuments, bytes.Contains(encode(t, w.Value), append(key, ':')), w.Name)
	}
}
