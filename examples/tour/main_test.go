package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// printedByMain runs the tour and returns what stands under each heading.
func printedByMain(t *testing.T) []string {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "stdout"))
	require.NoError(t, err)
	defer func(stdout *os.File) { os.Stdout = stdout }(os.Stdout)
	os.Stdout = file
	main()
	require.NoError(t, file.Close())

	printed, err := os.ReadFile(file.Name())
	require.NoError(t, err)
	var results []string
	for stop := range strings.SplitSeq(strings.TrimSpace(string(printed)), "\n\n") {
		_, result, _ := strings.Cut(stop, "\n")
		results = append(results, result)
	}
	return results
}

func TestTour(t *testing.T) {
	results := printedByMain(t)
	require.Len(t, results, 8)
	assert.Equal(t, []string{
		`{"shop":"Fish \u0026 Chips","placed":"2030-01-02T18:30:00-05:00","tables":{"10":"hake","9":"cod"},"total":"$24.50","card":"4242"}`,
		`{"shop":"Fish & Chips","placed":"2030-01-02T23:30:00.000Z","tables":{"9":"cod","10":"hake"},"total":"$24.50","card":"4242"}`,
		"{\n  \"total\": \"$24.50\",\n  \"shop\": \"FISH & CHIPS\"\n}",
		`{"refunds":[{"card":"***"}]}`,
		`{"shop":"Fish & Chips"}`,
		`{"shop":"Fish & Chips","total":24.5}`,
	}, results[:6])
	assert.Regexp(t, "cycl|circ", results[6])
	assert.Contains(t, results[6], "/replaces")
	assert.Equal(t, `{"err":"out of cod","order":{"shop":"Fish & Chips","placed":"2030-01-02T23:30:00.000Z",`+
		`"tables":{"9":"cod","10":"hake"},"total":"$24.50","card":"***","replaces":"(cannot be written)"},`+
		`"queue":[1,2,3,4,5,6,"…"]}`, results[7])
}
