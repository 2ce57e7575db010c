package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ecmajson/ecmajson/internal/oracle"
	"github.com/stretchr/testify/require"
)

// A result is all that a shell sees of one run.
type result struct {
	stdout, stderr string
	status         exitStatus
}

// invoke runs the command in this process, so the tests also work under an emulator.
func invoke(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	status := run(args, strings.NewReader(stdin), &stdout, &stderr)
	return result{stdout.String(), stderr.String(), status}
}

func printed(stdout string) result { return result{stdout: stdout} }

// inFolder moves the test to a new folder that holds files, given as name and content.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	folder, err := os.MkdirTemp("", "ecmajson")
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, removeFolder(folder)) })
	t.Chdir(folder)
	for name, content := range files {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o644))
	}
}

// removeFolder is os.RemoveAll without the way of deleting that Wine lacks.
func removeFolder(name string) error {
	if info, err := os.Lstat(name); err == nil && info.IsDir() {
		entries, _ := os.ReadDir(name) // Remove reports what is left.
		for _, entry := range entries {
			_ = removeFolder(filepath.Join(name, entry.Name()))
		}
	}
	return os.Remove(name)
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(content)
}

// askNode evaluates a JavaScript expression in which text is the input, value()
// parses it, and records() parses each line that is not blank.
func askNode(t *testing.T, expression, input string) string {
	t.Helper()
	answer, err := oracle.Node(t).Call(`input => {
		const text = input.toString();
		const value = () => JSON.parse(text);
		const records = () => text.split("\n").filter(line => line.trim()).map(line => JSON.parse(line));
		return `+expression+`;
	}`, []byte(input))
	require.NoError(t, err)
	return string(answer)
}

// requireError checks for bad input, and the start of the message.
func requireError(t *testing.T, got result, prefix string) {
	t.Helper()
	require.Equal(t, exitBadInput, got.status, "%+v", got)
	require.True(t, strings.HasPrefix(got.stderr, prefix), "want a message that starts with %q, got:\n%s", prefix, got.stderr)
}
