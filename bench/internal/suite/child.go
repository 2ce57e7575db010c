package suite

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// taskVariable holds the JSON of the task that a child process is to do.
const taskVariable = "ECMAJSON_BENCH_TASK"

// A task is one measurement that needs a process of its own.
type task struct {
	Kind              taskKind
	Library, Workload string   // for all but commandTask
	Command           []string // for commandTask
	Size              int      // of the workload's JSON, for pausesTask
}

type taskKind string

const (
	firstCallTask taskKind = "first call"
	inFlightTask  taskKind = "calls in flight"
	pausesTask    taskKind = "pauses"
	commandTask   taskKind = "command"
)

// inNewProcesses is a [measure.Runner] that starts a process for each call.
func (t task) inNewProcesses(calls int) (measure.Batch, error) {
	var total measure.Batch
	for range calls {
		batch, err := t.askChild()
		if err != nil {
			return measure.Batch{}, fmt.Errorf("%s of %s: %w", t.Kind, t.Library, err)
		}
		total.Elapsed += batch.Elapsed
		total.Allocs += batch.Allocs
		total.Bytes += batch.Bytes
		total.HasMemory = batch.HasMemory
	}
	return total, nil
}

func (t task) askChild() (measure.Batch, error) {
	self, err := os.Executable()
	if err != nil {
		return measure.Batch{}, err
	}
	question, err := json.Marshal(t)
	if err != nil {
		return measure.Batch{}, err
	}
	child := exec.Command(self)
	child.Env = append(os.Environ(), taskVariable+"="+string(question))
	child.Stderr = os.Stderr
	answer, err := child.Output()
	if err != nil {
		return measure.Batch{}, err
	}
	var batch measure.Batch
	err = json.Unmarshal(answer, &batch)
	return batch, err
}

// ExitIfChild does the work of a process that a suite started, and exits. In
// any other process it does nothing. A program that runs suites must call it
// before anything else.
func ExitIfChild() {
	question := os.Getenv(taskVariable)
	if question == "" {
		return
	}
	batch, err := doTask(question)
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(batch)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func doTask(question string) (measure.Batch, error) {
	var t task
	if err := json.Unmarshal([]byte(question), &t); err != nil {
		return measure.Batch{}, fmt.Errorf("%s: %w", taskVariable, err)
	}
	switch t.Kind {
	case firstCallTask:
		return timeFirstCall(t)
	case inFlightTask:
		return measureCallsInFlight(t)
	case pausesTask:
		return timeLongestPause(t)
	case commandTask:
		return timeCommand(t.Command)
	}
	return measure.Batch{}, fmt.Errorf("%s: unknown task %q", taskVariable, t.Kind)
}

// resolve finds the task's library, and builds its workload from among these.
func (t task) resolve(workloads []workload.Workload) (library, any, error) {
	l := slices.IndexFunc(libraries, func(l library) bool { return l.name == t.Library })
	w := slices.IndexFunc(workloads, func(w workload.Workload) bool { return w.Name == t.Workload })
	if l < 0 || w < 0 {
		return library{}, nil, fmt.Errorf("%s: no library %q or no workload %q", taskVariable, t.Library, t.Workload)
	}
	value, err := workloads[w].Value()
	return libraries[l], value, err
}
