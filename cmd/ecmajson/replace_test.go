package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	untidy = `{ "a": 1.0 }`
	tidy   = "{\"a\":1}\n"
)

func stat(t *testing.T, name string) os.FileInfo {
	t.Helper()
	info, err := os.Stat(name)
	require.NoError(t, err)
	return info
}

// requireFiles checks every file in the current folder, so it also finds a stray temporary file.
func requireFiles(t *testing.T, want map[string]string) {
	t.Helper()
	names, err := filepath.Glob("*")
	require.NoError(t, err)
	got := map[string]string{}
	for _, name := range names {
		got[name] = readFile(t, name)
	}
	require.Equal(t, want, got)
}

func TestRewrite(t *testing.T) {
	longName := strings.Repeat("n", 250)
	inFolder(t, map[string]string{"a.json": untidy, "wide.json": utf16LE("\ufeff" + untidy + "\r\n"), longName: untidy})
	require.Equal(t, result{}, invoke("", "-w", "a.json", "wide.json", longName))
	requireFiles(t, map[string]string{"a.json": tidy, "wide.json": tidy, longName: tidy})
}

func TestRewriteEndsEachFileAlike(t *testing.T) {
	inFolder(t, map[string]string{"a.jsonl": "1.0\n\n2\n", "b.jsonl": "3\n"})
	require.Equal(t, result{}, invoke("", "-w", "-lines", "-no-newline", "a.jsonl", "b.jsonl"))
	requireFiles(t, map[string]string{"a.jsonl": "1\n2", "b.jsonl": "3"})
}

func TestRewriteLeavesATidyFileAlone(t *testing.T) {
	inFolder(t, map[string]string{"a.json": tidy})
	before := stat(t, "a.json")
	require.Equal(t, result{}, invoke("", "-w", "a.json"))
	after := stat(t, "a.json")
	require.True(t, os.SameFile(before, after))
	require.Equal(t, before.ModTime(), after.ModTime())
}

func TestRewriteLeavesABadFileAsItWas(t *testing.T) {
	for name, content := range map[string]string{
		"syntax":    "1.0\n[2,]\n",
		"code page": "1.0\n\"\xe9\"\n",
		"canonical": "1.0\n1e999\n",
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"bad.jsonl": content, "good.jsonl": untidy})
			requireError(t, invoke("", "-w", "-lines", "-canonical", "bad.jsonl", "good.jsonl"), "bad.jsonl:2:")
			requireFiles(t, map[string]string{"bad.jsonl": content, "good.jsonl": tidy})
		})
	}
}

func TestRewriteRefusesAReadOnlyFile(t *testing.T) {
	inFolder(t, map[string]string{"a.json": untidy})
	require.NoError(t, os.Chmod("a.json", 0o444))
	if f, err := os.OpenFile("a.json", os.O_WRONLY, 0); err == nil {
		require.NoError(t, f.Close())
		t.Skip("this user may write to any file")
	}
	requireError(t, invoke("", "-w", "a.json"), "a.json: cannot rewrite it: ")
	requireFiles(t, map[string]string{"a.json": untidy})
}

func TestRewriteNeedsARegularFile(t *testing.T) {
	inFolder(t, nil)
	requireError(t, invoke("", "-w", "."), ".: not a regular file")
	requireError(t, invoke("", "-w", "missing.json"), "missing.json: ")
	requireFiles(t, map[string]string{})
}

func TestCheckStatus(t *testing.T) {
	files := map[string]string{"tidy": tidy, "untidy": untidy, "bad": "{"}
	inFolder(t, files)
	for args, want := range map[string]exitStatus{
		"tidy":           exitOK,
		"-":              exitOK,
		"-indent 2 tidy": exitWouldChange,
		"untidy tidy":    exitWouldChange,
		"bad untidy":     exitBadInput,
		"untidy bad":     exitBadInput,
		"missing":        exitBadInput,
	} {
		got := invoke(tidy, strings.Fields("-check "+args)...)
		assert.Equal(t, want, got.status, args)
		assert.Equal(t, want == exitOK, got.stderr == "", args)
		assert.Empty(t, got.stdout, args)
	}
	requireFiles(t, files)
}

func TestCheckTellsWhatDiffers(t *testing.T) {
	for input, want := range map[string]string{
		"[\"é\", 1]\n":   "<stdin>:1:6: would be rewritten: this is the first difference",
		"\ufeff[1]\n":    "<stdin>:1:1: would be rewritten: it has a byte-order mark",
		"[1]\r\n":        "<stdin>:1:4: would be rewritten: the line ends in a carriage return",
		"[1]":            "<stdin>:1:4: would be rewritten: the final newline is missing",
		"[1]\n\n":        "<stdin>:2:1: would be rewritten: it has blank space at its end",
		utf16BE("[1]\n"): "<stdin>: would be rewritten: it is in UTF-16BE, not UTF-8",
	} {
		assert.Equal(t, want, firstLine(invoke(input, "-check").stderr))
	}
	// The two keys differ only in their last byte.
	got := invoke(`{"é":1,"è":2}`, "-check", "-canonical")
	assert.Equal(t, "<stdin>:1:3: would be rewritten: this is the first difference", firstLine(got.stderr))
}
