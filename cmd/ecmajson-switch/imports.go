package main

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/format"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var replacements = map[string]string{"encoding/json": libraryPath, "encoding/json/v2": v2Path}

// lineTail matches the rest of a line that holds nothing but comments.
var lineTail = regexp.MustCompile(`^((?:[ \t]*/\*(?:[^\r\n*]|\*+[^\r\n*/])*\*+/)*[ \t]*(?://[^\r\n]*)?)\r?\n`)

// An importSpec is one import, cut out of its declaration.
type importSpec struct {
	name, path string
	// before is the text since the previous import, and comment the rest of the line.
	before, text, comment string
	endsLine              bool
}

// switchImports returns the source with its imports replaced.
func switchImports(source []byte, syntax *ast.File) []byte {
	offset := func(pos token.Pos) int { return int(pos - syntax.FileStart) }
	// Going backwards keeps the offsets of the earlier declarations valid.
	for _, declaration := range slices.Backward(syntax.Decls) {
		imports, ok := declaration.(*ast.GenDecl)
		if !ok || imports.Tok != token.IMPORT {
			continue
		}
		start, end := offset(imports.Pos()), offset(imports.End())
		old := string(source[start:end])
		specs, rest := splitImports(old, imports)
		var text strings.Builder
		for _, spec := range switchSpecs(specs) {
			text.WriteString(spec.before + spec.text + spec.comment)
		}
		text.WriteString(rest)
		switched := text.String()
		// The comments that gofmt had aligned must be aligned again.
		if switched != old && gofmt(old) == old {
			switched = gofmt(switched)
		}
		source = slices.Concat(source[:start], []byte(switched), source[end:])
	}
	return source
}

// splitImports cuts the text of a declaration into its imports and what follows the last.
func splitImports(text string, declaration *ast.GenDecl) (specs []importSpec, rest string) {
	done := 0
	for _, node := range declaration.Specs {
		syntax := node.(*ast.ImportSpec)
		start, end := int(syntax.Pos()-declaration.Pos()), int(syntax.End()-declaration.Pos())
		spec := importSpec{before: text[done:start], text: text[start:end]}
		spec.path, _ = strconv.Unquote(syntax.Path.Value) // The parser has checked it.
		if syntax.Name != nil {
			spec.name = syntax.Name.Name
		}
		tail := lineTail.FindStringSubmatch(text[end:])
		if tail != nil {
			spec.comment, spec.endsLine = tail[1], true
		}
		specs, done = append(specs, spec), end+len(spec.comment)
	}
	return specs, text[done:]
}

// switchSpecs works group by group, since gofmt sorts only the imports on consecutive lines.
func switchSpecs(specs []importSpec) []importSpec {
	for rest := specs; len(rest) > 0; {
		size := 1
		for size < len(rest) && strings.Count(rest[size].before, "\n") <= 1 {
			size++
		}
		group := rest[:size]
		wasSorted := slices.IsSortedFunc(group, compareImports)
		for i := range group {
			group[i].replace()
		}
		if wasSorted {
			sortGroup(group)
		}
		rest = rest[size:]
	}
	return specs
}

func (s *importSpec) replace() {
	path, ok := replacements[s.path]
	if !ok || s.name == "_" {
		return
	}
	quote := s.text[len(s.text)-1:]
	opening := strings.LastIndex(s.text[:len(s.text)-1], quote)
	s.path, s.text = path, s.text[:opening]+quote+path+quote
	if s.name == "" {
		s.name, s.text = "json", "json "+s.text
	}
}

// sortGroup moves the imports, and leaves the space between them in place. It moves
// their comments too, unless one could come to stand before other code on its line.
func sortGroup(group []importSpec) {
	sharesLine := slices.ContainsFunc(group, func(s importSpec) bool { return !s.endsLine })
	for i, spec := range slices.SortedStableFunc(slices.Values(group), compareImports) {
		group[i].text = spec.text
		if !sharesLine {
			group[i].comment = spec.comment
		}
	}
}

func compareImports(a, b importSpec) int {
	return cmp.Or(cmp.Compare(a.path, b.path), cmp.Compare(a.name, b.name))
}

// gofmt formats a declaration, and keeps the kind of its line ends.
func gofmt(declaration string) string {
	const header = "package p\n\n"
	formatted, err := format.Source([]byte(header + declaration))
	if err != nil {
		return declaration
	}
	formatted = bytes.TrimSpace(formatted[len(header):])
	if strings.Contains(declaration, "\r\n") {
		return strings.ReplaceAll(string(formatted), "\n", "\r\n")
	}
	return string(formatted)
}
