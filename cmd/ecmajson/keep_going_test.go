package main

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var reportedLine = regexp.MustCompile(`(?m)^<stdin>:(\d+):\d+: `)

// requireLeftOut checks the output, and the numbers of the lines that were reported.
func requireLeftOut(t *testing.T, got result, stdout string, lines ...string) {
	t.Helper()
	var reported []string
	for _, match := range reportedLine.FindAllStringSubmatch(got.stderr, -1) {
		reported = append(reported, match[1])
	}
	require.Equal(t, lines, reported, got.stderr)
	require.Equal(t, stdout, got.stdout)
	require.Equal(t, exitBadInput, got.status)
}

func TestKeepGoingLeavesOutEachKindOfBadLine(t *testing.T) {
	for name, tc := range map[string]struct{ line, flag string }{
		"plain text":      {"panic: something broke", "-exact"},
		"cut short":       {`{"a": ["b`, "-verbatim"},
		"two values":      {`{} {}`, "-sort"},
		"not UTF-8":       {"\"caf\xe9\"", "-exact"},
		"too deep":        {strings.Repeat("[", 20_000), "-exact"},
		"long":            {"?" + strings.Repeat("1", 3*readSize), "-exact"},
		"just too long":   {strings.Repeat(" ", smallLimit-1) + "7", "-exact"},
		"much too long":   {`"` + strings.Repeat("x", 3*smallLimit) + `"`, "-exact"},
		"not canonical":   {`{"a":1,"a":2}`, "-canonical"},
		"has a warning":   {`[1, 9007199254740993]`, "-strict"},
		"in hidden parts": {`{"a": [?]}`, "-omit=a"},
	} {
		t.Run(name, func(t *testing.T) {
			input := strings.ReplaceAll("@\n[ 1 ]\r\n@\r\n@\n\n2\n@ ", "@", tc.line)
			got := invokeOn(t, strings.NewReader(input), "-lines", "-keep-going", tc.flag)
			requireLeftOut(t, got, "[1]\n2\n", "1", "3", "4", "7")
			if len(input) < readSize {
				require.Equal(t, got, invokeOn(t, iotest.OneByteReader(strings.NewReader(input)), "-lines", "-keep-going", tc.flag))
			}
		})
	}
}

func TestKeepGoingPassesDamagedCharacters(t *testing.T) {
	for _, input := range []string{
		utf16BE("1\n") + "\xd8\x3d" + utf16BE("\n2\n\"") + "\xdc\x00\xdc\x00" + utf16BE("\"\n3\n") + "\x00",
		utf32BE("1\n") + "\xff\xff\xff\xff" + utf32BE("\n2\n?") + "\xff\xff\xff\xff" + utf32BE("\n3\n4") + "\x00\x00",
	} {
		requireLeftOut(t, invoke(input, "-lines", "-keep-going"), "1\n2\n3\n", "2", "4", "6")
	}
}

func TestKeepGoingWithOtherFlags(t *testing.T) {
	assert.Equal(t, printed("1\n2\n"), invoke("1\n\n2", "-lines", "-keep-going"))
	requireLeftOut(t, invoke("1\n?\n2\n?\n", "-lines", "-keep-going", "-no-newline"), "1\n2", "2", "4")
	requireLeftOut(t, invoke("[1]\n?\n[2]", "-lines", "-keep-going", "-indent=1"), "[\n 1\n]\n[\n 2\n]\n", "2")
	requireLeftOut(t, invoke("1\n?\n2.0\n?\n", "-lines", "-keep-going", "-check"), "", "2", "4")

	got := invoke("password: hunter2\n{\"a\":1}\n", "-lines", "-keep-going", "-mask=a")
	requireLeftOut(t, got, "{\"a\":\"***\"}\n", "1")
	assert.NotContains(t, got.stderr, "hunter2")
}

func TestKeepGoingNamesEveryLineThatStrictRefuses(t *testing.T) {
	const count = 3 * maxWarningsPerFile
	got := invoke(strings.Repeat(warnedLine, count), "-lines", "-keep-going", "-strict")
	require.Len(t, reportedLine.FindAllString(got.stderr, -1), count)
}

// A pause is an empty input that takes a while to say so.
type pause time.Duration

func (p pause) Read([]byte) (int, error) {
	time.Sleep(time.Duration(p))
	return 0, io.EOF
}

func TestKeepGoingLosesNothingOfASlowPipe(t *testing.T) {
	in := io.MultiReader(strings.NewReader("1\nplain"), pause(300*time.Millisecond), strings.NewReader(" 2\n3\n"))
	requireLeftOut(t, invokeOn(t, in, "-lines", "-keep-going"), "1\n3\n", "2")
}

func TestKeepGoingStopsWhenTheInputFails(t *testing.T) {
	for _, start := range []string{"1\n", "1\n[", "1\n?"} {
		got := invokeOn(t, io.MultiReader(strings.NewReader(start), iotest.ErrReader(errors.New("broken"))), "-lines", "-keep-going")
		assert.Equal(t, exitBadInput, got.status)
		assert.Equal(t, "1\n", got.stdout)
		assert.True(t, strings.HasSuffix(got.stderr, "<stdin>: broken\n"), got.stderr)
	}
}
