package ecmajson_test

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// corpusFiles reads the JSON files of one folder of public test files, by name.
func corpusFiles(t *testing.T, folder string) map[string][]byte {
	t.Helper()
	root := os.Getenv("ECMAJSON_CORPUS")
	if root == "" {
		t.Skip("ECMAJSON_CORPUS is unset; it names the folder that holds " + folder)
	}
	paths, err := filepath.Glob(filepath.Join(root, folder, "*.json"))
	require.NoError(t, err)
	require.NotEmpty(t, paths, "ECMAJSON_CORPUS has no %s", folder)

	files := map[string][]byte{}
	for _, path := range paths {
		files[filepath.Base(path)], err = os.ReadFile(path)
		require.NoError(t, err)
	}
	return files
}

func TestJSONTestSuiteIsAcceptedOrRefused(t *testing.T) {
	for name, text := range corpusFiles(t, "jsontestsuite") {
		_, err := ecmajson.Parse(text)
		switch {
		case strings.HasPrefix(name, "y_"):
			assert.NoError(t, err, name)
		case strings.HasPrefix(name, "n_"):
			assert.IsType(t, &ecmajson.ParseError{}, err, name)
		}
	}
}

func TestJSONTestSuiteIsRewrittenAsNodeDoes(t *testing.T) {
	files, node := corpusFiles(t, "jsontestsuite"), oracle.Node(t)
	runEach(t, files, func(t *testing.T, text []byte) {
		want, err := node.Call(`text => JSON.stringify(JSON.parse(text))`, text)
		if thrown, ok := errors.AsType[*oracle.Exception](err); ok {
			assert.Equal(t, "throws "+thrown.Name, rewritten(text))
			assertRefusedAs[*json.MarshalerError](t, ecmajson.JS, verbatim(text))
			return
		}
		require.NoError(t, err)
		assert.Equal(t, string(want), rewritten(text))
		assertEncodes(t, string(want), ecmajson.JS, verbatim(text), ecmajson.BigInts(ecmajson.BigIntRound))
	})
}

func TestJSONTestSuiteAsMarshalerOutput(t *testing.T) {
	runEach(t, corpusFiles(t, "jsontestsuite"), func(t *testing.T, text []byte) {
		v := []verbatim{verbatim(text)}
		if strings.Contains(t.Name(), "duplicated_key") { // which the walk re-encodes
			resultOf(json.Marshal(v)).assertSame(t, resultOf(ecmajson.Marshal(v)), "Marshal", v)
			return
		}
		assertLikeEncodingJSON(t, v)
	})
}

func TestRFC8785Pairs(t *testing.T) {
	inputs, outputs := corpusFiles(t, "rfc8785/input"), corpusFiles(t, "rfc8785/output")
	for name, input := range inputs {
		t.Run(name, func(t *testing.T) {
			underBothRules(t, func(t *testing.T, rules ruleSet) {
				assertEncodes(t, string(outputs[name]), rules, mustParse(t, string(input)), ecmajson.Canonical())
				assertEncodes(t, string(outputs[name]), rules, json.RawMessage(input), ecmajson.Canonical())
			})
		})
	}
}
