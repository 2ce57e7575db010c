// Command bench compares ecmajson with other JSON encoders.
//
// It checks each encoder's output, times the encoders in interleaved rounds,
// and prints medians, allocations and ratios. It exits with status 1 if
// ecmajson's own output is not the expected one.
//
//	go run .                                 Marshal on every workload
//	go run . -suites all -markdown           every suite, as Markdown
//	go run . -file mine.json                 a document of your own
//	go run . -svg chart.svg                  also draw the chart
//	go run -tags purego .                    without assembly
//	go test -run '^$' -bench Marshal/citm    the same calls, for benchstat
//
// Node takes part if it is on the path, or named by ECMAJSON_NODE.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

func main() {
	suite.ExitIfChild()
	opts, err := parseFlags(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
	if err := run(opts, os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}
