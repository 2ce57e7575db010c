package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/report"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// options is what the command line asks for.
type options struct {
	suites      []suite.Suite // each with only the chosen workloads, and at least one
	encoders    []string
	schedule    measure.Schedule
	style       report.Style
	chartPath   string
	profilePath string
}

// parseFlags writes the usage to help if it is asked for.
func parseFlags(args []string, help io.Writer) (options, error) {
	var opts options
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	suites := flags.String("suites", "marshal,service", "`list` of suites, or all: "+strings.Join(suiteNames(), ","))
	encoders := flags.String("encoders", "all", "`list` of encoders, or all: "+strings.Join(suite.Encoders(), ","))
	pattern := flags.String("workloads", "", "run only the workloads whose names match this `regexp`")
	file := flags.String("file", "", "measure the JSON file at this `path` in place of the built-in workloads")
	markdown := flags.Bool("markdown", false, "print Markdown")
	flags.IntVar(&opts.schedule.Rounds, "rounds", 9, "samples of each encoder on each workload; the median is shown")
	flags.DurationVar(&opts.schedule.SampleTime, "time", 25*time.Millisecond, "length of one sample")
	flags.StringVar(&opts.chartPath, "svg", "", "draw a chart at this `path`, with a panel for each suite")
	flags.StringVar(&opts.profilePath, "cpuprofile", "", "write a CPU profile, tagged by suite, workload and encoder, at this `path`")

	flags.SetOutput(io.Discard) // the caller prints errors
	err := flags.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		flags.SetOutput(help)
		flags.Usage()
	}
	switch {
	case err != nil:
		return options{}, err
	case flags.NArg() > 0:
		return options{}, fmt.Errorf("unexpected argument %q; a JSON file goes after -file", flags.Arg(0))
	case opts.schedule.Rounds <= 0 || opts.schedule.SampleTime <= 0:
		return options{}, errors.New("-rounds and -time must be positive")
	}
	if *markdown {
		opts.style = report.Markdown
	}
	if opts.encoders, err = chooseNames("encoder", *encoders, suite.Encoders()); err != nil {
		return options{}, err
	}
	opts.suites, err = chooseSuites(*suites, *pattern, *file)
	return opts, err
}

func suiteNames() []string {
	var names []string
	for _, s := range suite.All() {
		names = append(names, s.Name)
	}
	return names
}

// chooseNames splits a list at its commas and checks that each name is known.
func chooseNames(kind, list string, known []string) ([]string, error) {
	if list == "all" {
		return known, nil
	}
	names := strings.Split(list, ",")
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("no %s %q in this build; there are %s", kind, name, strings.Join(known, ", "))
		}
	}
	return names, nil
}

func chooseSuites(list, pattern, file string) ([]suite.Suite, error) {
	names, err := chooseNames("suite", list, suiteNames())
	if err != nil {
		return nil, err
	}
	wanted, err := regexp.Compile(pattern)
	if err != nil {
		return nil, fmt.Errorf("-workloads: %w", err)
	}
	var chosen []suite.Suite
	for _, s := range suite.All() {
		if !slices.Contains(names, s.Name) || (file != "" && !s.TakesFile) {
			continue
		}
		if file != "" {
			s = s.OnFile(file)
		}
		s.Workloads = slices.DeleteFunc(s.Workloads, func(w workload.Workload) bool { return !wanted.MatchString(w.Name) })
		if len(s.Workloads) > 0 {
			chosen = append(chosen, s)
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("-workloads or -file leaves nothing to measure in the suites %s", list)
	}
	return chosen, nil
}
