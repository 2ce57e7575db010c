package frameworks

import (
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"
)

const manualPath = "../../docs/frameworks.md"

var codeBlock = regexp.MustCompile("(?ms)^```go\n(.*?)^```$")

func readText(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

func TestManualShowsTheCodeThatRuns(t *testing.T) {
	blocks := codeBlock.FindAllStringSubmatch(readText(t, manualPath), -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		require.Contains(t, readText(t, "webhook.go"), block[1])
	}
}

func TestManualNamesTheVersionsTested(t *testing.T) {
	framework := regexp.MustCompile(`/(?:gin|echo/v\d+|fiber/v\d+) (v\S+)`)
	required := framework.FindAllStringSubmatch(readText(t, "go.mod"), -1)
	require.Len(t, required, 3)
	for _, match := range required {
		require.Contains(t, readText(t, manualPath), match[1])
	}
}
