package ecmajson_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

// A test that needs JavaScript's answer states the script beside its Go twin
// and calls nodeSays. The answers are kept in a file, so the tests hold without
// Node. After adding or changing a script, record them again:
//
//go:generate go test -count=1 . -record

const (
	answersFile = "testdata/node_answers.json"

	// sourceTextMajor is the first Node with JSON.rawJSON and a reviver's source.
	sourceTextMajor = 21

	evaluate = `script => {
		try { return String((0, eval)(script.toString())) }
		catch (error) { return "throws " + error.name }
	}`
)

var (
	record = flag.Bool("record", false, "ask Node every script again and rewrite "+answersFile)

	freshAnswers = map[string]string{}

	recordedAnswers = sync.OnceValues(func() (answers map[string]string, err error) {
		data, err := os.ReadFile(answersFile)
		if err != nil {
			return nil, err
		}
		err = json.Unmarshal(data, &answers)
		return answers, err
	})
)

func TestMain(m *testing.M) {
	m.Run()
	if *record {
		if err := saveAnswers(); err != nil {
			log.Fatal(err)
		}
	}
}

func saveAnswers() error {
	if len(freshAnswers) == 0 {
		return errors.New("no answer was recorded: is node on PATH?")
	}
	var file bytes.Buffer
	encoder := json.NewEncoder(&file)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "\t")
	if err := encoder.Encode(freshAnswers); err != nil {
		return err
	}
	return os.WriteFile(answersFile, file.Bytes(), 0o644)
}

// nodeSays returns the value of script's last statement as text, or "throws"
// and the name of its exception.
func nodeSays(t *testing.T, script string) string {
	t.Helper()
	script = strings.Join(strings.Fields(script), " ") // so that indenting a test keeps its answer
	if *record {
		node := oracle.Node(t)
		require.GreaterOrEqual(t, node.Major(), sourceTextMajor, "this Node is too old to record")
		freshAnswers[script] = askNode(t, node, script)
		return freshAnswers[script]
	}
	answers, err := recordedAnswers()
	require.NoError(t, err)
	answer, ok := answers[script]
	require.True(t, ok, "run go generate: there is no recorded answer to %s", script)
	return answer
}

func askNode(t *testing.T, node *oracle.Process, script string) string {
	t.Helper()
	answer, err := node.Call(evaluate, []byte(script))
	require.NoError(t, err)
	return string(answer)
}

func TestRecordedAnswersAreStillNodes(t *testing.T) {
	if *record {
		t.Skip("the answers are being recorded")
	}
	node := oracle.Node(t)
	answers, err := recordedAnswers()
	require.NoError(t, err)
	require.NotEmpty(t, answers)
	for script, recorded := range answers {
		needsSourceText := strings.Contains(script, "rawJSON") || strings.Contains(script, "source")
		if needsSourceText && node.Major() < sourceTextMajor {
			t.Logf("Node %d cannot run %s", node.Major(), script)
			continue
		}
		assert.Equal(t, askNode(t, node, script), recorded, script)
	}
}

// A twin is one call of JSON.stringify, in JavaScript and in Go.
type twin struct {
	script string
	value  any
	opts   options
}

// assertTwins checks each twin against Node, on both paths.
func assertTwins(t *testing.T, twins map[string]twin) {
	t.Helper()
	runEach(t, twins, func(t *testing.T, c twin) {
		want := nodeSays(t, c.script)
		for walk, opts := range walks(c.opts...) {
			assert.Equal(t, want, asNodeWouldSay(ecmajson.Stringify(c.value, opts...)), walk)
		}
	})
}

// asNodeWouldSay puts a result of Stringify in the words of nodeSays.
func asNodeWouldSay(text string, err error) string {
	switch {
	case err == nil:
		return text
	case errors.Is(err, ecmajson.ErrUndefined):
		return "undefined"
	case errors.Is(err, ecmajson.ErrCycle):
		return "throws TypeError"
	case errors.Is(err, errHook):
		return "throws Error"
	}
	return fmt.Sprint("fails with ", err)
}
