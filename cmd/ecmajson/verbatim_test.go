package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// requireOnlySpaceChanges compares with Compact and Indent of encoding/json, which copy every token.
func requireOnlySpaceChanges(t *testing.T, input string) {
	t.Helper()
	var compact, indented bytes.Buffer
	require.NoError(t, json.Compact(&compact, []byte(input)))
	require.NoError(t, json.Indent(&indented, compact.Bytes(), "", "\t"))
	require.Equal(t, printed(compact.String()+"\n"), invoke(input, "-verbatim", "-strict"))
	require.Equal(t, printed(indented.String()+"\n"), invokeOn(t, iotest.OneByteReader(strings.NewReader(input)), "-verbatim", "-indent=tab"))
	require.Equal(t, result{}, invoke(indented.String(), "-verbatim", "-keep-layout", "-check"))
}

func TestVerbatimChangesOnlyWhiteSpace(t *testing.T) {
	for _, input := range []string{
		`{"ratio": 1.0, "big": 1000000000000000000000, "gap": "a\u00a0b"}`,
		`{"other": 1, "500": 2, "404": 3}`,
		`{"//": "why a", "a": 1, "//": "why b"}`,
		`[-0, -0.0, 1E+2, 1e999, 1e-999, 0.10, 9007199254740993]`,
		`{"\u0061\/": "\u000A\u001F\uD83D\ude00\uDEAD\"\\", "a/": ["<é😀\u003C>", {}, []]}`,
		"\"\u2028\x7f\ufffd\"",
	} {
		requireOnlySpaceChanges(t, input)
	}
}

func TestVerbatimOnJSONTestSuite(t *testing.T) {
	root := os.Getenv("ECMAJSON_CORPUS")
	if root == "" {
		t.Skip("ECMAJSON_CORPUS is unset")
	}
	paths, _ := filepath.Glob(filepath.Join(root, "jsontestsuite/*.json"))
	require.NotEmpty(t, paths)
	for _, path := range paths {
		if input := readFile(t, path); json.Valid([]byte(input)) && utf8.ValidString(input) {
			requireOnlySpaceChanges(t, input)
		} else {
			assert.Equal(t, invoke(input).status, invoke(input, "-verbatim").status, path)
		}
	}
}

func TestVerbatimWithOtherFlags(t *testing.T) {
	const repeats = `{"b":1.0,"\u0061":{"x":1E0},"9":0,"a":{"y":2},"b":"\/"}`
	for _, tc := range []struct{ args, input, want string }{
		{"-sort", repeats, `{"9":0,"\u0061":{"x":1E0},"a":{"y":2},"b":1.0,"b":"\/"}`},
		{"-keys b,9", repeats, `{"b":1.0,"b":"\/","9":0}`},
		{"-keys b,9 -sort", repeats, `{"9":0,"b":1.0,"b":"\/"}`},
		{"-pick 9,a.x", repeats, `{"\u0061":{"x":1E0},"9":0,"a":{}}`},
		{"-omit a", repeats, `{"b":1.0,"9":0,"b":"\/"}`},
		{"-mask a,b", repeats, `{"b":"***","\u0061":"***","9":0,"a":"***","b":"***"}`},
		{"-mask 😀", `{"\uD83D\uDE00":1,"😀":2,"\uD83D":3}`, `{"\uD83D\uDE00":"***","😀":"***","\uD83D":3}`},
		{"-sort", `{"\uFFFF":1,"😀":2,"\uD83D\uDE00":3,"😀":4}`, `{"😀":2,"\uD83D\uDE00":3,"😀":4,"\uFFFF":1}`},
		{"-escape-html", `{"<\u003C":"&\u0041"}`, `{"\u003c\u003C":"\u0026\u0041"}`},
		{"-escape-html -mask <A", `{"<\u0041":1}`, `{"\u003c\u0041":"***"}`},
		{"-escape-separators", "\"\u2028\\u00A0\"", `"\u2028\u00A0"`},
		{"-lines -exact", "1.0\n\n[ 1e999 ]", "1.0\n[1e999]"},
	} {
		args := strings.Fields("-verbatim " + tc.args)
		assert.Equal(t, printed(tc.want+"\n"), invoke(tc.input, args...), tc.args)

		inFolder(t, map[string]string{"a.json": tc.input})
		assert.Equal(t, exitWouldChange, invoke("", append(args, "-check", "a.json")...).status, tc.args)
		assert.Equal(t, result{}, invoke("", append(args, "-strict", "-w", "a.json")...), tc.args)
		requireFiles(t, map[string]string{"a.json": tc.want + "\n"})
	}
}

func TestVerbatimASCIIKeepsTheEscapesThatAreThere(t *testing.T) {
	got := invoke(`{"é": "\u00C9\/😀`+"\x7f"+`", "\u00E9": 1.0, "a": 2}`, "-verbatim", "-ascii", "-sort")
	require.Equal(t, printed(`{"a":2,"\u00e9":"\u00C9\/\ud83d\ude00\u007f","\u00E9":1.0}`+"\n"), got)
}
