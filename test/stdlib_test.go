package ecmajson_test

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// exportedNames reads the package-level names from the files of this build.
func exportedNames(t *testing.T, pkg *build.Package) []string {
	t.Helper()
	var names []string
	collect := func(idents ...*ast.Ident) {
		for _, ident := range idents {
			if ident.IsExported() {
				names = append(names, ident.Name)
			}
		}
	}
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(pkg.Dir, name), nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.File, *ast.GenDecl:
				return true
			case *ast.FuncDecl:
				if node.Recv == nil {
					collect(node.Name)
				}
			case *ast.TypeSpec:
				collect(node.Name)
			case *ast.ValueSpec:
				collect(node.Names...)
			}
			return false
		})
	}
	return names
}

func TestEveryNameOfEncodingJSONIsHere(t *testing.T) {
	theirs, err := build.Import("encoding/json", "", 0)
	if err != nil {
		t.Skipf("the source of encoding/json is not at hand: %v", err)
	}
	ours, err := build.ImportDir("..", 0)
	require.NoError(t, err)

	wanted := exportedNames(t, theirs)
	require.Contains(t, wanted, "Unmarshal")
	assert.Subset(t, exportedNames(t, ours), wanted)
}

func TestTypesAreEncodingJSONsOwn(t *testing.T) {
	for _, alias := range []reflect.Type{
		reflect.TypeFor[ecmajson.Decoder](),
		reflect.TypeFor[ecmajson.Delim](),
		reflect.TypeFor[ecmajson.InvalidUTF8Error](), //nolint:staticcheck // Old programs name it.
		reflect.TypeFor[ecmajson.InvalidUnmarshalError](),
		reflect.TypeFor[ecmajson.Marshaler](),
		reflect.TypeFor[ecmajson.MarshalerError](),
		reflect.TypeFor[ecmajson.Number](),
		reflect.TypeFor[ecmajson.RawMessage](),
		reflect.TypeFor[ecmajson.SyntaxError](),
		reflect.TypeFor[ecmajson.Token](),
		reflect.TypeFor[ecmajson.UnmarshalFieldError](), //nolint:staticcheck // Old programs name it.
		reflect.TypeFor[ecmajson.UnmarshalTypeError](),
		reflect.TypeFor[ecmajson.Unmarshaler](),
		reflect.TypeFor[ecmajson.UnsupportedTypeError](),
		reflect.TypeFor[ecmajson.UnsupportedValueError](),
	} {
		assert.Regexp(t, "^encoding/json", alias.PkgPath(), alias)
	}
}

func TestEncoderHasEveryMethodOfEncodingJSONs(t *testing.T) {
	for method := range reflect.TypeFor[*json.Encoder]().Methods() {
		_, ok := reflect.TypeFor[*ecmajson.Encoder]().MethodByName(method.Name)
		assert.True(t, ok, method.Name)
	}
}

func TestForwardsGiveEncodingJSONsResults(t *testing.T) {
	for _, text := range []string{`{ "a" : [1, "<"] }`, `{"a":`} {
		src := []byte(text)
		assert.Equal(t, json.Valid(src), ecmajson.Valid(src))

		var theirValue, ourValue any
		assert.Equal(t, json.Unmarshal(src, &theirValue), ecmajson.Unmarshal(src, &ourValue))
		assert.Equal(t, theirValue, ourValue)

		theirValue, ourValue = nil, nil
		assert.Equal(t,
			json.NewDecoder(strings.NewReader(text)).Decode(&theirValue),
			ecmajson.NewDecoder(strings.NewReader(text)).Decode(&ourValue))
		assert.Equal(t, theirValue, ourValue)

		var theirs, ours bytes.Buffer
		assert.Equal(t, json.Compact(&theirs, src), ecmajson.Compact(&ours, src))
		assert.Equal(t, json.Indent(&theirs, src, ">", "\t"), ecmajson.Indent(&ours, src, ">", "\t"))
		json.HTMLEscape(&theirs, src)
		ecmajson.HTMLEscape(&ours, src)
		assert.Equal(t, theirs.String(), ours.String())
	}
}
