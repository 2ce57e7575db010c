package suite

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// firstCallVariable tells a child process what to time, as "library/workload".
//
// A declared type is new only once in a process, so each call gets a process of
// its own. Types made by reflect.StructOf would be no substitute: they have no
// methods, and some encoders keep them in a slower cache.
const firstCallVariable = "ECMAJSON_BENCH_FIRST_CALL"

func prepareFirstCall(w workload.Workload, _ *node.Process) (Trial, error) {
	value, want, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(want)}
	for _, l := range libraries {
		trial.Contenders = append(trial.Contenders, Contender{
			Name:   l.name,
			Run:    inNewProcesses(l.name + "/" + w.Name),
			output: func() ([]byte, error) { return l.marshal(value) },
			want:   want,
		})
	}
	return trial, nil
}

func inNewProcesses(task string) measure.Runner {
	return func(calls int) (measure.Batch, error) {
		total := measure.Batch{HasMemory: true}
		for range calls {
			batch, err := askChild(task)
			if err != nil {
				return measure.Batch{}, fmt.Errorf("first call of %s: %w", task, err)
			}
			total.Elapsed += batch.Elapsed
			total.Allocs += batch.Allocs
			total.Bytes += batch.Bytes
		}
		return total, nil
	}
}

func askChild(task string) (measure.Batch, error) {
	self, err := os.Executable()
	if err != nil {
		return measure.Batch{}, err
	}
	child := exec.Command(self)
	child.Env = append(os.Environ(), firstCallVariable+"="+task)
	child.Stderr = os.Stderr
	answer, err := child.Output()
	if err != nil {
		return measure.Batch{}, err
	}
	var batch measure.Batch
	err = json.Unmarshal(answer, &batch)
	return batch, err
}

// ExitIfChild does the work of a process started by the "first" suite and
// exits; in any other process it does nothing. A program that runs that suite
// must call it before anything else.
func ExitIfChild() {
	task := os.Getenv(firstCallVariable)
	if task == "" {
		return
	}
	batch, err := timeFirstCall(task)
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(batch)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

type warmUp struct {
	Text  string `json:"text"`
	Count int    `json:"count"`
}

func timeFirstCall(task string) (measure.Batch, error) {
	libraryName, workloadName, _ := strings.Cut(task, "/")
	workloads := workload.Small()
	l := slices.IndexFunc(libraries, func(l library) bool { return l.name == libraryName })
	w := slices.IndexFunc(workloads, func(w workload.Workload) bool { return w.Name == workloadName })
	if l < 0 || w < 0 {
		return measure.Batch{}, fmt.Errorf("%s: unknown task %q", firstCallVariable, task)
	}
	marshal := libraries[l].marshal
	value, err := workloads[w].Value()
	if err != nil {
		return measure.Batch{}, err
	}
	// Another type goes first, so that the library's own start-up is not counted.
	if _, err := marshal(&warmUp{Text: "ready", Count: 1}); err != nil {
		return measure.Batch{}, err
	}
	return measure.Serial(func() error {
		_, err := marshal(value)
		return err
	})(1)
}
