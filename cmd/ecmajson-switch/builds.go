package main

import (
	gobuild "go/build"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A build is a choice of the platform and tags that decide which files are compiled.
type build struct {
	platform, tags string
	noCgo          bool
}

var otherPlatforms = strings.Fields(`linux/amd64 windows/amd64 darwin/arm64 linux/arm64 linux/386 linux/arm linux/riscv64
	linux/ppc64le linux/s390x windows/arm64 windows/386 darwin/amd64 freebsd/amd64 openbsd/amd64 netbsd/amd64 dragonfly/amd64
	illumos/amd64 aix/ppc64 plan9/amd64 android/arm64 ios/arm64 js/wasm wasip1/wasm`)

var (
	// Every other name of the library is an alias or has the same signature. So a switch can
	// break only the uses of Encoder, and a dot import, which now brings in more names.
	mayBreak       = regexp.MustCompile("\\.(New)?Encoder\\b|\\.\\s*[\"`]encoding/json")
	mayHaveToJSON  = regexp.MustCompile(`\)\s*ToJSON\([^)]`)
	constraintLine = regexp.MustCompile(`(?m)^//go:build (.*)`)
	constraintTag  = regexp.MustCompile(`[\w.]+`)
)

// A listedPackage is what "go list" says about a package.
type listedPackage struct {
	ImportPath, Dir      string
	GoFiles, CgoFiles    []string
	ImportMap            map[string]string
	Standard, Incomplete bool
}

func (p *project) ownBuild() build {
	return build{platform: p.env.GOOS + "/" + p.env.GOARCH}
}

// listPrograms returns the project's packages and tests as this machine builds them,
// and again for each other build that has a file which needs checking.
func (p *project) listPrograms(files []*file) ([]*program, error) {
	type target struct {
		build    build
		patterns []string
	}
	targets := []target{{p.ownBuild(), []string{"work"}}}
	for _, f := range files {
		if !mayBreak.Match(f.original) && !mayHaveToJSON.Match(f.original) {
			continue
		}
		b, ok := p.buildWith(f)
		i := slices.IndexFunc(targets, func(t target) bool { return t.build == b })
		switch {
		case !ok:
		case b.tags == "ignore": // By custom, such a file is a program of its own.
			targets = append(targets, target{b, []string{f.path}})
		case i < 0:
			targets = append(targets, target{b, []string{"work", filepath.Dir(f.path)}})
		case !slices.Contains(targets[i].patterns, filepath.Dir(f.path)):
			targets[i].patterns = append(targets[i].patterns, filepath.Dir(f.path))
		}
	}

	var programs []*program
	for _, t := range targets {
		if t.build.tags == "ignore" {
			t.build.tags = "" // A file that is named is built whatever its tags.
		}
		packages, err := p.listPackages(t.build, append([]string{"-test"}, t.patterns...)...)
		if err != nil {
			return nil, err
		}
		library, err := p.listPackages(t.build, libraryPath, v2Path)
		if err != nil {
			return nil, err
		}
		programs = append(programs, newProgram(t.build, packages, library))
	}
	return programs, nil
}

// buildWith looks for a build that has the file. There is none if it needs another version of Go.
func (p *project) buildWith(f *file) (build, bool) {
	var tags []string
	line := constraintLine.FindSubmatch(f.original)
	if line != nil {
		tags = constraintTag.FindAllString(string(line[1]), -1)
		tags = slices.DeleteFunc(tags, func(tag string) bool { return strings.Contains(tag, ".") })
	}
	for _, chosen := range slices.Concat([]string{""}, tags, []string{strings.Join(tags, ",")}) {
		for _, platform := range append([]string{p.ownBuild().platform}, otherPlatforms...) {
			for _, noCgo := range []bool{false, true} {
				context := gobuild.Default
				context.GOOS, context.GOARCH, _ = strings.Cut(platform, "/")
				context.BuildTags, context.CgoEnabled = strings.Split(chosen, ","), !noCgo
				matches, _ := context.MatchFile(filepath.Split(f.path)) // A bad constraint matches no build.
				if matches {
					return build{platform, chosen, noCgo}, true
				}
			}
		}
	}
	return build{}, false
}

// listPackages returns the packages and all that they import, by their import paths.
func (p *project) listPackages(b build, args ...string) (map[string]*listedPackage, error) {
	system, architecture, _ := strings.Cut(b.platform, "/")
	env := []string{"GOOS=" + system, "GOARCH=" + architecture, "CGO_ENABLED=1"}
	if b.noCgo {
		env = append(env, "CGO_ENABLED=0")
	}
	command := []string{"list", p.modFlag(), "-e", "-deps", "-json=ImportPath,Dir,GoFiles,CgoFiles,ImportMap,Standard,Incomplete,Error"}
	if b.tags != "" {
		command = append(command, "-tags="+b.tags)
	}
	list, err := askGo[*listedPackage](env, append(command, args...)...)
	packages := map[string]*listedPackage{}
	for _, listed := range list {
		packages[listed.ImportPath] = listed
	}
	return packages, err
}
