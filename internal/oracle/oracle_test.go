package oracle_test

import (
	"bytes"
	"os/exec"
	"strconv"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/oracle"
)

const echo = `input => input`

func TestBytesTravelUnchanged(t *testing.T) {
	largerThanAPipe := bytes.Repeat([]byte("\x00\xff\n"), 1<<18)
	for _, input := range [][]byte{{}, []byte("\xed\xa0\x80"), largerThanAPipe} {
		got, err := oracle.Node(t).Call(echo, input)
		require.NoError(t, err)
		assert.True(t, bytes.Equal(input, got), "an input of %d bytes", len(input))
	}
}

func TestStringsComeBackAsUTF8(t *testing.T) {
	got, err := oracle.Node(t).Call(`input => { console.log("noise"); return input + "\u20ac" }`, []byte("5"))
	require.NoError(t, err)
	assert.Equal(t, "5€", string(got))
}

func TestThrowsAreExceptions(t *testing.T) {
	node := oracle.Node(t)
	for source, want := range map[string]string{
		`() => { throw new RangeError("too far") }`: "RangeError: too far",
		`() => { throw "a string" }`:                "Error: a string",
		`() => undefined`:                           "TypeError: the function returned undefined",
		`() => {`:                                   "SyntaxError: ",
	} {
		_, err := node.Call(source, nil)
		var exception *oracle.Exception
		require.ErrorAs(t, err, &exception, source)
		assert.ErrorContains(t, exception, want)
	}
}

func TestAFunctionIsCompiledOnce(t *testing.T) {
	const counter = `((calls) => () => String(++calls))(0)`
	node := startOwn(t)
	for _, want := range []string{"1", "2"} {
		got, err := node.Call(counter, nil)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
}

func TestConcurrentCallersGetTheirOwnAnswers(t *testing.T) {
	node := oracle.Node(t)
	var callers sync.WaitGroup
	for i := range 50 {
		callers.Go(func() {
			got, err := node.Call(echo, []byte(strconv.Itoa(i)))
			assert.NoError(t, err)
			assert.Equal(t, strconv.Itoa(i), string(got))
		})
	}
	callers.Wait()
}

func TestMajorIsNodesVersion(t *testing.T) {
	major := oracle.Node(t).Major()
	version, err := exec.Command("node", "--version").Output()
	require.NoError(t, err)
	assert.Regexp(t, `^v`+strconv.Itoa(major)+`\.`, string(version))
}

func TestCallAfterClose(t *testing.T) {
	node := startOwn(t)
	require.NoError(t, node.Close())
	_, err := node.Call(echo, nil)
	assert.ErrorIs(t, err, oracle.ErrClosed)
}

func TestAnExitIsReportedWithItsLastWords(t *testing.T) {
	_, err := startOwn(t).Call(`() => { require("node:fs").writeSync(2, "farewell"); process.exit(3) }`, nil)
	assert.ErrorContains(t, err, "farewell")
}

func TestStartWithoutNode(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := oracle.Start()
	assert.ErrorIs(t, err, exec.ErrNotFound)
}

func startOwn(t *testing.T) *oracle.Process {
	t.Helper()
	oracle.Node(t) // skips where there is no node
	node, err := oracle.Start()
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, node.Close()) })
	return node
}
