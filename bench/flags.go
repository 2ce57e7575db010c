package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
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
	args        []string // the command line itself, for the processes that measure
	selection   selection
	suites      []suite.Suite // each with only the chosen workloads, and at least one
	encoders    []string
	schedule    measure.Schedule
	processes   int
	style       report.Style
	showsTimes  bool
	loadPaths   []string
	savePath    string
	chartPath   string
	profilePath string
}

// parseFlags writes the usage to help if it is asked for.
func parseFlags(args []string, help io.Writer) (options, error) {
	opts := options{args: args}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	jobs := flags.String("jobs", "", "`list` of jobs, or all: "+strings.Join(jobNames(), ",")+" (default marshal; with -load, all)")
	groups := flags.String("groups", "all", "`list` of groups of workloads, or all: public,real,service,matrix")
	suites := flags.String("suites", "", "`list` as for -jobs, but marshal means Marshal on the public group, and service on the service group")
	encoders := flags.String("encoders", "all", "`list` of encoders, or all: "+strings.Join(suite.Encoders(), ","))
	pattern := flags.String("workloads", "", "run only the workloads whose names match this `regexp`")
	values := flags.String("values", "all", "`list` of the matrix's rows, or all: "+strings.Join(workload.MatrixValues(), ","))
	places := flags.String("places", "all", fmt.Sprint("`list` of the matrix's columns, or all: ", workload.Places()))
	flags.BoolVar(&opts.showsTimes, "ns", false, "also print each encoder's nanoseconds per value in the matrix")
	file := flags.String("file", "", "measure the JSON file at this `path` in place of the built-in workloads")
	markdown := flags.Bool("markdown", false, "print Markdown")
	load := flags.String("load", "", "measure nothing, and report the results in this `list` of files that -save wrote")
	flags.IntVar(&opts.processes, "processes", 5, "processes that measure, one after another; their median and range are shown")
	flags.IntVar(&opts.schedule.Rounds, "rounds", 9, "samples of each encoder on each workload in each process; their median counts")
	flags.DurationVar(&opts.schedule.SampleTime, "time", 25*time.Millisecond, "length of one sample")
	flags.StringVar(&opts.savePath, "save", "", "save the raw results at this `path`")
	flags.StringVar(&opts.chartPath, "svg", "", "draw a chart at this `path`, of the means of the jobs marshal and encode")
	flags.StringVar(&opts.profilePath, "cpuprofile", "", "write a CPU profile, tagged by suite, workload and encoder, at this `path`; implies -processes 1")

	flags.SetOutput(io.Discard) // the caller prints errors
	err := flags.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		flags.SetOutput(help)
		flags.Usage()
	}
	if opts.profilePath != "" && !isGiven(flags, "processes") {
		opts.processes = 1
	}
	switch {
	case err != nil:
		return options{}, err
	case flags.NArg() > 0:
		return options{}, fmt.Errorf("unexpected argument %q; a JSON file goes after -file", flags.Arg(0))
	case opts.processes <= 0 || opts.schedule.Rounds <= 0 || opts.schedule.SampleTime <= 0:
		return options{}, errors.New("-processes, -rounds and -time must be positive")
	case opts.profilePath != "" && opts.processes > 1:
		return options{}, errors.New("-cpuprofile needs -processes 1")
	case *load != "" && isGiven(flags, "encoders", "file", "processes", "rounds", "time", "cpuprofile"):
		return options{}, errors.New("-load measures nothing, so it takes none of -encoders, -file, -processes, -rounds, -time and -cpuprofile")
	}
	if *markdown {
		opts.style = report.Markdown
	}
	defaultJobs := "marshal"
	if *load != "" {
		opts.loadPaths, defaultJobs = strings.Split(*load, ","), "all"
	}
	if *jobs == "" && *suites == "" {
		*jobs = defaultJobs
	}
	opts.encoders, err = chooseNames("encoder", *encoders, suite.Encoders())
	if err != nil {
		return options{}, err
	}
	opts.selection, err = newSelection(*jobs, *suites, *groups, *pattern)
	if err != nil {
		return options{}, err
	}
	err = opts.selection.chooseCells(*values, *places)
	if err != nil {
		return options{}, err
	}
	opts.suites = opts.selection.suites(*file)
	if len(opts.suites) == 0 && *load == "" {
		return options{}, fmt.Errorf("-groups, -workloads, -values, -places or -file leaves nothing to measure in %s", *jobs+*suites)
	}
	return opts, nil
}

// isGiven reports whether the command line has any of these flags.
func isGiven(flags *flag.FlagSet, names ...string) (given bool) {
	flags.Visit(func(f *flag.Flag) { given = given || slices.Contains(names, f.Name) })
	return given
}
