package main

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each want is Node's answer to the expression, written down for machines without Node.
var outputCases = []struct {
	name       string
	args       []string
	input      string
	expression string
	want       string
}{
	{
		"compact", nil,
		` {"b": [1.0, -0, 1E21, 0.0000001], "10": "\u003c\/", "9": "\ud800"} `,
		`JSON.stringify(value()) + "\n"`,
		`{"9":"\ud800","10":"</","b":[1,0,1e+21,1e-7]}` + "\n",
	},
	{"one character", nil, `7`, `JSON.stringify(value()) + "\n"`, "7\n"},
	{
		"spaces", []string{"-indent", "2"}, `{"a":[1,{}],"b":[]}`,
		`JSON.stringify(value(), null, 2) + "\n"`,
		"{\n  \"a\": [\n    1,\n    {}\n  ],\n  \"b\": []\n}\n",
	},
	{"no spaces", []string{"-indent=0"}, `[ 1 ]`, `JSON.stringify(value(), null, 0) + "\n"`, "[1]\n"},
	{"tab", []string{"--indent", "tab"}, `[1]`, `JSON.stringify(value(), null, "\t") + "\n"`, "[\n\t1\n]\n"},
	{
		"keys", []string{"-keys", "b, a", "-keys", "c,b"}, `{"a":[{"z":1,"c":2}],"z":3,"b":4}`,
		`JSON.stringify(value(), ["b", "a", "c", "b"]) + "\n"`,
		`{"b":4,"a":[{"c":2}]}` + "\n",
	},
	{
		"keys as an array", []string{"-keys", `["a,b", ""]`}, `{"":1,"a":2,"a,b":3}`,
		`JSON.stringify(value(), ["a,b", ""]) + "\n"`,
		`{"a,b":3,"":1}` + "\n",
	},
	{"no keys", []string{"-keys", "[]"}, `[{"a":1}]`, `JSON.stringify(value(), []) + "\n"`, "[{}]\n"},
	{
		"canonical", []string{"-canonical"}, `{"\ufb33":1,"😀":2.0,"9":3,"10":4}`,
		`JSON.stringify(value(), Object.keys(value()).sort()) + "\n"`,
		"{\"10\":4,\"9\":3,\"😀\":2,\"\ufb33\":1}\n",
	},
	{
		"HTML escaped", []string{"-escape-html"}, `{"<":"&>\u2028"}`,
		`JSON.stringify(value()).replace(/[<>&]/g, c => "\\u00" + c.charCodeAt().toString(16)) + "\n"`,
		`{"\u003c":"\u0026\u003e` + "\u2028\"}\n",
	},
	{
		"separators escaped", []string{"-escape-separators"}, "\"<\u2028\u2029\"",
		`JSON.stringify(value()).replace(/[\u2028\u2029]/g, c => "\\u" + c.charCodeAt().toString(16)) + "\n"`,
		`"<\u2028\u2029"` + "\n",
	},
	{"no newline", []string{"-no-newline"}, "[ 1 ]\n", `JSON.stringify(value())`, "[1]"},
	{
		"lines", []string{"-lines"}, "\n1.0\r\n \t\n{ }\n\n\"last\"",
		`records().map(r => JSON.stringify(r) + "\n").join("")`,
		"1\n{}\n\"last\"\n",
	},
	{"no lines", []string{"-lines"}, "", `records().join("")`, ""},
	{
		"lines without the last newline", []string{"-lines", "-no-newline"}, "1\n2\n",
		`records().map(r => JSON.stringify(r)).join("\n")`,
		"1\n2",
	},
	{
		"lines indented", []string{"-lines", "-indent", "1"}, "[1]\n[2]\n",
		`records().map(r => JSON.stringify(r, null, 1) + "\n").join("")`,
		"[\n 1\n]\n[\n 2\n]\n",
	},
}

func TestOutput(t *testing.T) {
	for _, tc := range outputCases {
		t.Run(tc.name, func(t *testing.T) {
			require.Equal(t, printed(tc.want), invoke(tc.input, tc.args...))
		})
	}
}

func TestExpectedOutputIsNodes(t *testing.T) {
	for _, tc := range outputCases {
		assert.Equal(t, askNode(t, tc.expression, tc.input), tc.want, tc.name)
	}
}

func TestSamplesComeOutAsFromNode(t *testing.T) {
	const manifest, events = "testdata/manifest.json", "testdata/events.jsonl"
	want := askNode(t, `JSON.stringify(value(), null, 2) + "\n"`, readFile(t, manifest))
	require.Equal(t, printed(want), invoke("", "-indent", "2", manifest))

	want = askNode(t, `records().map(r => JSON.stringify(r) + "\n").join("")`, readFile(t, events))
	require.Equal(t, printed(want), invoke("", "-lines", events))
}

func TestLinesOfAnyLength(t *testing.T) {
	input := "1\n\"" + strings.Repeat("é", 10*bufferSize) + "\"\n2\n"
	got := invoke(input, "-lines")
	require.Empty(t, got.stderr)
	require.True(t, got.stdout == input, "got %d bytes for %d", len(got.stdout), len(input))
}

func TestLinesFromALivePipeAppearAtOnce(t *testing.T) {
	for name, encode := range map[string]func(string) string{"UTF-8": asIs, "UTF-16": utf16LE} {
		t.Run(name, func(t *testing.T) {
			stdin, feed := io.Pipe()
			results, stdout := io.Pipe()
			timeout := time.AfterFunc(time.Minute, func() { stdout.CloseWithError(errors.New("no output yet")) })
			defer timeout.Stop()
			status := make(chan exitStatus, 1)
			go func() { status <- run([]string{"-lines"}, stdin, stdout, io.Discard) }()

			lines := bufio.NewReader(results)
			for _, record := range []string{"1\n", "[2]\n"} {
				_, err := io.WriteString(feed, encode(record))
				require.NoError(t, err)
				got, err := lines.ReadString('\n')
				require.NoError(t, err)
				require.Equal(t, record, got)
			}
			require.NoError(t, feed.Close())
			require.Equal(t, exitOK, <-status)
		})
	}
}

// A terminal reports the end of its input once for each Ctrl-D, and then waits for more.
type terminal struct {
	typed *strings.Reader
	ends  int
}

func (t *terminal) Read(p []byte) (int, error) {
	n, err := t.typed.Read(p)
	if err == io.EOF {
		t.ends++
	}
	return n, err
}

func TestOneCtrlDEndsTheInput(t *testing.T) {
	for _, args := range [][]string{nil, {"-lines"}, {"-check"}} {
		for _, typed := range []string{"", "1", "\n", "[1]\n", utf16LE("1")} {
			stdin := &terminal{typed: strings.NewReader(typed)}
			run(args, stdin, io.Discard, io.Discard)
			assert.Equal(t, 1, stdin.ends, "%v on %q", args, typed)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestFailedOutputIsReportedOnce(t *testing.T) {
	for _, args := range [][]string{nil, {"-lines"}, {"-", "missing.json"}, {"-h"}, {"-version"}} {
		var stderr strings.Builder
		status := run(args, strings.NewReader("1\n"), fullDisk{}, &stderr)
		assert.Equal(t, exitBadInput, status, args)
		assert.Equal(t, "ecmajson: cannot write to standard output: disk full\n", stderr.String(), args)
	}
}

func TestFailedInputIsNotTakenForItsEnd(t *testing.T) {
	for _, args := range [][]string{nil, {"-lines"}, {"-check"}} {
		for _, start := range []string{"", "123", utf16LE("123")} {
			var stdout, stderr strings.Builder
			stdin := io.MultiReader(strings.NewReader(start), iotest.ErrReader(errors.New("cable pulled")))
			status := run(args, stdin, &stdout, &stderr)
			assert.Equal(t, result{"", "<stdin>: cable pulled\n", exitBadInput}, result{stdout.String(), stderr.String(), status})
		}
	}
}
