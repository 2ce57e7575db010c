package main

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/bench/internal/check"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// runBriefly runs the command with the least measuring possible.
func runBriefly(t *testing.T, args ...string) (stdout, stderr string, err error) {
	t.Helper()
	opts, err := parseFlags(append([]string{"-processes=1", "-rounds=1", "-time=1us"}, args...), io.Discard)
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
	stdout, stderr, err := runBriefly(t, "-suites=all", "-workloads=^(tiny|unicode|unicode-struct|plain|docker-containers|k8s-node|huge-bytes|log-scalars|opt-field|cjk/any)$",
		"-svg", chart, "-cpuprofile", profile)
	require.NoError(t, err)
	assert.Contains(t, stdout, runtime.Version())
	for _, s := range suite.All() {
		if s.Name != "command" && s.Name != "switched" { // too large for a test, and too slow to build
			assert.Contains(t, stdout, s.Title+", ")
		}
	}
	assert.NotContains(t, stdout, "FAILED")
	assert.Regexp(t, `^\[1/\d+\] marshal unicode-struct\n`, stderr)
	assert.FileExists(t, profile)
	drawing, err := os.ReadFile(chart)
	require.NoError(t, err)
	assert.NotContains(t, string(drawing), "Node", "it has no bar")
}

func TestCommandIsTimedAgainstNode(t *testing.T) {
	requireNode(t)
	stdout, _, err := runBriefly(t, "-jobs=command", "-file", writeTemporary(t, `{"b": 1.0, "1": []}`))
	require.NoError(t, err)
	assert.Contains(t, stdout, "command, file: speed vs node")
	assert.NotContains(t, stdout, "ecmajson: not checked")
	if runtime.GOOS == "linux" {
		// This test's own process, with its warm heap, holds hundreds of megabytes.
		assert.Regexp(t, `peak memory .*\nmine\.json +19 B +\d\d?\.\d+ MB`, stdout)
	}
}

func TestCallsInFlightHoldAtLeastTheirText(t *testing.T) {
	opts, err := parseFlags([]string{"-jobs=inflight", "-encoders=stdlib"}, io.Discard)
	require.NoError(t, err)
	measured, err := measureHere(opts, newProgress(io.Discard, "", opts.suites))
	require.NoError(t, err)
	require.Len(t, measured.Results[0].Rows, 3)
	for _, row := range measured.Results[0].Rows {
		assert.Equal(t, check.Exact, row.Entries[0].Verdict.Grade, row.Workload)
		assert.Greater(t, row.Entries[0].Costs[0].Bytes, float64(10_000*row.Size), row.Workload)
	}
}

func TestSavedProcessesAreReportedAgain(t *testing.T) {
	saved := filepath.Join(t.TempDir(), "results.json")
	stdout, stderr, err := runBriefly(t, "-processes=2", "-jobs=encode", "-workloads=tiny|openai", "-encoders=ecmajson,stdlib", "-save", saved)
	require.NoError(t, err)
	assert.Contains(t, stderr, "process 2/2 [2/2] encode tiny\n")
	assert.Contains(t, stdout, "medians of 2 processes")
	for _, line := range []string{"real: speed vs stdlib +1", "service: speed vs stdlib +1", "all: speed vs stdlib +2"} {
		assert.Regexp(t, "encode, "+line+` +[\d.]+× \([\d.]+–[\d.]+\)`, stdout)
	}

	reload := func(args ...string) string {
		opts, err := parseFlags(append(args, "-load", saved), io.Discard)
		require.NoError(t, err)
		var out strings.Builder
		require.NoError(t, run(opts, &out, io.Discard))
		return out.String()
	}
	assert.Equal(t, stdout, reload())
	assert.NotContains(t, reload("-groups=real"), "tiny")
}

func TestSavedJobsOfAnotherBuildAreKept(t *testing.T) {
	saved := []suite.Result{{Suite: suite.Suite{Name: "newer"}, Rows: []suite.Row{{Workload: "a", Group: workload.GroupReal}}}}
	for args, kept := range map[string]int{"-load=x": 1, "-load=x -jobs=marshal": 0, "-load=x -groups=public": 0} {
		opts, err := parseFlags(strings.Fields(args), io.Discard)
		require.NoError(t, err)
		assert.Len(t, opts.selection.filter(saved), kept, args)
	}
}

func TestFlagsChooseJobsAndGroups(t *testing.T) {
	for args, want := range map[string][]string{
		"":                                  {"marshal public", "marshal real", "marshal service"},
		"-jobs=marshal,encode -groups=real": {"marshal real", "encode real"},
		"-suites=marshal":                   {"marshal public"},
		"-suites=service,indent":            {"marshal service", "indent public"},
		"-jobs=matrix":                      {"matrix matrix"},
	} {
		opts, err := parseFlags(strings.Fields(args), io.Discard)
		require.NoError(t, err)
		var chosen []string
		for _, s := range opts.suites {
			for _, w := range s.Workloads {
				chosen = append(chosen, s.Name+" "+string(w.Group))
			}
		}
		assert.Equal(t, want, slices.Compact(chosen), args)
	}
}

func TestFlagsChooseCellsOfTheMatrix(t *testing.T) {
	opts, err := parseFlags(strings.Fields("-jobs=matrix -values=bool,cjk -places=keys,root"), io.Discard)
	require.NoError(t, err)
	var chosen []string
	for _, w := range opts.suites[0].Workloads {
		chosen = append(chosen, w.Name)
	}
	assert.ElementsMatch(t, []string{"bool/root", "cjk/root", "cjk/keys"}, chosen)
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
		"-suites=marshal,nope":       `no suite "nope"`,
		"-encoders=nope":             `no encoder "nope"`,
		"-workloads=(":               "-workloads: error parsing",
		"-workloads=nope":            "nothing to measure",
		"-suites=first -file=x":      "nothing to measure",
		"-rounds=0":                  "must be positive",
		"-processes=0":               "must be positive",
		"-groups=nope":               `no group "nope"`,
		"-values=nope":               `no value "nope"`,
		"-places=nope":               `no place "nope"`,
		"-jobs=js -suites=js":        "not both",
		"-load=x -rounds=3":          "measures nothing",
		"-cpuprofile=x -processes=2": "needs -processes 1",
		"-time=0":                    "must be positive",
		"mine.json":                  "goes after -file",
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
