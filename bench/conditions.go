package main

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// describeConditions returns the lines that a reader needs to repeat a run.
func describeConditions(schedule measure.Schedule) []string {
	software := fmt.Sprintf("%s %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if tags := buildTags(); tags != "" {
		software += ", -tags " + tags
	}
	for _, variable := range []string{"GOGC", "GOMEMLIMIT"} {
		if value := os.Getenv(variable); value != "" {
			software += ", " + variable + "=" + value
		}
	}
	lines := []string{
		software,
		fmt.Sprintf("%s, GOMAXPROCS=%d", cmp.Or(strings.TrimSpace(cpuid.CPU.BrandName), "unknown CPU"), runtime.GOMAXPROCS(0)),
		fmt.Sprintf("%d shuffled rounds of %v beside a live heap of %d MiB", schedule.Rounds, schedule.SampleTime, measure.LiveHeapSize>>20),
	}
	if !suite.SonicIsNative {
		lines = append(lines, "sonic does not support this build, and calls encoding/json")
	}
	return lines
}

func describeNode(js *node.Process) string {
	if js == nil {
		return "Node is skipped: " + node.ErrNotInstalled.Error()
	}
	return "Node " + js.Version
}

// describeProcesses says what the figures are the medians of.
func describeProcesses(results []suite.Result) string {
	var counts []int
	for _, result := range results {
		counts = append(counts, result.Rows[0].Processes())
	}
	fewest, most := slices.Min(counts), slices.Max(counts)
	switch {
	case most == 1:
		return "one process"
	case fewest < most:
		return fmt.Sprintf("medians of %d to %d processes", fewest, most)
	}
	return fmt.Sprintf("medians of %d processes", most)
}

func buildTags() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return ""
	}
	for _, setting := range info.Settings {
		if setting.Key == "-tags" {
			return setting.Value
		}
	}
	return ""
}
