//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package jsonv2_test

import (
	"encoding/json/v2"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/jsonv2"
)

func openExportData(path string) (io.ReadCloser, error) {
	file, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(file)))
}

func TestEveryNameIsHereWithTheSameType(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", openExportData)
	load := func(path string) (*types.Scope, []string) {
		p, err := packages.Import(path)
		require.NoError(t, err)
		return p.Scope(), slices.DeleteFunc(p.Scope().Names(), func(name string) bool { return !token.IsExported(name) })
	}
	theirs, names := load("encoding/json/v2")
	ours, ourNames := load("github.com/ecmajson/ecmajson/jsonv2")
	require.Contains(t, names, "Marshal")
	require.Equal(t, names, ourNames)
	for _, name := range names {
		want, got := theirs.Lookup(name), ours.Lookup(name)
		assert.IsType(t, want, got)
		assert.True(t, types.Identical(want.Type(), got.Type()), "want %v, got %v", want, got)
	}
	assert.Same(t, json.ErrUnknownName, jsonv2.ErrUnknownName)
}
