package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/require"
)

const manualPath = "../../docs/command.md"

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")
	shellWord    = regexp.MustCompile(`'[^']*'|\S+`)
)

func TestManualShowsWhatHappens(t *testing.T) {
	blocks := consoleBlock.FindAllStringSubmatch(readFile(t, manualPath), -1)
	require.NotEmpty(t, blocks)
	inFolder(t, nil)
	var sh shell
	for _, block := range blocks {
		var transcript strings.Builder
		for line := range strings.Lines(block[1]) {
			if commandLine, ok := strings.CutPrefix(line, "$ "); ok {
				transcript.WriteString(line + sh.run(t, commandLine))
			}
		}
		if diff := cmp.Diff(block[1], transcript.String()); diff != "" {
			t.Errorf("(-manual +actual):\n%s", diff)
		}
	}
}

// A shell knows just enough for the examples: single quotes, pipes, > and $?.
type shell struct{ status exitStatus }

// run returns what a terminal would show.
func (sh *shell) run(t *testing.T, commandLine string) string {
	t.Helper()
	commandLine, target, redirected := strings.Cut(strings.TrimSpace(commandLine), " > ")
	var last result
	var shown string
	for stage := range strings.SplitSeq(commandLine, " | ") {
		words := shellWord.FindAllString(stage, -1)
		for i, word := range words {
			words[i] = strings.Trim(word, "'")
		}
		last = sh.execute(t, words[0], words[1:], last.stdout)
		shown += last.stderr
	}
	sh.status = last.status
	if redirected {
		require.NoError(t, os.WriteFile(target, []byte(last.stdout), 0o644))
		return shown
	}
	return shown + last.stdout
}

func (sh *shell) execute(t *testing.T, program string, args []string, stdin string) result {
	t.Helper()
	switch program {
	case "ecmajson":
		return invoke(stdin, args...)
	case "echo":
		return printed(strings.ReplaceAll(args[0], "$?", fmt.Sprint(sh.status)) + "\n")
	case "printf":
		return printed(strings.ReplaceAll(args[0], `\n`, "\n"))
	case "cat":
		return printed(readFile(t, args[0]))
	case "sha256sum":
		return printed(fmt.Sprintf("%x  -\n", sha256.Sum256([]byte(stdin))))
	}
	t.Fatalf("the examples' shell does not know %s", program)
	return result{}
}
