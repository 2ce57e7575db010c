package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/pprof"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/report"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

var errOurOutput = errors.New("ecmajson did not write the expected bytes; see the notes under the tables")

// run measures what opts asks for. It prints each suite's tables as soon as
// they are complete.
func run(opts options, stdout, stderr io.Writer) (err error) {
	js, err := node.Start()
	if err == nil {
		defer func() { err = errors.Join(err, js.Close()) }()
	} else if !errors.Is(err, node.ErrNotInstalled) {
		return err
	}
	if opts.profilePath != "" {
		stop, startErr := startProfile(opts.profilePath)
		if startErr != nil {
			return startErr
		}
		defer func() { err = errors.Join(err, stop()) }()
	}

	conditions := describeConditions(opts.schedule, js)
	if _, err := fmt.Fprintf(stdout, "- %s\n\n", strings.Join(conditions, "\n- ")); err != nil {
		return err
	}
	var results []suite.Result
	progress := newProgress(stderr, opts.suites)
	for _, s := range opts.suites {
		result, err := runSuite(s, opts, js, progress)
		if err != nil {
			return err
		}
		if _, err := io.WriteString(stdout, report.Suite(result, opts.style)); err != nil {
			return err
		}
		results = append(results, result)
	}
	if _, err := io.WriteString(stdout, report.Summary(results, opts.style)); err != nil {
		return err
	}
	if opts.chartPath != "" {
		if err := writeChart(opts.chartPath, results, conditions); err != nil {
			return err
		}
	}
	return checkOurOutput(results)
}

func runSuite(s suite.Suite, opts options, js *node.Process, progress *progress) (suite.Result, error) {
	defer progress.clear()
	result := suite.Result{Suite: s}
	for _, w := range s.Workloads {
		progress.begin(s.Name + " " + w.Name)
		heat, err := s.Prepare(w, opts.encoders, js)
		if err != nil {
			return suite.Result{}, err
		}
		row, err := s.Race(w.Name, heat, opts.schedule)
		if err != nil {
			return suite.Result{}, fmt.Errorf("%s: %w", w.Name, err)
		}
		result.Rows = append(result.Rows, row)
	}
	return result, nil
}

func startProfile(path string) (stop func() error, err error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	if err := pprof.StartCPUProfile(file); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return func() error {
		pprof.StopCPUProfile()
		return file.Close()
	}, nil
}

func writeChart(path string, results []suite.Result, caption []string) error {
	svg, err := report.Chart(results, caption)
	if err != nil {
		return err
	}
	return os.WriteFile(path, []byte(svg), 0o644)
}

func checkOurOutput(results []suite.Result) error {
	for _, result := range results {
		for _, row := range result.Rows {
			if slices.ContainsFunc(row.Entries, suite.Entry.IsOurFault) {
				return errOurOutput
			}
		}
	}
	return nil
}
