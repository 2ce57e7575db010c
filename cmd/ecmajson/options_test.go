package main

import (
	"flag"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFilesAndFlagsInAnyOrder(t *testing.T) {
	inFolder(t, map[string]string{"a.json": `["a"]`, "b.json": `["b"]`, "-w": `["dash"]`})
	const a, b = "[\n \"a\"\n]\n", "[\n \"b\"\n]\n"
	for args, want := range map[string]string{
		"-indent 1 a.json b.json":   a + b,
		"b.json -indent 1 a.json":   b + a,
		"a.json b.json -indent=1":   a + b,
		"a.json - b.json":           "[\"a\"]\n\"piped\"\n[\"b\"]\n",
		"a.json -- -w":              "[\"a\"]\n[\"dash\"]\n",
		"-no-newline a.json b.json": "[\"a\"]\n[\"b\"]",
	} {
		assert.Equal(t, printed(want), invoke(`"piped"`, strings.Fields(args)...), args)
	}
}

func TestBadUsage(t *testing.T) {
	for args, cause := range map[string]string{
		"-pretty":                         "not defined: -pretty",
		"a.json -indent":                  "needs an argument",
		"-indent a.json":                  "0 to 10, or tab",
		"-indent 11":                      "0 to 10, or tab",
		"-indent -1":                      "0 to 10, or tab",
		"-keys=":                          "a key is empty",
		"-keys a,,b":                      "a key is empty",
		"-keys [1]":                       "array of strings",
		"-keys [a]":                       "array of strings",
		"-pick a[0]":                      `bad path "a[0]" in -pick: a path has no brackets`,
		"-mask a.**":                      `bad path "a.**" in -mask`,
		"-omit=":                          "a path is empty",
		"-w":                              "cannot rewrite standard input",
		"-w a.json -":                     "cannot rewrite standard input",
		"-w -check a.json":                "choose one",
		"-canonical -indent 2":            "-canonical fixes every byte",
		"-canonical -escape-html":         "-canonical fixes every byte",
		"-canonical -escape-separators":   "-canonical fixes every byte",
		"-canonical -ascii":               "-canonical fixes every byte",
		"-loose -pick a":                  "-loose applies only to the paths of -omit and -mask",
		"-canonical -verbatim":            "-verbatim keeps every spelling",
		"-keep-going":                     "needs -lines",
		"-lines -keep-going -w a.jsonl":   "-keep-going takes no -w",
		"-keep-layout -indent 0":          "-keep-layout takes the layout",
		"-keep-layout -no-newline":        "-keep-layout takes the layout",
		"-keep-layout -canonical":         "-keep-layout takes the layout",
		"-lines -indent 2 -w a.jsonl":     "not JSON Lines",
		"-lines -indent 2 -check a.jsonl": "not JSON Lines",
	} {
		got := invoke("1", strings.Fields(args)...)
		assert.Equal(t, exitBadUsage, got.status, args)
		assert.Contains(t, got.stderr, cause, args)
		assert.Empty(t, got.stdout, args)
	}
}

func TestVersion(t *testing.T) {
	got := invoke("", "-version")
	require.Equal(t, exitOK, got.status)
	require.Regexp(t, `^ecmajson (v\d\S+|\(devel\))\n$`, got.stdout)
}

func TestHelp(t *testing.T) {
	require.Equal(t, printed(help), invoke("", "-h"))
	require.Equal(t, printed(help), invoke("", "a.json", "--help"))
}

func TestEveryFlagIsDescribed(t *testing.T) {
	manual := readFile(t, manualPath)
	new(options).flagSet().VisitAll(func(f *flag.Flag) {
		assert.Contains(t, help, "\n  -"+f.Name+" ")
		assert.Regexp(t, "\n\\| `-"+f.Name+"[ `]", manual)
	})
}

func TestExamplesInHelpRun(t *testing.T) {
	const record = "{\"id\": 1}\n"
	inFolder(t, map[string]string{"app.json": record, "body.json": record, "a.json": record, "log.jsonl": record})
	_, examples, _ := strings.Cut(help, "Examples:\n")
	examples, _, _ = strings.Cut(examples, "\n\n")
	require.NotEmpty(t, examples)
	for example := range strings.Lines(examples) {
		commandLine, _, _ := strings.Cut(strings.TrimSpace(example), "  ")
		var sh shell
		output := sh.run(t, commandLine)
		assert.Equal(t, exitOK, sh.status, "%s\n%s", commandLine, output)
	}
}
