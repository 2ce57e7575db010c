package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

// A program is the packages of one build. It is checked with go/types, which unlike the
// compiler needs neither files on disk nor a C compiler for another platform.
type program struct {
	build    build
	packages map[string]*listedPackage
	// library is kept apart, as only a switched file may lead to it.
	library   map[string]*listedPackage
	positions *token.FileSet
	checked   map[string]*types.Package

	// switched has the new content of files, by their paths.
	switched map[string][]byte
	errors   []typeError
}

type typeError struct {
	path    string
	line    int
	message string
}

// isSame allows for a switch, which can move an import to another line, or change the names in a message.
func (e typeError) isSame(other typeError) bool {
	return e.path == other.path && (e.line == other.line || e.message == other.message)
}

func newProgram(b build, packages, library map[string]*listedPackage) *program {
	return &program{
		build: b, packages: packages, library: library,
		positions: token.NewFileSet(), checked: map[string]*types.Package{"unsafe": types.Unsafe},
	}
}

// check returns the errors that the program would have with these files switched.
func (p *program) check(files []*file) []typeError {
	p.errors, p.switched = nil, map[string][]byte{}
	for _, f := range files {
		p.switched[f.path] = f.switched
	}
	// No switch reaches the standard library or ours, so they are checked once.
	maps.DeleteFunc(p.checked, func(id string, _ *types.Package) bool { return !p.isFixed(id) })
	for _, id := range slices.Sorted(maps.Keys(p.packages)) {
		// The go command generates the main package of a test.
		if !p.isFixed(id) && !strings.HasSuffix(id, ".test") {
			p.load(id)
		}
	}
	return p.errors
}

func (p *program) isFixed(id string) bool {
	return p.library[id] != nil || p.packages[id] != nil && p.packages[id].Standard
}

// load checks a package, or returns nil if it is missing or imports itself. The id
// is its import path, followed by the name of a test if it is compiled anew for that.
func (p *program) load(id string) *types.Package {
	checked, seen := p.checked[id]
	listed := cmp.Or(p.packages[id], p.library[id])
	if seen || listed == nil {
		return checked
	}
	p.checked[id] = nil
	_, architecture, _ := strings.Cut(p.build.platform, "/")
	config := types.Config{
		Importer:         importer{p, listed},
		Sizes:            types.SizesFor("gc", architecture),
		FakeImportC:      true,
		IgnoreFuncBodies: p.isFixed(id),
		Error: func(err error) {
			found, ok := err.(types.Error)
			if ok && !p.isFixed(id) {
				at := p.positions.PositionFor(found.Pos, false)
				p.errors = append(p.errors, typeError{at.Filename, at.Line, found.Msg})
			}
		},
	}
	path, _, _ := strings.Cut(id, " ")
	p.checked[id], _ = config.Check(path, p.positions, p.parse(listed), nil) // Config.Error has had the errors.
	return p.checked[id]
}

func (p *program) parse(listed *listedPackage) []*ast.File {
	var files []*ast.File
	for _, name := range slices.Concat(listed.GoFiles, listed.CgoFiles) {
		path := filepath.Join(listed.Dir, name)
		var source any // If it is nil, the parser reads the file.
		if p.switched[path] != nil {
			source = p.switched[path]
		}
		// A file that does not parse is never switched, so it has the same errors before and after.
		syntax, _ := parser.ParseFile(p.positions, path, source, parser.SkipObjectResolution)
		if syntax != nil {
			files = append(files, syntax)
		}
	}
	return files
}

// An importer finds the imports of one package.
type importer struct {
	program *program
	from    *listedPackage
}

func (i importer) Import(path string) (*types.Package, error) {
	found := i.program.load(cmp.Or(i.from.ImportMap[path], path))
	if found == nil {
		return nil, fmt.Errorf("no package %s", path)
	}
	return found, nil
}
