package wire

import (
	"encoding/base64"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// checkBase64 holds each kernel to encoding/base64, and to the room that
// AppendBase64 reserves.
func checkBase64(t *testing.T, data string) {
	want := guard + base64.StdEncoding.EncodeToString([]byte(data))
	room := guardSize + len(data)/3*4 + 4
	onEachCPU(func() {
		guarded := append(make([]byte, room), guard...)
		copy(guarded, guard)
		require.Equal(t, want, string(AppendBase64(guarded[:guardSize:room], data)))
		require.Equal(t, guard, string(guarded[room:]))
	})
}

func TestBase64OfEveryLength(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for length := range 400 {
		data := make([]byte, length)
		_, err := random.Read(data)
		require.NoError(t, err)
		checkBase64(t, string(data))
	}
}
