//go:build unix

package main

import (
	"io"
	"io/fs"
	"os"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRewriteKeepsTheMode(t *testing.T) {
	for _, mode := range []fs.FileMode{0o600, 0o666, 0o751} {
		inFolder(t, map[string]string{"a.json": untidy})
		require.NoError(t, os.Chmod("a.json", mode))
		require.Equal(t, result{}, invoke("", "-w", "a.json"))
		require.Equal(t, mode, stat(t, "a.json").Mode())
		requireFiles(t, map[string]string{"a.json": tidy})
	}
}

func TestRewriteKeepsTheOwner(t *testing.T) {
	const user, group = 1234, 5678
	inFolder(t, map[string]string{"a.json": untidy})
	if err := os.Chown("a.json", user, group); err != nil {
		t.Skip("only root can give a file away:", err)
	}
	require.Equal(t, result{}, invoke("", "-w", "a.json"))
	owner := stat(t, "a.json").Sys().(*syscall.Stat_t)
	require.EqualValues(t, user, owner.Uid)
	require.EqualValues(t, group, owner.Gid)
}

func TestRewriteNeverShowsAReaderHalfAFile(t *testing.T) {
	inFolder(t, map[string]string{"a.json": untidy})
	reader, err := os.Open("a.json")
	require.NoError(t, err)
	defer closeInput(reader)

	require.Equal(t, result{}, invoke("", "-w", "a.json"))
	seen, err := io.ReadAll(reader)
	require.NoError(t, err)
	require.Equal(t, untidy, string(seen))
}

func TestRewriteFollowsSymbolicLinks(t *testing.T) {
	inFolder(t, map[string]string{"real.json": untidy})
	require.NoError(t, os.Mkdir("links", 0o755))
	require.NoError(t, os.Symlink("../real.json", "links/a.json"))

	require.Equal(t, result{}, invoke("", "-w", "links/a.json"))
	require.Equal(t, tidy, readFile(t, "real.json"))
	target, err := os.Readlink("links/a.json")
	require.NoError(t, err)
	require.Equal(t, "../real.json", target)
}

func TestRewriteRespectsPermissions(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root may write anywhere")
	}
	for locked, want := range map[string]string{
		"a.json": "a.json: cannot rewrite it: permission denied",
		".":      "a.json: cannot create a temporary file beside it: permission denied",
	} {
		inFolder(t, map[string]string{"a.json": untidy})
		require.NoError(t, os.Chmod(locked, 0o555))
		got := invoke("", "-w", "a.json")
		require.NoError(t, os.Chmod(locked, 0o755))
		requireError(t, got, want)
		requireFiles(t, map[string]string{"a.json": untidy})
	}
}
