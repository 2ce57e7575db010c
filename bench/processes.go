package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"

	"github.com/ecmajson/ecmajson/bench/internal/record"
	"github.com/ecmajson/ecmajson/bench/internal/suite"
)

// processVariable is set in a process that measures for its parent. Its value
// is that process's label in the lines of progress.
const processVariable = "ECMAJSON_BENCH_PROCESS"

// measureInProcesses repeats the whole run in new processes, one at a time.
// Where memory lands and how maps are seeded differ between processes, and no
// number of rounds within one evens that out.
func measureInProcesses(opts options, stderr io.Writer) (record.Record, error) {
	self, err := os.Executable()
	if err != nil {
		return record.Record{}, err
	}
	var all record.Record
	for i := range opts.processes {
		label := fmt.Sprintf("process %d/%d", i+1, opts.processes)
		child := exec.Command(self, opts.args...)
		child.Env = append(os.Environ(), processVariable+"="+label)
		child.Stderr = stderr
		answer, err := child.Output()
		if err == nil {
			err = all.Add(answer)
		}
		if err != nil {
			return record.Record{}, fmt.Errorf("%s: %w", label, err)
		}
	}
	return all, nil
}

// exitIfChild does the work of a process that this program started, and exits.
// In any other process it does nothing.
func exitIfChild() {
	suite.ExitIfChild()
	label := os.Getenv(processVariable)
	if label == "" {
		return
	}
	if err := measureForParent(label); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
	os.Exit(0)
}

func measureForParent(label string) error {
	opts, err := parseFlags(os.Args[1:], io.Discard)
	if err != nil {
		return err
	}
	measured, err := measureHere(opts, newProgress(os.Stderr, label+" ", opts.suites))
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(measured)
}
