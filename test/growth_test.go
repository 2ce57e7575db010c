package ecmajson_test

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/oracle"
	"github.com/ecmajson/ecmajson/test/internal/growth"
)

func TestMemoryGrowsInStepWithSize(t *testing.T) {
	n := scaled(2000, 200)
	runEach(t, growth.Cases, func(t *testing.T, prepare growth.Case) {
		allocated := func(n int) uint64 {
			job := prepare(n)
			return allocatedBy(func() { require.NoError(t, job()) })
		}
		small, large := allocated(n), allocated(10*n)
		assert.Less(t, large, 40*small, "ten times is linear, and a hundred times quadratic")
	})
}

// A clock would make this test depend on the machine's load. It counts statements
// instead, with the counters of Go's coverage tool. They cover the library and the
// packages that sort and search for it, but not the runtime's copying or hashing.
func TestWorkGrowsInStepWithSize(t *testing.T) {
	oracle.SkipIfSlowTestsAreOff(t)
	program := filepath.Join(t.TempDir(), "runcase.exe")
	mustRun(t, exec.Command("go", "build", "-buildvcs=false", "-o", program,
		"-cover", "-covermode=atomic", "-coverpkg="+modulePath+"/...,slices,sort", "./internal/growth/runcase"))

	const n = 800
	for _, name := range slices.Sorted(maps.Keys(growth.Cases)) {
		t.Run(name, func(t *testing.T) {
			small, large := statementsRun(t, program, name, n), statementsRun(t, program, name, 10*n)
			t.Logf("%d and %d statements: %.1f times", small, large, float64(large)/float64(small))
			assert.Greater(t, large, 5*small, "the count does not see the job")
			assert.Less(t, large, 20*small, "ten times is linear, a sort a little more, and a hundred times quadratic")
		})
	}
}

// statementsRun returns how many statements the named case takes for n items.
func statementsRun(t *testing.T, program, name string, n int) (total int64) {
	t.Helper()
	counters, profile := t.TempDir(), filepath.Join(t.TempDir(), "profile")
	job := exec.Command(program, "-case", name, "-n", strconv.Itoa(n))
	job.Env = append(os.Environ(), "GOCOVERDIR="+counters)
	mustRun(t, job)
	mustRun(t, exec.Command("go", "tool", "covdata", "textfmt", "-i", counters, "-o", profile))

	text, err := os.ReadFile(profile)
	require.NoError(t, err)
	_, blocks, _ := strings.Cut(string(text), "\n") // the first line names the mode
	for line := range strings.Lines(blocks) {
		var position string
		var statements, runs int64
		_, err := fmt.Sscan(line, &position, &statements, &runs)
		require.NoError(t, err, line)
		total += statements * runs
	}
	return total
}

func mustRun(t *testing.T, command *exec.Cmd) {
	t.Helper()
	output, err := command.CombinedOutput()
	require.NoError(t, err, "%s\n%s", command, output)
}

// BenchmarkGrowth runs each case at two sizes. Growth is linear where ns/item
// stays about level, and quadratic where it rises tenfold.
func BenchmarkGrowth(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(growth.Cases)) {
		for _, n := range []int{30_000, 300_000} {
			b.Run(fmt.Sprintf("%s/n=%d", name, n), func(b *testing.B) {
				job := growth.Cases[name](n)
				b.ReportAllocs()
				for b.Loop() {
					require.NoError(b, job())
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/item")
			})
		}
	}
}
