package main

import (
	"bufio"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/cmd/ecmajson/internal/memory"
)

// An endless input repeats one byte, and counts how often.
type endless struct {
	c    byte
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.c
	}
	e.read += len(p)
	return len(p), nil
}

const smallLimit = 3 << 20

// invokeOn runs the command with smallLimit as the size of the largest value.
func invokeOn(t *testing.T, stdin io.Reader, args ...string) result {
	t.Helper()
	opts, err := parseArgs(args)
	require.NoError(t, err)
	var stdout, stderr strings.Builder
	out := bufio.NewWriter(&stdout)
	c := newCommand(opts, stdin, out, reporter{&stderr, out})
	c.maxSize = smallLimit
	status := c.run()
	return result{stdout.String(), stderr.String(), status}
}

func TestReadingStopsAtTheFirstBadByte(t *testing.T) {
	for _, flag := range []string{"-exact", "-lines", "-check"} {
		for _, c := range []byte{'y', 0, 0xE9} {
			in := &endless{c: c}
			requireError(t, invokeOn(t, in, flag), "<stdin>:1:1: ")
			assert.LessOrEqual(t, in.read, 2*readSize)
		}
	}
}

func TestAFaultIsReportedWhileThePipeIsSilent(t *testing.T) {
	for start, place := range map[string]string{"?": "1:1", "[" + strings.Repeat("1,", 1e6) + "?": "1:2000002"} {
		for _, flag := range []string{"-exact", "-lines"} {
			silent, feed := io.Pipe()
			got := invokeOn(t, io.MultiReader(strings.NewReader(start), silent), flag)
			requireError(t, got, "<stdin>:"+place+": ")
			assert.Empty(t, got.stdout)
			require.NoError(t, feed.Close())
		}
	}
}

func TestTheSizeOfOneValueIsLimited(t *testing.T) {
	for _, start := range []string{"", "1", `["`} {
		got := invokeOn(t, io.MultiReader(strings.NewReader(start), &endless{c: ' '}))
		requireError(t, got, "<stdin>: the input is larger than the limit of 3 MiB")
		assert.Empty(t, got.stdout)
	}
	got := invokeOn(t, io.MultiReader(strings.NewReader("1\n2"), &endless{c: ' '}), "-lines")
	requireError(t, got, "<stdin>:2:1: the line is longer than the limit of 3 MiB")
	assert.Equal(t, "1\n", got.stdout)

	largest := strings.Repeat(" ", smallLimit-2) + "1\n"
	inFolder(t, map[string]string{"largest.json": largest, "two.jsonl": largest + largest})
	assert.Equal(t, printed("1\n"), invokeOn(t, nil, "largest.json"))
	assert.Equal(t, printed("1\n1\n"), invokeOn(t, nil, "-lines", "two.jsonl"))

	file, err := os.Open("two.jsonl")
	require.NoError(t, err)
	defer closeInput(file)
	requireError(t, invokeOn(t, file), "<stdin>: the input is larger")
	position, err := file.Seek(0, io.SeekCurrent)
	require.NoError(t, err)
	assert.Zero(t, position)
}

func TestTheSizeOfReadsMakesNoDifference(t *testing.T) {
	for _, input := range []string{"\ufeff[\"é\", 1e999]\r\n", "1\n\n[2] \n3", "1\n2\n", "\"😀\xe2\x82\"\n", "[1, undefined]\n", "tru\r\n"} {
		for _, args := range [][]string{nil, {"-keep-layout"}, {"-lines"}, {"-lines", "-check"}, {"-lines", "-check", "-no-newline"}} {
			assert.Equal(t, invoke(input, args...), invokeOn(t, iotest.OneByteReader(strings.NewReader(input)), args...), "%q %q", input, args)
		}
	}
}

func TestLargeObjectsAreSortedAndIndented(t *testing.T) {
	long := `"` + strings.Repeat("<", 1<<20) + `"`
	escaped := strings.ReplaceAll(long, "<", `\u003c`)
	got := invoke(`{"b":[{"y":`+long+`,"x":{}}],"a":[]}`, "-sort", "-indent=1", "-escape-html")
	require.True(t, got == printed("{\n \"a\": [],\n \"b\": [\n  {\n   \"x\": {},\n   \"y\": "+escaped+"\n  }\n ]\n}\n"))
}

func TestTheReaderForgetsEarlierLines(t *testing.T) {
	r := reader{buffer: new(memory.Buffer), jsonLines: true, maxSize: smallLimit}
	defer r.buffer.Free()
	require.NoError(t, r.open(strings.NewReader(strings.Repeat("[1,2,3,4]\n", 1e6))))
	for r.next() {
		for r.extend() {
		}
	}
	assert.Greater(t, r.line, int(1e6))
	assert.LessOrEqual(t, len(r.buffer.Bytes), 2*readSize)
}
