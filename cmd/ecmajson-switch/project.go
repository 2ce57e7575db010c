package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const (
	libraryPath = "github.com/ecmajson/ecmajson"
	v2Path      = libraryPath + "/jsonv2"
)

// A project is the module or workspace of the current folder.
type project struct {
	env        goEnv
	root       string
	withVendor bool
	modules    []*module
	// library has ecmajson's two packages and all that they import.
	library map[string]*listedPackage
}

type goEnv struct{ GOMOD, GOWORK, GOVERSION, GOEXPERIMENT, GOFLAGS, GOOS, GOARCH string }

type module struct {
	Path, Dir string
	// lacksRequirement marks a module that finds ecmajson only through its workspace.
	lacksRequirement bool
}

func openProject(withVendor bool) (*project, error) {
	envs, err := askGo[goEnv](nil, "env", "-json", "GOMOD", "GOWORK", "GOVERSION", "GOEXPERIMENT", "GOFLAGS", "GOOS", "GOARCH")
	if err != nil {
		return nil, err
	}
	p := &project{env: envs[0], root: filepath.Dir(envs[0].GOMOD), withVendor: withVendor}
	switch {
	case p.isWorkspace():
		p.root = filepath.Dir(p.env.GOWORK)
	case p.env.GOMOD == "" || p.env.GOMOD == os.DevNull:
		return nil, errors.New("there is no go.mod in this folder or above it")
	}
	if strings.HasPrefix(p.env.GOVERSION, "go1.26") && slices.Contains(strings.Split(p.env.GOEXPERIMENT, ","), "jsonv2") {
		return nil, errors.New("on Go 1.26 with GOEXPERIMENT=jsonv2, ecmajson does not write what encoding/json writes; use Go 1.27, or turn the experiment off")
	}
	p.library, err = p.listPackages(p.ownBuild(), libraryPath, v2Path)
	if err != nil {
		// The go command fails like this if go.mod replaces the library but does not require it.
		if strings.Contains(err.Error(), "found "+libraryPath) {
			err = p.errNotFound(libraryPath)
		}
		return nil, err
	}
	if withVendor && !exists(p.vendorList()) {
		if !p.finds(libraryPath) {
			return nil, p.errNotFound(libraryPath)
		}
		return nil, fmt.Errorf("there is no vendor folder; run: %s", p.vendorCommand())
	}
	p.modules, err = askGo[*module](nil, "list", p.modFlag(), "-m", "-json")
	return p, err
}

// requireLibrary checks that the go command finds what the switched files will import.
func (p *project) requireLibrary(files []*file) error {
	for _, path := range []string{libraryPath, v2Path} {
		imports := func(f *file) bool { return bytes.Contains(f.switched, []byte(path)) }
		if !p.finds(path) && slices.ContainsFunc(files, imports) {
			return p.errNotFound(path)
		}
	}
	return nil
}

func (p *project) finds(path string) bool {
	return p.library[path] != nil && !p.library[path].Incomplete
}

func (p *project) errNotFound(path string) error {
	advice := "go get -tool " + libraryPath + "/cmd/ecmajson-switch"
	if p.withVendor || exists(p.vendorList()) {
		advice += " && " + p.vendorCommand()
	}
	return fmt.Errorf("the go command does not find %s, or something that it imports; run: %s", path, advice)
}

func (p *project) isWorkspace() bool {
	return p.env.GOWORK != "" && p.env.GOWORK != "off"
}

func (p *project) vendorList() string {
	return filepath.Join(p.root, "vendor", "modules.txt")
}

func (p *project) vendorCommand() string {
	if p.isWorkspace() {
		return "go work vendor"
	}
	return "go mod vendor"
}

// modFlag says where the go command looks for dependencies. It overrides a
// -mod=mod in GOFLAGS, under which listing packages could rewrite go.mod.
func (p *project) modFlag() string {
	asksForCache := strings.Contains(p.env.GOFLAGS, "-mod=mod") || strings.Contains(p.env.GOFLAGS, "-mod=readonly")
	if exists(p.vendorList()) && (p.withVendor || !asksForCache) {
		return "-mod=vendor"
	}
	return "-mod=readonly"
}

// askGo runs the go command with env added to its environment, and decodes the values that it prints.
func askGo[T any](env []string, args ...string) ([]T, error) {
	var complaint strings.Builder
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), env...), &complaint
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, strings.TrimSpace(complaint.String()))
	}
	var values []T
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var value T
		err := decoder.Decode(&value)
		if err != nil {
			return nil, fmt.Errorf("reading the output of go %s: %w", args[0], err)
		}
		values = append(values, value)
	}
	return values, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// shortPath returns path as seen from the current folder.
func shortPath(path string) string {
	here, _ := os.Getwd() // If this fails, so does Rel.
	short, err := filepath.Rel(here, path)
	if err != nil {
		return path
	}
	return short
}
