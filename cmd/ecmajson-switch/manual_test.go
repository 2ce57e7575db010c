package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The program prints a dependency's value, and then the type of that dependency's encoder.
var recipeProgram = tree{
	"main.go": source("main", `import ("fmt"; "example.com/dep")

		func main() {
			text, err := json.Marshal(map[string]dep.Tags{"tags": {"a<b"}})
			fmt.Printf("%s %v\n%T", text, err, dep.Encoder)
		}`),
	"dep/go.mod": depGoMod,
	"dep/dep.go": source("dep", `var Encoder *json.Encoder

		type Tags []string

		func (t Tags) MarshalJSON() ([]byte, error) { return json.Marshal(map[string][]string{"all": t}) }`),
}

func TestTheManualsRecipeLeadsToARunningProgram(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles the library and the command anew")
	}
	page, err := os.ReadFile(filepath.Join(repository, "docs", "from-encoding-json.md"))
	require.NoError(t, err)
	recipe := regexp.MustCompile("(?s)```sh\n(.*?)```").FindSubmatch(page)
	require.NotNil(t, recipe)

	s := newSandbox(t, recipeProgram)
	// This repository and the module cache stand in for the network.
	cache := strings.TrimSpace(s.run(0, "go", "env", "GOMODCACHE"))
	s.env = append(s.env, "GOPROXY=file:///"+strings.TrimPrefix(cache, "/")+"/cache/download", "GONOSUMDB=*")
	s.run(0, "go", "mod", "init", "example.com/app")
	s.run(0, "go", "mod", "edit", "-replace", libraryPath+"="+repository, "-replace", "example.com/dep=./dep", "-require", "example.com/dep@v0.0.0")
	before := s.run(0, "go", "run", ".")
	require.Contains(t, before, "*json.Encoder")

	for line := range strings.Lines(string(recipe[1])) {
		commands, _, _ := strings.Cut(line, "#")
		for command := range strings.SplitSeq(commands, "&&") {
			words := strings.Fields(command)
			s.run(0, words[0], words[1:]...)
		}
	}
	assert.Equal(t, strings.Replace(before, "*json.", "*ecmajson.", 1), s.run(0, "go", "run", "."))
}
