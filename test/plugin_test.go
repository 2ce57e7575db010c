//go:build linux && amd64 && cgo

package ecmajson_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/oracle"
)

// pluginSource encodes the JSON in its host's last argument again, and prints it.
const pluginSource = `package main

import (
	"os"

	json "github.com/ecmajson/ecmajson"
)

func init() {
	var v any
	if err := json.Unmarshal([]byte(os.Args[2]), &v); err != nil {
		panic(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(v); err != nil {
		panic(err)
	}
}
`

const hostSource = `package main

import (
	"os"
	"plugin"
)

func main() {
	if _, err := plugin.Open(os.Args[1]); err != nil {
		panic(err)
	}
}
`

// For a plugin, the assembler rewrites every instruction that reads a global variable.
func TestKernelsWorkInAPlugin(t *testing.T) {
	oracle.SkipIfSlowTestsAreOff(t)
	build := func(name, source, mode string) string {
		file := filepath.Join(t.TempDir(), name)
		require.NoError(t, os.WriteFile(file+".go", []byte(source), 0o600))
		mustRun(t, exec.Command("go", "build", "-buildmode="+mode, "-o", file, file+".go"))
		return file
	}
	want, err := json.Marshal([]any{
		12, -1234567890123, 0.25, -5726.08, 0.000123456789, true, nil, "plain",
		strings.Repeat("é\u2028世\u2029a", 40),
		map[string]any{"b": 10, "a": 1.5, "c": []any{}},
	})
	require.NoError(t, err)
	got, err := exec.Command(build("host", hostSource, "exe"), build("plugin", pluginSource, "plugin"), string(want)).CombinedOutput()
	require.NoError(t, err, "%s", got)
	assert.Equal(t, string(want)+"\n", string(got))
}
