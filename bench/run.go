package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/record"
	"github.com/ecmajson/ecmajson/bench/internal/report"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

var errOurOutput = errors.New("ecmajson did not write the expected bytes; see the notes under the tables")

// run measures or loads what opts asks for, and reports it.
func run(opts options, stdout, stderr io.Writer) error {
	measured, err := gather(opts, stderr)
	if err != nil {
		return err
	}
	// One output that cannot be written is no reason to lose the others.
	var saveErr error
	if opts.savePath != "" {
		saveErr = measured.Save(opts.savePath)
	}
	return errors.Join(
		saveErr,
		printTables(stdout, measured.Results, caption(measured, true), opts),
		writeChart(opts.chartPath, measured.Results, caption(measured, false)),
		checkOurOutput(measured.Results),
	)
}

// caption returns the lines that say how the figures were measured.
func caption(measured record.Record, showsNode bool) []string {
	lines := append(slices.Clone(measured.Conditions), describeProcesses(measured.Results))
	if showsNode && measured.Node != "" {
		lines = append(lines, measured.Node)
	}
	return lines
}

func gather(opts options, stderr io.Writer) (record.Record, error) {
	switch {
	case opts.loadPaths != nil:
		return loadSelected(opts)
	case opts.processes == 1:
		return measureHere(opts, newProgress(stderr, "", opts.suites))
	}
	return measureInProcesses(opts, stderr)
}

func loadSelected(opts options) (record.Record, error) {
	loaded, err := record.Load(opts.loadPaths)
	if err != nil {
		return record.Record{}, err
	}
	loaded.Results = opts.selection.filter(loaded.Results)
	if len(loaded.Results) == 0 {
		return record.Record{}, errors.New("the saved results have none of the chosen jobs and workloads")
	}
	return loaded, nil
}

func printTables(out io.Writer, results []suite.Result, caption []string, opts options) error {
	text := "- " + strings.Join(caption, "\n- ") + "\n\n"
	for _, result := range results {
		text += report.Suite(result, opts.style, opts.showsTimes)
	}
	_, err := fmt.Fprint(out, text, report.Summary(results, opts.style))
	return err
}

// writeChart does nothing if path is empty.
func writeChart(path string, results []suite.Result, caption []string) error {
	if path == "" {
		return nil
	}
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
