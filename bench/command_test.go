package main

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// runBriefly runs the command with the least measuring possible.
func runBriefly(t *testing.T, args ...string) (stdout, stderr string, err error) {
	t.Helper()
	opts, err := parseFlags(append(args, "-rounds=1", "-time=1us"), io.Discard)
	require.NoError(t, err)
	var out, progress strings.Builder
	err = run(opts, &out, &progress)
	return out.String(), progress.String(), err
}

func writeTemporary(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.json")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func TestEverySuiteRuns(t *testing.T) {
	chart, profile := filepath.Join(t.TempDir(), "chart.svg"), filepath.Join(t.TempDir(), "cpu.pprof")
	stdout, stderr, err := runBriefly(t, "-suites=all", "-workloads=^(tiny|unicode|unicode-struct)$", "-svg", chart, "-cpuprofile", profile)
	require.NoError(t, err)
	assert.Contains(t, stdout, runtime.Version())
	for _, s := range suite.All() {
		assert.Contains(t, stdout, s.Title+"\n")
	}
	assert.NotContains(t, stdout, "FAILED")
	assert.Contains(t, stderr, "[1/10] marshal unicode-struct\n")
	assert.FileExists(t, chart)
	assert.FileExists(t, profile)
}

func TestOwnFileReplacesTheWorkloads(t *testing.T) {
	stdout, _, err := runBriefly(t, "-file", writeTemporary(t, `{"a": [1, 2]}`), "-markdown", "-encoders=ecmajson,stdlib")
	require.NoError(t, err)
	assert.Regexp(t, `\| mine\.json +\| +11 B \|`, stdout)
	assert.NotContains(t, stdout, "public")
	assert.NotContains(t, stdout, "service")
}

func TestBadFileIsAnError(t *testing.T) {
	_, _, err := runBriefly(t, "-file", writeTemporary(t, `{"a":`))
	assert.ErrorContains(t, err, "mine.json: decoding")
	_, _, err = runBriefly(t, "-file", filepath.Join(t.TempDir(), "absent.json"))
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestRunsWithoutNode(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	t.Setenv(node.PathVariable, "")
	stdout, _, err := runBriefly(t, "-suites=js", "-workloads=tiny")
	require.NoError(t, err)
	assert.Contains(t, stdout, "Node is skipped")
	assert.Contains(t, stdout, "ecmajson-js: not checked on tiny")
}

func TestBadFlagsAreRefused(t *testing.T) {
	for args, message := range map[string]string{
		"-suites=marshal,nope":  `no suite "nope"`,
		"-encoders=nope":        `no encoder "nope"`,
		"-workloads=(":          "-workloads: error parsing",
		"-workloads=nope":       "nothing to measure",
		"-suites=first -file=x": "nothing to measure",
		"-rounds=0":             "must be positive",
		"-time=0":               "must be positive",
		"mine.json":             "goes after -file",
	} {
		_, err := parseFlags(strings.Fields(args), io.Discard)
		assert.ErrorContains(t, err, message, args)
	}
}

func TestOnlyOurOwnDifferenceFailsTheRun(t *testing.T) {
	differing := func(encoder string) []suite.Result {
		entry := suite.Entry{Encoder: encoder, Verdict: check.Verdict{Grade: check.OtherBytes}}
		return []suite.Result{{Rows: []suite.Row{{Entries: []suite.Entry{entry}}}}}
	}
	assert.ErrorIs(t, checkOurOutput(differing(suite.Ecmajson)), errOurOutput)
	assert.ErrorIs(t, checkOurOutput(differing(suite.EcmajsonJS)), errOurOutput)
	assert.NoError(t, checkOurOutput(differing(suite.Sonic)))
}
