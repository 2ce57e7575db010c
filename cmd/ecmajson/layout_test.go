package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestKeepLayout(t *testing.T) {
	for input, want := range map[string]string{
		"{\n\t\"a\": [1.0]}\n":        "{\n\t\"a\": [\n\t\t1\n\t]\n}\n",
		"[\r\n   \"\\r\\n\",\n1.0]\n": "[\r\n   \"\\r\\n\",\r\n   1\r\n]\r\n",
		"\ufeff\n[\n\n \n  1.0]\n\n":  "[\n  1\n]\n",
		"[\r\n 1.0\r\n]":              "[\r\n 1\r\n]",
		"\n [ 1.0, 2 ]\r\n\n":         "[1,2]\r\n",

		// A value of several lines is never folded into one.
		"{\"f\":[\n{},\n{}\n]}\n": "{\n  \"f\": [\n    {},\n    {}\n  ]\n}\n",
		"{\"f\":[\r\n\t1]}":       "{\r\n\t\"f\": [\r\n\t\t1\r\n\t]\r\n}",
		"[ \n    1,\n 2]\n":       "[\n    1,\n    2\n]\n",
		"[\t\r\n \r\n   1]\r\n":   "[\r\n   1\r\n]\r\n",
		"[\n1,\n     \n\t2]":      "[\n\t1,\n\t2\n]",
		"[ 1\n, 2\n]\n":           "[\n  1,\n  2\n]\n",
		"[1, 2\n]":                "[\n  1,\n  2\n]",
		"[1,\r2]\r":               "[\r  1,\r  2\r]\r",
		"[\r\t1.0\r]\n":           "[\r\t1\r]\n",

		// A final CR is kept.
		"{\"a\": 1}\r": "{\"a\":1}\r",
		"1.0 \r\r":     "1\r",
		"\n[1]\r":      "[1]\r",
		"[\n 1.0\n]\r": "[\n 1\n]\r",

		"[ 1.0 ] ":                       "[1]",
		"{\n}\n":                         "{}\n",
		"1.0\r\n":                        "1\r\n",
		utf16LE("\ufeff[\r\n\t1.0]\r\n"): "[\r\n\t1\r\n]\r\n",
	} {
		assert.Equal(t, printed(want), invoke(input, "-keep-layout"), "%q", input)
		assert.Equal(t, exitWouldChange, invoke(input, "-keep-layout", "-check").status, "%q", input)
		assert.Equal(t, result{}, invoke(want, "-keep-layout", "-check"), "%q", input)
	}
}

func TestKeepLayoutGivesEachFileItsOwn(t *testing.T) {
	inFolder(t, map[string]string{"a": "[\r\n\t1.0]", "b": "[\n 2.0]\n", "c": "[ 3 ]"})
	require.Equal(t, printed("[\r\n\t1\r\n]\r\n[\n 2\n]\n[3]"), invoke("", "-keep-layout", "a", "b", "c"))
	require.Equal(t, result{}, invoke("", "-keep-layout", "-w", "a", "b", "c"))
	requireFiles(t, map[string]string{"a": "[\r\n\t1\r\n]", "b": "[\n 2\n]\n", "c": "[3]"})
}

func TestKeepLayoutGivesEachLineItsOwnEnd(t *testing.T) {
	require.Equal(t, printed("[1]\r\n2\n3"), invoke("[ 1 ]\r\n\r\n2.0\n3", "-keep-layout", "-lines"))

	inFolder(t, map[string]string{"a": "1\n2.0\r", "b": "3\r"})
	require.Equal(t, printed("1\n2\r\n3\r"), invoke("", "-keep-layout", "-lines", "a", "b"))
	require.Equal(t, result{}, invoke("", "-keep-layout", "-lines", "-w", "a", "b"))
	requireFiles(t, map[string]string{"a": "1\n2\r", "b": "3\r"})
}

// npm writes a manifest only if it has something to change, so it is given a
// new version, and the command is given a text that has that version already.
func TestKeepLayoutWritesWhatNpmWrites(t *testing.T) {
	npm, err := exec.LookPath("npm")
	if err != nil || testing.Short() {
		t.Skip("this test runs npm")
	}
	sample := strings.ReplaceAll(readFile(t, "testdata/manifest.json"), "\r\n", "\n")
	indented := func(gap string) string { return strings.ReplaceAll(sample, "\n    ", "\n"+gap) }
	crlf := strings.NewReplacer("\n", "\r\n").Replace
	oneLine := strings.ReplaceAll(sample, "\n", "")
	for name, tc := range map[string]struct {
		manifest string
		// npm does not keep the final newline. An indented file gets one, and a file of one line loses it.
		onlyOurs, onlyNpms string
	}{
		"four spaces":            {manifest: sample},
		"tabs and CRLF":          {manifest: crlf(indented("\t"))},
		"mark and CRLF":          {manifest: "\ufeff" + crlf(indented("  "))},
		"mixed line ends":        {manifest: strings.Replace(sample, "\n", "\r\n", 1)},
		"twelve spaces":          {manifest: indented(strings.Repeat(" ", 12))},
		"one line":               {manifest: oneLine},
		"one line and a newline": {manifest: oneLine + "\n", onlyOurs: "\n"},
		"no final newline":       {manifest: strings.TrimSpace(sample), onlyNpms: "\n"},
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"package.json": tc.manifest, "ours.json": strings.Replace(tc.manifest, "1.4.0", "1.5.0", 1)})
			set := exec.Command(npm, "pkg", "set", "version=1.5.0")
			set.Env = append(os.Environ(), "npm_config_update_notifier=false", "npm_config_offline=true", "npm_config_cache="+t.TempDir())
			output, err := set.CombinedOutput()
			require.NoError(t, err, "%s", output)

			require.Equal(t, result{}, invoke("", "-keep-layout", "-w", "ours.json"))
			require.Equal(t, readFile(t, "package.json")+tc.onlyOurs, readFile(t, "ours.json")+tc.onlyNpms)
			require.Equal(t, result{}, invoke("", "-keep-layout", "-check", "package.json"))
		})
	}
}

func TestLinesThatEndInCRAloneAreKept(t *testing.T) {
	require.Equal(t, printed("[\r\t1,\r\t2\r]\r"), invoke("[\r\t1, 2]\r", "-keep-layout"))
	require.Equal(t, printed("[1,2]\n"), invoke("[\r\t1, 2]\n", "-keep-layout", "-lines"))
}
