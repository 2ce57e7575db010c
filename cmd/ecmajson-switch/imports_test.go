package main

import (
	"go/format"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// In these cases LIB stands for the library's path.
var importCases = map[string]struct{ before, after string }{
	"single":       {`import "encoding/json"`, `import json "LIB"`},
	"v2":           {`import "encoding/json/v2"`, `import json "LIB/jsonv2"`},
	"named":        {`import std "encoding/json"`, `import std "LIB"`},
	"dot":          {`import . "encoding/json"`, `import . "LIB"`},
	"blank":        {`import _ "encoding/json"`, `import _ "encoding/json"`},
	"raw string":   {"import `encoding/json`", "import json `LIB`"},
	"other paths":  {`import ("encoding/json/jsontext"; "x/encoding/json")`, `import ("encoding/json/jsontext"; "x/encoding/json")`},
	"not imports":  {"// import \"encoding/json\"\nconst s = \"encoding/json\"", "// import \"encoding/json\"\nconst s = \"encoding/json\""},
	"two of them":  {"import \"encoding/json\"\nimport v2 \"encoding/json/v2\"", "import json \"LIB\"\nimport v2 \"LIB/jsonv2\""},
	"on one line":  {`import ("encoding/json"; "fmt")`, `import ("fmt"; json "LIB")`},
	"shared line":  {"import (\n\"encoding/json\"; \"fmt\" // why\n)", "import (\n\"fmt\"; json \"LIB\" // why\n)"},
	"not in order": {"import (\n\t\"os\"\n\t\"encoding/json\"\n\t\"fmt\"\n)", "import (\n\t\"os\"\n\tjson \"LIB\"\n\t\"fmt\"\n)"},
	"in order": {
		"import (\n\t\"encoding/json\" // why\n\t\"fmt\"\n\t\"os\"\n\n\t\"a.example/b\"\n)",
		"import (\n\t\"fmt\"\n\tjson \"LIB\" // why\n\t\"os\"\n\n\t\"a.example/b\"\n)",
	},
	"in order, but not formatted": {
		"import (\n  \"encoding/json\"   /* why */\n  \"fmt\"\n)\nvar x=1",
		"import (\n  \"fmt\"\n  json \"LIB\"   /* why */\n)\nvar x=1",
	},
	"two comments on a line": {
		"import (\n  \"encoding/json\" /* a*b **/ // why\n  \"fmt\"\n)",
		"import (\n  \"fmt\"\n  json \"LIB\" /* a*b **/ // why\n)",
	},
	"a comment ends the group": {
		"import (\n\t\"encoding/json\"\n\t// why\n\t\"fmt\"\n)",
		"import (\n\tjson \"LIB\"\n\t// why\n\t\"fmt\"\n)",
	},
	"aligned comments": {
		"import (\n\t\"encoding/json\" // a\n\t\"fmt\"           // b\n)",
		"import (\n\t\"fmt\"                               // b\n\tjson \"LIB\" // a\n)",
	},
	"line directive": {
		"//line x.y:90\nimport (\n\t\"encoding/json\"\n\t\"fmt\"\n)",
		"//line x.y:90\nimport (\n\t\"fmt\"\n\tjson \"LIB\"\n)",
	},
}

func switchText(t *testing.T, source string) string {
	syntax, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments)
	require.NoError(t, err)
	return string(switchImports([]byte(source), syntax))
}

func isFormatted(source string) bool {
	formatted, err := format.Source([]byte(source))
	return err == nil && string(formatted) == source
}

func TestEachFormOfImport(t *testing.T) {
	encodings := map[string]func(string) string{
		"LF":              func(s string) string { return s },
		"CRLF":            func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
		"byte-order mark": func(s string) string { return "\ufeff" + s },
		"no last newline": strings.TrimSpace,
	}
	for name, c := range importCases {
		before := "package p\n\n" + c.before + "\n"
		after := "package p\n\n" + strings.ReplaceAll(c.after, "LIB", libraryPath) + "\n"
		assert.Equal(t, isFormatted(before), isFormatted(after), "%s: gofmt disagrees with the case", name)
		for encoding, encode := range encodings {
			assert.Equal(t, encode(after), switchText(t, encode(before)), "%s, %s", name, encoding)
			assert.Equal(t, encode(after), switchText(t, encode(after)), "%s, %s, again", name, encoding)
		}
	}
}
