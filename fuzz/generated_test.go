package fuzz_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/fuzz/internal/typegen"
	"github.com/ecmajson/ecmajson/internal/oracle"
)

var (
	typesFlag      = flag.Int("types", 0, "how many declared types to generate (default 80, or 800 with ECMAJSON_SLOW_TESTS)")
	typeValuesFlag = flag.Int("types.values", 4, "how many values of each generated type to compare")
	typeExecFlag   = flag.String("types.exec", "", "emulator for the generated program, as for go test -exec")
	typeDirFlag    = flag.String("types.dir", "", "existing folder in which to keep the generated module")
)

// The module's path lies under fuzz, which lets it import the internal packages there.
const generatedGoMod = `module github.com/ecmajson/ecmajson/fuzz/generated

go 1.26

require github.com/ecmajson/ecmajson v0.0.0

replace github.com/ecmajson/ecmajson => %q
`

// TestGeneratedTypes writes a package of random declared types, and runs the test in it.
func TestGeneratedTypes(t *testing.T) {
	if testing.Short() {
		t.Skip("compiling hundreds of types is too slow for -short")
	}
	dir := *typeDirFlag
	if dir == "" {
		dir = t.TempDir()
	}
	// go test puts its own toolchain first on PATH.
	require.Contains(t, runtime.Version(), goCommand(t, ".", "env", "GOVERSION"), "the go command is another toolchain's")
	if runtime.GOARCH != goCommand(t, ".", "env", "GOHOSTARCH") && *typeExecFlag == "" {
		t.Skip("a program for another CPU needs -types.exec")
	}

	writeGeneratedModule(t, dir)
	arguments := []string{"test", "-mod=mod", "-vet=off", "-count=1", "-v", "-timeout=" + innerTimeout(t).String(), "-exec=" + *typeExecFlag}
	report := goCommand(t, dir, append(arguments, ownBuildFlags()...)...)
	require.Contains(t, report, "--- PASS: TestGenerated/GoRules")
	t.Logf("%d types from seed %d on %s:\n%s", typeCount(), *seedFlag, runtime.Version(), report)
}

func typeCount() int {
	return cmp.Or(*typesFlag, oracle.QuickOrSlow(80, 800))
}

// innerTimeout ends the generated test ahead of this one, so that a hang shows its own stack.
func innerTimeout(t *testing.T) time.Duration {
	deadline, ok := t.Deadline()
	if !ok {
		return 0
	}
	return time.Until(deadline) * 3 / 4
}

func writeGeneratedModule(t *testing.T, dir string) {
	root, err := filepath.Abs("..")
	require.NoError(t, err)
	sums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	require.NoError(t, err)

	files := typegen.Package(*seedFlag, typeCount(), *typeValuesFlag)
	files["go.mod"] = fmt.Sprintf(generatedGoMod, root)
	files["go.sum"] = string(sums)
	for name, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
}

// ownBuildFlags returns the flags of this test's build that change the library's code.
func ownBuildFlags() []string {
	var flags []string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "-tags" || setting.Key == "-race" || setting.Key == "-buildmode" && setting.Value == "pie" {
				flags = append(flags, setting.Key+"="+setting.Value)
			}
		}
	}
	return flags
}

func goCommand(t *testing.T, dir string, arguments ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", arguments...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOWORK=off")
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("go %s, with seed %d: %v\n%s", arguments[0], *seedFlag, err, output)
	}
	return strings.TrimSpace(string(output))
}
