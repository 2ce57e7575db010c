package recode

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/wire"
)

// eachPublicDocument runs a benchmark on each JSON document that comes with Go.
func eachPublicDocument(b *testing.B, run func(b *testing.B, text []byte)) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(b, err)
	paths, err := filepath.Glob(filepath.Join(string(bytes.TrimSpace(root)), "src/encoding/json/internal/jsontest/*/*.json.zst"))
	require.NoError(b, err)
	if _, err := exec.LookPath("zstd"); err != nil || len(paths) == 0 {
		b.Skip("this needs the program zstd and a Go installation with its test data")
	}
	for _, path := range paths {
		text, err := exec.Command("zstd", "-dc", path).Output()
		require.NoError(b, err)
		b.Run(strings.TrimSuffix(filepath.Base(path), ".json.zst"), func(b *testing.B) { run(b, text) })
	}
}

func benchmarkAppend(b *testing.B, text string, canonical bool) {
	o := optionsFor(wire.Escapes{})
	o.Canonical, o.RoundBigIntegers = canonical, true
	var e Encoder
	out, result := e.Append(nil, text, nil, 0, o)
	require.Equal(b, NoFault, result.Fault)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		out, _ = e.Append(out[:0], text, nil, 0, o)
	}
}

func BenchmarkCanonical(b *testing.B) {
	eachPublicDocument(b, func(b *testing.B, text []byte) { benchmarkAppend(b, string(text), true) })
}

func BenchmarkPropertyOrder(b *testing.B) {
	eachPublicDocument(b, func(b *testing.B, text []byte) { benchmarkAppend(b, string(text), false) })
}

func BenchmarkShort(b *testing.B) {
	b.Run("number", func(b *testing.B) { benchmarkAppend(b, `12.5`, false) })
	b.Run("string", func(b *testing.B) { benchmarkAppend(b, `"ready"`, false) })
	b.Run("object", func(b *testing.B) { benchmarkAppend(b, `{"unit":"EUR","amount":12.5}`, true) })
}
