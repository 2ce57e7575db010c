package ecmajson_test

import (
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	goSnippet    = regexp.MustCompile("(?s)```go\n(.*?)```")
	markdownLink = regexp.MustCompile(`\]\(([^):#]*)(#[^)]*)?\)`)
	codeBlock    = regexp.MustCompile("(?s)```.*?```")
	heading      = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation  = regexp.MustCompile(`[^\pL\pN _-]`)
)

const snippetHeader = `package snippets

import (
	"bytes"; "context"; "database/sql"; "database/sql/driver"; "errors"; "fmt"; "io"; "log/slog"; "math"
	"math/big"; "net/http"; "net/http/httptest"; "net/url"; "os"; "reflect"; "regexp"; "slices"; "strings"; "time"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

var _ = []any{
	bytes.Clone, context.Background, sql.OpenDB, driver.ErrSkip, errors.Is, fmt.Sprint, io.EOF, slog.New, math.NaN,
	big.NewInt, http.Error, httptest.NewRecorder, os.Stdout, slices.Clone[[]int], strings.Cut, time.Now, ecmajson.Marshal,
	reflect.ValueOf, slogjson.Nested, url.Parse, regexp.Compile,
}
`

func manualPages(t *testing.T) []string {
	pages, err := filepath.Glob("../docs/*.md")
	require.NoError(t, err)
	return append(pages, "../README.md", "../CONTRIBUTING.md")
}

func readPage(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

// A snippet is an import, declarations, or the body of an Example that ends with
// its output. Those of the frameworks' page are tested in their own module.
func TestSnippetsInTheDocsRun(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	sources := map[string]string{"trials": readPage(t, "testdata/manual/trials_test.go")}
	pages := slices.DeleteFunc(manualPages(t), func(page string) bool { return filepath.Base(page) == "frameworks.md" })
	for _, page := range pages {
		for i, match := range goSnippet.FindAllStringSubmatch(readPage(t, page), -1) {
			name := fmt.Sprintf("%s%d", strings.ToLower(strings.NewReplacer("-", "", ".md", "").Replace(filepath.Base(page))), i)
			if hasJSONv2() || !strings.Contains(match[1], "jsonv2.") {
				sources[name] = sourceOfSnippet(t, name, match[1])
			}
		}
	}
	folder, args, examples := t.TempDir(), []string{"test", "-v"}, 0
	for name, source := range sources {
		file := filepath.Join(folder, name+"_test.go")
		require.NoError(t, os.WriteFile(file, []byte(source), 0o600))
		args = append(args, file)
		examples += strings.Count(source, "\nfunc Example_")
	}
	output, err := exec.Command("go", args...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.Equal(t, examples, strings.Count(string(output), "--- PASS"))
}

// hasJSONv2 reports whether the package jsonv2 has anything in it on this Go.
func hasJSONv2() bool {
	releases := build.Default.ReleaseTags
	return slices.Contains(releases, "go1.28") ||
		slices.Contains(releases, "go1.27") && slices.Contains(build.Default.ToolTags, "goexperiment.jsonv2")
}

func sourceOfSnippet(t *testing.T, name, snippet string) string {
	header := snippetHeader
	if strings.Contains(snippet, "jsonv2.") {
		header = strings.Replace(header, "import (", `import ("github.com/ecmajson/ecmajson/jsonv2"`, 1)
	}
	first, _, _ := strings.Cut(snippet, " ")
	switch {
	case first == "import":
		return "package snippets\n" + snippet + "var _, _ = json.Marshal(json.RawMessage(nil))\n"
	case strings.Contains(snippet, "// Output:"):
		return fmt.Sprintf("%sfunc Example_%s() {\n%s}\n", header, name, snippet)
	}
	require.Contains(t, []string{"type", "func", "var", "//"}, first, "the snippet %s would not be run", name)
	return header + snippet
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	for _, page := range manualPages(t) {
		for _, link := range markdownLink.FindAllStringSubmatch(codeBlock.ReplaceAllString(readPage(t, page), ""), -1) {
			target, anchor := page, link[2]
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			_, err := os.Stat(target)
			if assert.NoError(t, err, "a link in %s", page) && anchor != "" {
				assert.Contains(t, anchorsOf(readPage(t, target)), anchor, "the link %s in %s", link[0], page)
			}
		}
	}
}

// anchorsOf returns the names that GitHub gives to the headings of a page.
func anchorsOf(page string) []string {
	var anchors []string
	for _, match := range heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(match[1]), "")
		anchors = append(anchors, "#"+strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}
