package ecmajson_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var (
	goSnippet    = regexp.MustCompile("(?s)```go\n(.*?)```")
	markdownLink = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

const snippetHeader = `package snippets

import (
	"bytes"; "context"; "database/sql"; "database/sql/driver"; "errors"; "fmt"; "io"; "log/slog"; "math"
	"math/big"; "net/http"; "net/http/httptest"; "os"; "reflect"; "slices"; "strings"; "time"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/slogjson"
)

var _ = []any{
	bytes.Clone, context.Background, sql.OpenDB, driver.ErrSkip, errors.Is, fmt.Sprint, io.EOF, slog.New, math.NaN,
	big.NewInt, http.Error, httptest.NewRecorder, os.Stdout, slices.Clone[[]int], strings.Cut, time.Now, ecmajson.Marshal,
	reflect.ValueOf, slogjson.Nested,
}
`

func manualPages(t *testing.T) []string {
	pages, err := filepath.Glob("../docs/*.md")
	require.NoError(t, err)
	return append(pages, "../README.md", "../CONTRIBUTING.md")
}

// A snippet is an import, declarations, or the body of an Example that ends with
// its output. Those of the frameworks' page are tested in their own module.
func TestSnippetsInTheDocsRun(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	pages := slices.DeleteFunc(manualPages(t), func(page string) bool { return filepath.Base(page) == "frameworks.md" })
	files, examples := []string{}, 0
	for _, page := range pages {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for i, match := range goSnippet.FindAllStringSubmatch(string(text), -1) {
			name := fmt.Sprintf("%s%d", strings.ToLower(strings.NewReplacer("-", "", ".md", "").Replace(filepath.Base(page))), i)
			source := snippetHeader + match[1]
			switch first, _, _ := strings.Cut(match[1], " "); first {
			case "import":
				source = "package snippets\n" + match[1] + "var _, _ = json.Marshal(json.RawMessage(nil))\n"
			case "type", "func", "var":
			default:
				require.Contains(t, match[1], "// Output:", "a snippet in %s would not be run", page)
				source = fmt.Sprintf("%sfunc Example_%s() {\n%s}\n", snippetHeader, name, match[1])
				examples++
			}
			files = append(files, filepath.Join(t.TempDir(), "..", name+"_test.go"))
			require.NoError(t, os.WriteFile(files[len(files)-1], []byte(source), 0o600))
		}
	}
	output, err := exec.Command("go", append([]string{"test", "-v"}, files...)...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.Equal(t, examples, strings.Count(string(output), "--- PASS"))
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	for _, page := range manualPages(t) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for _, link := range markdownLink.FindAllStringSubmatch(goSnippet.ReplaceAllString(string(text), ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), link[1]))
			require.NoError(t, err, "a link in %s", page)
		}
	}
}
