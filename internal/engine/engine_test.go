package engine

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
)

// A server holds one Call for each client that it waits for. So what only some calls need
// belongs behind a pointer.
func TestACallIsSmall(t *testing.T) {
	require.LessOrEqual(t, int(unsafe.Sizeof(Call{})), 512)
}
