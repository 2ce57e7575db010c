package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/pprof"
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/record"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// measureHere does all that opts asks for once, in this process.
func measureHere(opts options, progress *progress) (measured record.Record, err error) {
	defer progress.clear()
	js, err := node.Start()
	if err == nil {
		defer func() { err = errors.Join(err, js.Close()) }()
	} else if !errors.Is(err, node.ErrNotInstalled) {
		return record.Record{}, err
	}
	measure.PrepareHeap()
	if opts.profilePath != "" {
		stop, startErr := startProfile(opts.profilePath)
		if startErr != nil {
			return record.Record{}, startErr
		}
		defer func() { err = errors.Join(err, stop()) }()
	}

	measured.Conditions = describeConditions(opts.schedule)
	if slices.Contains(opts.encoders, suite.Node) {
		measured.Node = describeNode(js)
	}
	for _, s := range opts.suites {
		result := suite.Result{Suite: s}
		for _, w := range s.Workloads {
			progress.begin(s.Name, w)
			row, err := measureWorkload(s, w, opts, js)
			if err != nil {
				return record.Record{}, err
			}
			result.Rows = append(result.Rows, row)
		}
		measured.Results = append(measured.Results, result)
	}
	return measured, nil
}

func measureWorkload(s suite.Suite, w workload.Workload, opts options, js *node.Process) (suite.Row, error) {
	trial, err := s.Prepare(w, opts.encoders, js)
	if err != nil {
		return suite.Row{}, err
	}
	row, err := s.Measure(w, trial, opts.schedule)
	if err := errors.Join(err, trial.Close()); err != nil {
		return suite.Row{}, fmt.Errorf("%s: %w", w.Name, err)
	}
	return row, nil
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
