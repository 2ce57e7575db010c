package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStrictTurnsEachWarningIntoAnError(t *testing.T) {
	long := strings.Repeat("1,", bufferSize) // More than any buffer holds back.
	for _, tc := range []struct{ args, input string }{
		{"-w -pick nmae", `{"name": 1}`},
		{"-w -omit nmae -mask vresion", `{"name": 1}`},
		{"-check -pick nmae", `{"name": 1}`},
		{"-w -verbatim -keys nmae", `{"name": 1}`},
		{"-w -lines -keys nmae", "{\"name\": 1}\n{}\n"},
		{"-keys nmae", `[` + long + `{"name": 1}]`},
		{"-canonical", `9007199254740993`},
		{"-indent 2", `[` + long + `1e999]`},
		{"-sort", `{"a": 1e-999, "a": 2}`},
		{"-mask b", `{"a": 1, "a": 2}`},
		{"-w", `{"a": 1, "a": 2}`},
		{"-check", `{"a": 1, "a": 2}`},
		{"-w -lines", "1.0\n" + warnedLine},
		{"-lines", "[" + strings.Repeat("1e999,", 3*maxWarningsPerFile) + "0]"},
	} {
		inFolder(t, map[string]string{"a.json": tc.input})
		args := strings.Fields(tc.args + " a.json")
		got := invoke("", append(args, "-strict")...)
		requireFiles(t, map[string]string{"a.json": tc.input})

		var want string
		for line := range strings.Lines(invoke("", args...).stderr) {
			if place, message, isWarning := strings.Cut(line, ": warning: "); isWarning {
				want += place + ": refused by -strict: " + message
			}
		}
		assert.NotEmpty(t, want, tc.args)
		assert.Equal(t, result{stderr: want, status: exitBadInput}, got, tc.args)
	}
}

func TestStrictPassesWhatGetsNoWarning(t *testing.T) {
	require.Equal(t, printed("[1.5,1e999]\n"), invoke(`[1.50, 1e999]`, "-strict", "-exact"))
	require.Equal(t, printed("{}\n"), invoke(`{"a": 1e999}`, "-strict", "-omit", "a,absent"))
	require.Equal(t, printed("{}\n{\"a\":1}\n"), invoke("{}\n{\"a\":1}", "-strict", "-lines", "-keys", "a"))
	require.Equal(t, exitWouldChange, invoke(untidy, "-strict", "-check").status)
}

func TestStrictStopsAtALineAndGoesOnToTheNextFile(t *testing.T) {
	inFolder(t, map[string]string{"a": "1\n" + warnedLine + "2\n", "b": "3\n"})
	got := invoke("", "-strict", "-lines", "a", "b")
	requireError(t, got, "a:2:8: refused by -strict: ")
	require.Equal(t, "1\n3\n", got.stdout)
}
