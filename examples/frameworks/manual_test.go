package frameworks

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const manualPath = "../../docs/frameworks.md"

var codeBlock = regexp.MustCompile("(?ms)^```(?:go|js)\n(.*?)^```$")

func readText(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

func TestManualShowsTheCodeThatRuns(t *testing.T) {
	files := []string{"nethttp.go", "errors.go", "gin.go", "echo.go", "fiber.go", "testdata/signature.mjs", "webhook.go"}
	blocks := codeBlock.FindAllStringSubmatch(readText(t, manualPath), -1)
	require.Len(t, blocks, len(files), "each block of code in the manual is one of these files")
	for i, file := range files {
		code := strings.TrimPrefix(readText(t, file), "package frameworks\n\n")
		require.Equal(t, code, blocks[i][1], "the manual's copy of %s", file)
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
