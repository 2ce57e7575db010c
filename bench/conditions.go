package main

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// describeConditions returns the lines that a reader needs to repeat a run.
func describeConditions(schedule measure.Schedule, js *node.Process) []string {
	software := fmt.Sprintf("%s %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if tags := buildTags(); tags != "" {
		software += ", -tags " + tags
	}
	for _, variable := range []string{"GOGC", "GOMEMLIMIT"} {
		if value := os.Getenv(variable); value != "" {
			software += ", " + variable + "=" + value
		}
	}
	if js != nil {
		software += ", Node " + js.Version
	}
	lines := []string{
		software,
		fmt.Sprintf("%s, GOMAXPROCS=%d", cmp.Or(strings.TrimSpace(cpuid.CPU.BrandName), "unknown CPU"), runtime.GOMAXPROCS(0)),
		fmt.Sprintf("medians of %d interleaved rounds of %v", schedule.Rounds, schedule.SampleTime),
	}
	if js == nil {
		lines = append(lines, "Node is skipped: "+node.ErrNotInstalled.Error())
	}
	if !suite.SonicIsNative {
		lines = append(lines, "sonic does not support this build, and calls encoding/json")
	}
	return lines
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
