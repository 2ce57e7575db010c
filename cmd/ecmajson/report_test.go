package main

import (
	"compress/gzip"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestErrorsNameThePlace(t *testing.T) {
	for name, tc := range map[string]struct{ args, input, place string }{
		"empty":                  {"", "", "1:1"},
		"only a mark":            {"", "\ufeff", "1:1"},
		"comment":                {"", "{\n  // no\n}", "2:3"},
		"lone carriage returns":  {"", "[\r1,\r?]", "3:1"},
		"cut short":              {"", `{"a": [1`, "1:9"},
		"too deep":               {"", strings.Repeat("[", 100_000), "1:10001"},
		"binary":                 {"", "\x00\x00\x00\x00\x00", "1:1"},
		"a line after blanks":    {"-lines", "1\n\n\n[?]\n", "4:2"},
		"a line cut short":       {"-lines", "1\r\n[2\r\n3\r\n", "2:3"},
		"canonical infinity":     {"-canonical", `{"a": [0, {"~/": 1e999}]}`, "1:18"},
		"canonical surrogate":    {"-canonical", "[\"ok\",\n \"\\ud800\"]", "2:2"},
		"canonical repeated key": {"-canonical", `{"a": 1, "\u0061": 2}`, "1:10"},
		"canonical root":         {"-canonical -lines", "1\n  -1e999", "2:3"},
	} {
		t.Run(name, func(t *testing.T) {
			requireError(t, invoke(tc.input, strings.Fields(tc.args)...), "<stdin>:"+tc.place+": ")
		})
	}
}

func TestErrorsNameOtherFormats(t *testing.T) {
	var compressed strings.Builder
	compressor := gzip.NewWriter(&compressed)
	_, err := compressor.Write([]byte("{}"))
	require.NoError(t, errors.Join(err, compressor.Close()))

	for _, tc := range []struct{ input, place, cause string }{
		{"```json\n{}\n```\n", "1:1", "Markdown code fence"},
		{"{}\n```\n", "2:1", "Markdown code fence"},
		{"\x1e{}\n\x1e[]\n", "1:1", "RFC 7464"},
		{"{}\n\x1e[]\n", "2:1", "RFC 7464"},
		{"\x1b[1;39m{}\x1b[0m\n", "1:1", "colour code"},
		{"<<<<<<< HEAD\n{}\n", "1:1", "merge conflict"},
		{"{“a”: 1}", "1:2", "typographic"},
		{"\n<!DOCTYPE html>\n", "2:1", "HTML or XML"},
		{"HTTP/1.1 200 OK\r\n\r\n{}", "1:1", "HTTP response"},
		{"data: {}\n\n", "1:1", "server-sent events"},
		{compressed.String(), "1:1", "gzip"},
		{"[<b>]", "1:2", "expected a value"},
		{"{data: 1}", "1:2", "expected a key"},
		{"\"\x1e\"", "1:2", "control character"},
	} {
		for _, args := range [][]string{nil, {"-lines"}, {"-mask", "a"}} {
			got := invoke(tc.input, args...)
			assert.Regexp(t, "^<stdin>:"+tc.place+": .*"+tc.cause, got.stderr, "%q with %v", tc.input, args)
		}
	}
}

func TestErrorsShowAnExcerpt(t *testing.T) {
	const indent = "    "
	padding := strings.Repeat("1,", 100_000)
	for name, tc := range map[string]struct {
		input, shown string
		caretAt      int
	}{
		"one of many lines": {"[\r\n 1, ?,\r\n 2]", " 1, ?,", 4},
		"tabs":              {"\t\t[?]", "  [?]", 3},
		"wide characters":   {`["日本😀", ?]`, `["日本😀", ?]`, 11},
		"combining mark":    {"[\"e\u0301\", ?]", "[\"e\u0301\", ?]", 6},
		"terminal escape":   {"[\"\x1b[2J\"]", `["<U+001B>[2J"]`, 2},
		"no-break space":    {"[1,\u00a02]", "[1,<U+00A0>2]", 3},
		"invalid byte":      {"\"caf\xe9\"", `"caf<E9>"`, 4},
		"very long line":    {"[" + padding + "?" + padding, "..." + padding[:40] + "?" + padding[:29] + "...", 43},
	} {
		_, excerpt, _ := strings.Cut(invoke(tc.input).stderr, "\n")
		assert.Equal(t, indent+tc.shown+"\n"+indent+strings.Repeat(" ", tc.caretAt)+"^\n", excerpt, name)
	}
}

func TestJSONLinesWithoutTheFlagGetAHint(t *testing.T) {
	require.Contains(t, invoke("{}\n\n{}\n").stderr, "use -lines")
	for _, input := range []string{"{} {}", "{}\n}", "[\n1\n2\n]"} {
		got := invoke(input)
		requireError(t, got, "<stdin>:")
		require.NotContains(t, got.stderr, "-lines")
	}
}

func TestOtherLayoutsWithTheFlagGetAHint(t *testing.T) {
	assert.Contains(t, invoke("[\n1\n]\n", "-lines").stderr, "each value must be whole on its line")
	assert.Contains(t, invoke("1\r2\r", "-lines").stderr, "not in CR alone")
	assert.NotContains(t, invoke("[?]\r\n", "-lines").stderr, "-lines")
}

func TestCanonicalErrorsSpeakOfTheText(t *testing.T) {
	for input, want := range map[string]string{
		`[1e999]`:            "1:2: a number too large for a double",
		`["\udc00"]`:         "1:2: a string with a lone surrogate",
		`{"a":{"\ud800":1}}`: "1:7: a key with a lone surrogate",
	} {
		requireError(t, invoke(input, "-canonical"), "<stdin>:"+want+" has no canonical form\n")
	}
}

func TestCanonicalRefusesARepeatedKey(t *testing.T) {
	for input, place := range map[string]string{
		`{"n":1,"n":900}`:               "1:8",
		`{"n":1,"n":1}`:                 "1:8",
		`[{"n":[{},{"/":1,"\/":2}]}]`:   "1:18",
		`{"😀":1,"\ud83d\uDE00":2}`:      "1:8",
		`{"n":1,"other":{"7":1,"7":2}}`: "1:23",
	} {
		for _, flag := range []string{"-no-newline", "-keys=n", "-lines", "-check", "-w"} {
			t.Run(flag+" at "+place, func(t *testing.T) {
				files := map[string]string{"a.json": input}
				inFolder(t, files)
				got := invoke("", "-canonical", flag, "a.json")
				requireError(t, got, "a.json:"+place+": the key ")
				require.Contains(t, got.stderr, "is repeated")
				require.Empty(t, got.stdout)
				requireFiles(t, files)
			})
		}
	}
}

func TestABadLineEndsItsFile(t *testing.T) {
	got := invoke("1\n?\n3\n", "-lines")
	requireError(t, got, "<stdin>:2:1: ")
	require.Equal(t, "1\n", got.stdout)
}

func TestABadFileDoesNotStopTheOthers(t *testing.T) {
	inFolder(t, map[string]string{"bad.json": "[1, ?]", "good.json": "true"})
	got := invoke("", "bad.json", "missing.json", ".", "good.json")
	requireError(t, got, "bad.json:1:5: ")
	require.Regexp(t, `\nmissing\.json: [^:]+\n\.: [^:]+\n$`, got.stderr)
	require.Equal(t, "true\n", got.stdout)
}
