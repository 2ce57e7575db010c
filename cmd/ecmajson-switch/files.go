package main

import (
	"bytes"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A file is a source file that mentions encoding/json or ToJSON, or that cannot be read.
type file struct {
	path     string
	module   *module
	info     fs.FileInfo
	original []byte
	// switched is the new content, or nil if the file is to stay as it is.
	switched []byte
	// problem says why a file that should be switched is not.
	problem error
	// generated marks a file that would be switched, had a person written it.
	generated bool
}

// withdraw gives up switching the file.
func (f *file) withdraw(problem error) {
	f.switched, f.problem = nil, problem
}

// pending returns the files that are to be switched.
func pending(files []*file) []*file {
	return slices.DeleteFunc(slices.Clone(files), func(f *file) bool { return f.switched == nil })
}

// A folder holds the source of one package.
type folder struct {
	path     string
	module   *module
	vendored bool
}

// readFiles reads the folders itself, because the go command lists only the packages of one platform.
func (p *project) readFiles() ([]*file, error) {
	folders, err := p.vendoredFolders()
	if err != nil {
		return nil, err
	}
	for _, m := range p.modules {
		own, err := p.ownFolders(m)
		if err != nil {
			return nil, err
		}
		folders = append(folders, own...)
	}
	// A switched import in what the library imports would be an import cycle.
	inLibrary := map[string]bool{}
	for _, listed := range p.library {
		inLibrary[listed.Dir] = true
	}
	var files []*file
	for _, folder := range folders {
		if folder.module.Path == libraryPath || inLibrary[folder.path] {
			continue
		}
		entries, err := os.ReadDir(folder.path)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || isHidden(entry.Name()) || filepath.Ext(entry.Name()) != ".go" {
				continue
			}
			f := &file{path: filepath.Join(folder.path, entry.Name()), module: folder.module}
			f.problem = f.read(folder.vendored)
			if f.problem != nil || f.original != nil {
				files = append(files, f)
			}
		}
	}
	return files, nil
}

func (f *file) read(vendored bool) (err error) {
	f.info, err = os.Lstat(f.path)
	if err != nil {
		return err
	}
	source, err := os.ReadFile(f.path)
	if err != nil || !bytes.Contains(source, []byte("encoding/json")) && !bytes.Contains(source, []byte("ToJSON")) {
		return err
	}
	f.original = source
	syntax, err := parser.ParseFile(token.NewFileSet(), shortPath(f.path), source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	switched := switchImports(source, syntax)
	switch {
	case bytes.Equal(switched, source):
	case !vendored && ast.IsGenerated(syntax):
		f.generated = true
	case !f.info.Mode().IsRegular():
		return errors.New("it is a symbolic link, and other programs may use the file that it leads to")
	default:
		f.switched = switched
	}
	return nil
}

// ownFolders returns those that the pattern ./... would search in the module.
func (p *project) ownFolders(m *module) ([]folder, error) {
	type directive struct{ Path string }
	goMods, err := askGo[struct{ Require, Ignore []directive }](nil, "mod", "edit", "-json", filepath.Join(m.Dir, "go.mod"))
	if err != nil {
		return nil, err
	}
	m.lacksRequirement = !slices.Contains(goMods[0].Require, directive{libraryPath})

	var folders []folder
	err = fs.WalkDir(os.DirFS(m.Dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		path := filepath.Join(m.Dir, name)
		// A path that starts with "./" is ignored at the module's root, and any other at every depth.
		ignores := func(d directive) bool { return strings.HasSuffix("/./"+name, "/"+strings.Trim(d.Path, "/")) }
		// Below the root, a folder called vendor may be an ordinary package. Only the folders in it are skipped.
		isInVendor := filepath.Base(filepath.Dir(name)) == "vendor"
		isForeign := entry.Name() == "testdata" || name == "vendor" || isInVendor || exists(filepath.Join(path, "go.mod"))
		if name != "." && (isForeign || isHidden(entry.Name()) || slices.ContainsFunc(goMods[0].Ignore, ignores)) {
			return fs.SkipDir
		}
		folders = append(folders, folder{path: path, module: m})
		return nil
	})
	return folders, err
}

// vendoredFolders reads modules.txt, where the packages of each module follow a line "# module version".
func (p *project) vendoredFolders() ([]folder, error) {
	if !p.withVendor {
		return nil, nil
	}
	list, err := os.ReadFile(p.vendorList())
	var folders []folder
	current := &module{}
	for line := range strings.Lines(string(list)) {
		words := strings.Fields(line)
		switch {
		case len(words) > 1 && words[0] == "#":
			current = &module{Path: words[1]}
		case len(words) == 1 && !strings.HasPrefix(line, "#"):
			folders = append(folders, folder{path: filepath.Join(p.root, "vendor", words[0]), module: current, vendored: true})
		}
	}
	return folders, err
}

// isHidden reports whether the go command passes over a file or folder of this name.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_")
}
