package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLossesAreWarnedOf(t *testing.T) {
	for input, want := range map[string]string{
		`9007199254740993`:                    "1:1: warning: 9007199254740993 loses digits and becomes 9007199254740992",
		"[\"é\\\"\",\n -9223372036854775808]": "2:2: warning: -9223372036854775808 loses digits and becomes -9223372036854776000",
		`12345678901234567.89`:                "1:1: warning: 12345678901234567.89 loses digits and becomes 12345678901234568",
		`1e-400`:                              "1:1: warning: 1e-400 is too small and becomes 0",
		`{"a":{},"b":1e999}`:                  "1:13: warning: 1e999 is too large and becomes null",
		strings.Repeat("9", 400):              "1:1: warning: " + strings.Repeat("9", 40) + "... is too large and becomes null",
	} {
		got := invoke(input)
		assert.Equal(t, exitOK, got.status, input)
		assert.Equal(t, "<stdin>:"+want+", as in JavaScript\n", got.stderr)
	}
}

func TestTheWarningOfARepeatNamesTheFlagThatKeepsIt(t *testing.T) {
	const warning = `<stdin>:1:14: warning: the key "a" is repeated; only its last value is kept, as in JavaScript; -verbatim keeps them all`
	require.Equal(t, result{stdout: "{\"a\":2}\n", stderr: warning + "\n"}, invoke(`{"a":{"a":1},"\u0061":2}`))
}

func TestNoWarningWithoutALoss(t *testing.T) {
	for _, input := range []string{
		`[9007199254740992, -9007199254740994, 1000000000000000000000000, -0]`,
		`[1.50, 0.1, 0.10000000000000000000, 0e999, 1e308, true, false]`,
		`{"9007199254740993": "9007199254740993", "\\": "\" 9007199254740993"}`,
		`[{"a": {"a": "a"}, "b": ["a", "a"]}, {"a": {}}]`,
	} {
		got := invoke(input)
		assert.Equal(t, exitOK, got.status, input)
		assert.Empty(t, got.stderr, input)
	}
}

func TestNoWarningForMembersLeftOut(t *testing.T) {
	got := invoke(`{"out": {"in": 1e999}, "out": 0, "in": [1e999]}`, "-keys", "in")
	require.Equal(t, "<stdin>:1:41: warning: 1e999 is too large and becomes null, as in JavaScript\n", got.stderr)
}

func TestAKeyThatMatchesNothingIsWarnedOf(t *testing.T) {
	inFolder(t, map[string]string{"a.json": `{"name": 1}`, "b.json": `[{"n\u0061em": 2}]`})
	got := invoke("", "-w", "-keys", "naem,naem", "a.json", "b.json")
	require.Equal(t, result{stderr: "a.json: warning: the key \"naem\" of -keys matched nothing\n"}, got)

	got = invoke(`{"dropped": {"id": 1}}`, "-keys", "id")
	require.Equal(t, result{stdout: "{}\n", stderr: "<stdin>: warning: the key \"id\" of -keys matched nothing\n"}, got)

	const lines = "{\"a\":1}\n{\"b\":2}\n"
	require.Equal(t, printed(lines), invoke(lines, "-lines", "-keys", "a,b"))
}

func TestWarningsAreCapped(t *testing.T) {
	got := invoke(strings.Repeat("9007199254740993\n", 25), "-lines")
	lines := strings.Split(strings.TrimSpace(got.stderr), "\n")
	require.Len(t, lines, 11)
	require.Contains(t, lines[9], "<stdin>:10:1: ")
	require.Equal(t, "<stdin>: warning: 15 more not shown", lines[10])
}

func TestTheFirstWarningsOfOneValueAreShown(t *testing.T) {
	// The repeat is found last, when its object closes.
	got := invoke(`{"a":1,"a":[` + strings.Repeat("\n1e999,", 500) + "0]}")
	lines := strings.Split(strings.TrimSpace(got.stderr), "\n")
	require.Len(t, lines, 11)
	require.Contains(t, lines[0], "<stdin>:1:8: ")
	require.Contains(t, lines[9], "<stdin>:10:1: ")
	require.Equal(t, "<stdin>: warning: 491 more not shown", lines[10])
}

func TestAnIntegerIsWarnedOfJustWhenNodeChangesIt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		integer := fmt.Sprint(random.Int64N(1e18) >> random.IntN(14))
		changed := askNode(t, `JSON.stringify(value())`, integer) != integer
		assert.Equal(t, changed, invoke(integer).stderr != "", integer)
	}
}
