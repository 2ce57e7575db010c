package main

import (
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Printing does not compare anything, so it shows what -w and -check must arrive at.
func TestRewriteAndCheckAgreeWithPrinting(t *testing.T) {
	inFolder(t, nil)
	lines := []string{"1\n", "1\n", "[\"é\"]\n", "1\r\n", "1.0\n", "1e3\n", "\n", " \n", "\ufeff2\n", "3 \n"}
	random := rand.New(rand.NewPCG(5, 6))
	for range 150 {
		var input string
		for range random.IntN(5) {
			input += lines[random.IntN(len(lines))]
		}
		input = strings.TrimSuffix(input, strings.Repeat("\n", random.IntN(2)))
		flag := []string{"-exact", "-no-newline", "-keep-layout"}[random.IntN(3)]
		want := invoke(input, "-lines", flag).stdout

		require.Equal(t, want == input, invoke(input, "-lines", flag, "-check").status == exitOK, "%s %q", flag, input)
		require.NoError(t, os.WriteFile("a.jsonl", []byte(input), 0o644))
		require.Equal(t, result{}, invoke("", "-lines", flag, "-w", "a.jsonl"), "%s %q", flag, input)
		requireFiles(t, map[string]string{"a.jsonl": want})
	}
}

func TestRewriteKeepsTheLinesBeforeTheFirstChange(t *testing.T) {
	start := strings.Repeat(tidy, 30_000)
	inFolder(t, map[string]string{"late.jsonl": start + untidy + "\n" + start, "blank.jsonl": start + "\n", "tidy.jsonl": start})
	before := stat(t, "tidy.jsonl")
	require.Equal(t, result{}, invoke("", "-lines", "-w", "late.jsonl", "blank.jsonl", "tidy.jsonl"))
	require.True(t, readFile(t, "late.jsonl") == start+tidy+start)
	require.True(t, readFile(t, "blank.jsonl") == start)
	require.Equal(t, before.ModTime(), stat(t, "tidy.jsonl").ModTime())
}

func TestCheckNamesTheLineThatDiffers(t *testing.T) {
	for input, want := range map[string]string{
		"1\n2\n[ 3]\n4 \n": "3:2: would be rewritten: this is the first difference",
		"1\n\n\n2\n":       "2:1: would be rewritten: this is the first difference",
		"1\n2\r\n":         "2:2: would be rewritten: the line ends in a carriage return",
		"1\n\ufeff2\n":     "2:1: would be rewritten: it has a byte-order mark",
		"1\n2":             "2:2: would be rewritten: the final newline is missing",
		"1\n2\n\n \n":      "3:1: would be rewritten: it has blank space at its end",
	} {
		got := invoke(input, "-lines", "-check")
		require.Equal(t, exitWouldChange, got.status)
		require.Regexp(t, "^<stdin>:"+want+"\n", got.stderr)
	}
	requireError(t, invoke("1.0\n?\n", "-lines", "-check"), "<stdin>:2:1: ")
}

// A writerFunc lets a test act in the middle of a run, when the command prints a warning.
type writerFunc func()

func (f writerFunc) Write(p []byte) (int, error) {
	f()
	return len(p), nil
}

// warnedLine is a line of JSON Lines that gets a warning under any flags but -canonical.
const warnedLine = `{"a":1,"a":2}` + "\n"

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestLinesAreHeldOneAtATime(t *testing.T) {
	const size = 8 << 20
	text := strings.Repeat("x", 1000)
	for name, line := range map[string]string{"tidy": `"` + text + "\"\n", "untidy": ` "` + text + "\"\n", "blank": strings.Repeat(" ", 1000) + "\n"} {
		for _, flag := range []string{"-w", "-check"} {
			t.Run(name+" "+flag, func(t *testing.T) {
				inFolder(t, map[string]string{"a.jsonl": strings.Repeat(line, size/len(line)) + warnedLine})
				before := liveHeap()
				var held []int64
				measure := writerFunc(func() { held = append(held, liveHeap()-before) })
				require.NotEqual(t, exitBadInput, run([]string{"-lines", flag, "a.jsonl"}, nil, measure, measure))
				require.NotEmpty(t, held)
				require.Less(t, held[0], int64(size/4))
			})
		}
	}
}

func TestRewriteLeavesAFileThatGrewMeanwhile(t *testing.T) {
	inFolder(t, map[string]string{"log.jsonl": "1.0\n"})
	// The warning about -keys comes after the last line has been read.
	const grown = "1.0\n2.0\n"
	calls := 0
	grow := writerFunc(func() {
		calls++
		if calls == 1 {
			require.NoError(t, os.WriteFile("log.jsonl", []byte(grown), 0o644))
		}
	})
	require.Equal(t, exitBadInput, run([]string{"-lines", "-keys=a", "-w", "log.jsonl"}, nil, grow, grow))
	requireFiles(t, map[string]string{"log.jsonl": grown})
}
