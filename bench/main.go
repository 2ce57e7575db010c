// Command bench compares ecmajson with other JSON encoders.
//
// It checks each encoder's output and times the encoders in shuffled rounds, on
// a heap like a service's. It repeats that in five processes, and prints the
// median and the range of each ratio. It exits with status 1 if ecmajson's own
// output is not the expected one.
//
//	go run .                                 Marshal on every workload
//	go run . -jobs encode -groups real       one job on one group of workloads
//	go run . -jobs all -save results.json    every job, keeping the raw results
//	go run . -load results.json -markdown    the same tables again, as Markdown
//	go run . -processes 1 -workloads k8s     a quick look, while tuning
//	go run . -file mine.json                 a document of your own
//	go run . -svg chart.svg                  also draw the chart
//	go run . -jobs matrix                    each kind of value in each place, against the rival
//	go run . -jobs matrixrules               the same under JS(), jsonv2 and Mask, against Marshal
//	go run . -jobs matrix -values cjk -ns    one row of it, with the time per value
//	go run . -jobs shaping                   what Mask, Replacer and other options cost
//	go run . -jobs log                       slogjson against slog, zerolog and zap
//	go run . -jobs methods                   the share of a value's own marshal methods
//	go run . -jobs pauses                    how long the garbage collector waits for a call
//	go run . -jobs inflight                  the memory of calls that wait
//	go run . -jobs command                   the command against Node and jq
//	go run -tags purego .                    without assembly
//	go test -run '^$' -bench Marshal/citm    the same calls, for benchstat
//
// Node takes part if it is on the path, or named by ECMAJSON_NODE. The jobs
// that need encoding/json/v2 exist only in builds with Go 1.27 or later.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
)

func main() {
	exitIfChild()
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
