package ecmajson_test

import (
	"fmt"
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These tests read the project's source files.

const modulePath = "github.com/ecmajson/ecmajson"

// layers lists the library's packages from the bottom up. A package may import only
// those on earlier lines. The root package is above them all.
var layers = [][]string{
	{"wire", "layout"},
	{"dialect", "marshalto", "keyorder", "selection"},
	{"failure", "fields", "ordered", "rules"},
	{"parse", "plan"},
	{"recode"},
	{"setup"},
	{"output", "v2compat"},
	{"entries"},
	{"steps"},
	{"emit"},
	{"walk"},
	{"engine"},
}

func layerOf(name string) int {
	return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, name) })
}

func TestImportsGoOneWay(t *testing.T) {
	folders, err := filepath.Glob("../internal/*")
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, folder := range folders {
		name := filepath.Base(folder)
		if name == "oracle" { // only tests use it
			continue
		}
		require.NotEqual(t, -1, layerOf(name), "add %s to the table of layers", name)
		for _, context := range []build.Context{toolchain(26), toolchain(28)} {
			pkg, err := context.ImportDir(folder, 0)
			require.NoError(t, err)
			for _, path := range pkg.Imports {
				if strings.HasPrefix(path, modulePath) {
					layer := layerOf(strings.TrimPrefix(path, modulePath+"/internal/"))
					assert.True(t, 0 <= layer && layer < layerOf(name), "%s may not import %s", name, path)
				}
			}
		}
	}
}

// A program that only encodes should not have to link a logger.
func TestOnlySlogjsonImportsSlog(t *testing.T) {
	folders, err := filepath.Glob("../internal/*")
	require.NoError(t, err)
	for _, folder := range append(folders, "..") {
		context := toolchain(28)
		pkg, err := context.ImportDir(folder, 0)
		require.NoError(t, err)
		assert.NotContains(t, pkg.Imports, "log/slog", folder)
	}
}

// toolchain describes Go 1.minor with the given experiments.
func toolchain(minor int, experiments ...string) build.Context {
	context := build.Context{GOOS: "linux", GOARCH: "amd64", Compiler: "gc", CgoEnabled: true, ToolTags: experiments}
	for release := 1; release <= minor; release++ {
		context.ReleaseTags = append(context.ReleaseTags, fmt.Sprint("go1.", release))
	}
	return context
}

// goFilesFor lists the files of all modules that a toolchain would compile.
func goFilesFor(t *testing.T, context build.Context) (files []string) {
	t.Helper()
	require.NoError(t, filepath.WalkDir("..", func(path string, entry fs.DirEntry, err error) error {
		// Maps are read directly only on the releases that are known, and that changes no byte.
		if err != nil || filepath.Ext(path) != ".go" || strings.HasPrefix(filepath.ToSlash(path), "../internal/layout/maps_") {
			return err
		}
		matches, err := context.MatchFile(filepath.Dir(path), entry.Name())
		if matches {
			files = append(files, filepath.ToSlash(path))
		}
		return err
	}))
	return files
}

// An experiment loses its build tag once it is the only behaviour. A release of ours
// that relied on the tag would then fall back to Go 1.26's rules, and could not be mended.
func TestGo128GetsTheFilesOfGo127(t *testing.T) {
	go127 := goFilesFor(t, toolchain(27, "goexperiment.jsonv2"))
	require.Contains(t, go127, "../internal/dialect/go127.go")
	require.NotContains(t, go127, "../internal/dialect/go126.go")
	assert.Equal(t, go127, goFilesFor(t, toolchain(28)))
	assert.Equal(t, go127, goFilesFor(t, toolchain(28, "goexperiment.jsonv2")))

	go126 := goFilesFor(t, toolchain(26))
	assert.Equal(t, go126, goFilesFor(t, toolchain(26, "goexperiment.jsonv2")))
	assert.Equal(t, go126, goFilesFor(t, toolchain(27)))
}
