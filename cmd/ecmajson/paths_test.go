package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

func oneOf(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

func randomText(random *rand.Rand, depth int) string {
	if depth == 0 || random.IntN(4) == 0 {
		return oneOf(random, "1.50", "null", "true", "false", "9007199254740993", `"<\u2028>"`, `"{[,:\"]}\\"`, `"é"`, `"\u00e9😀\ud800"`)
	}
	items := make([]string, random.IntN(5))
	for i := range items {
		items[i] = randomText(random, depth-1)
	}
	if random.IntN(3) == 0 {
		return "[" + strings.Join(items, " , ") + "]"
	}
	for i := range items {
		items[i] = oneOf(random, `"a"`, `"\u0061"`, `"b"`, `"A_"`, `"ab"`, `"é"`, `"\u00c9"`, "\"\x7f\"", `"9"`, `"10"`) + " : " + items[i]
	}
	return "{ " + strings.Join(items, ",\n") + " }"
}

func randomPath(random *rand.Rand) string {
	return oneOf(random, "", "", "a.", "b.", "*.", "**.") + oneOf(random, "a", "b", "é", "9", "*", "B-", "a*", "*b", "*É*")
}

func TestOutputIsTheLibrarys(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range oracle.QuickOrSlow(600, 3000) {
		var args []string
		var options []ecmajson.Option
		maybe := func(option ecmajson.Option, flags ...string) {
			if random.IntN(3) == 0 {
				args, options = append(args, flags...), append(options, option)
			}
		}
		maybe(ecmajson.SortKeys(), "-sort")
		maybe(ecmajson.Space(3), "-indent=3")
		maybe(ecmajson.EscapeHTML(true), "-escape-html")
		maybe(ecmajson.EscapeNonASCII(true), "-ascii")
		maybe(ecmajson.Allowlist("b", "10", "a"), "-keys=b,10,b,a")
		a, b := randomPath(random), randomPath(random)
		maybe(ecmajson.Pick(a, b), "-pick", a, "-pick", b)
		a, b = randomPath(random), randomPath(random)
		maybe(ecmajson.Omit(a, b), "-omit", a+","+b)
		a, b = randomPath(random), randomPath(random)
		maybe(ecmajson.Mask(a, b), "-mask", fmt.Sprintf("[%q,%q]", a, b))
		if slices.Contains(args, "-omit") || slices.Contains(args, "-mask") {
			maybe(ecmajson.MatchLoosely(), "-loose")
		}

		text := randomText(random, 4)
		value, err := ecmajson.Parse(text)
		require.NoError(t, err)
		want, err := ecmajson.Stringify(value, options...)
		require.NoError(t, err)
		require.Equal(t, want+"\n", invoke(text, args...).stdout, "%q on %s", args, text)
	}
}

func TestMessagesShowNothingHidden(t *testing.T) {
	inputs := []string{
		`{"pin": QQQ}`, `{"pin": "QQQ",}`, `{"pin": "\Q"}`, `{"pin": "\u00Q"}`, `{"pin": "QQQ` + "\xe9\"}", `{"pin": "QQQ`,
		`{"pin": {"QQQ": 1, "QQQ": 2}}`, `{"pin": "QQQ", "a": 1e999}`, `{"pin": 7777777777777777777777}`,
		`{"pin": "QQQ", "a": "\ud800"}`, utf16LE(`{"pin": "QQQ`) + "\x77\xdc", `{"pin": ["QQQ", ` + strings.Repeat("[", 20_000),
	}
	for _, input := range inputs {
		for _, paths := range []string{"-mask=pin", "-omit=pin", "-pick=a"} {
			for _, flag := range []string{"-sort", "-canonical", "-check", "-lines"} {
				got := invoke(input, paths, flag)
				assert.NotRegexp(t, `Q|77|E9`, got.stdout+got.stderr, "%s %s", paths, flag)
				if got.status != exitOK {
					assert.Regexp(t, `(?m)^<stdin>:1:\d+: `, got.stderr)
				}
			}
		}
	}
}

func TestAPathThatMatchesNothingIsWarnedOf(t *testing.T) {
	inFolder(t, map[string]string{"a.jsonl": `{"a": 1}` + "\n" + `{"b": [{"c": 2}]}`})
	got := invoke("", "-lines", "-w", "-omit=a,x,x", "-mask=b.c", "a.jsonl")
	require.Equal(t, result{stderr: "a.jsonl: warning: the path \"x\" of -omit matched nothing\n"}, got)
	require.Equal(t, printed("{}\n"), invoke("{}", "-omit=x"))
}

func TestAPathMatchesJustWhenOmittingItChangesTheValue(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for range oracle.QuickOrSlow(200, 1000) {
		path := randomPath(random)
		whole := invoke(randomText(random, 3), "-indent=1").stdout // This has no repeated keys.
		value, err := ecmajson.Parse(whole)
		require.NoError(t, err)
		rest, err := ecmajson.Stringify(value, ecmajson.Space(1), ecmajson.Omit(path))
		require.NoError(t, err)
		warned := strings.Contains(invoke(whole, "-check", "-pick", path).stderr, "matched nothing")
		require.Equal(t, rest+"\n" == whole, warned, "%s in %s", path, whole)

		loosely, err := ecmajson.Stringify(value, ecmajson.Space(1), ecmajson.Omit(path), ecmajson.MatchLoosely())
		require.NoError(t, err)
		warnings := invoke(whole, "-check", "-loose", "-pick", path, "-omit", path, "-mask", path).stderr
		require.Equal(t, warned, strings.Contains(warnings, "-pick matched nothing"), "%s in %s", path, whole)
		require.Equal(t, loosely+"\n" == whole, strings.Contains(warnings, "-omit matched nothing"), "%s in %s", path, whole)
		require.Equal(t, loosely+"\n" == whole, strings.Contains(warnings, "-mask matched nothing"), "%s in %s", path, whole)
	}
}
