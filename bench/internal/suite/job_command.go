package suite

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"time"

	"github.com/ecmajson/ecmajson/bench/internal/gotool"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

const nodeOneLiner = `console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(process.argv[1], "utf8"))))`

// prepareCommand leaves out Node and jq where they are not installed.
func prepareCommand(w workload.Workload, js *node.Process) (_ Trial, err error) {
	text, err := w.Text()
	if err != nil {
		return Trial{}, err
	}
	folder, err := os.MkdirTemp("", "ecmajson-bench")
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(text), temporaryFolder: folder}
	defer func() {
		if err != nil {
			err = errors.Join(err, trial.Close())
		}
	}()
	input, ours := filepath.Join(folder, "input.json"), filepath.Join(folder, "ecmajson.exe")
	if err := errors.Join(os.WriteFile(input, text, 0o600), buildCommand(ours)); err != nil {
		return Trial{}, err
	}

	// Node is the authority on our output, so nothing judges its own. Nor is
	// jq's judged: it has other rules for numbers and for the order of keys.
	trial.addCommand(Ecmajson, ours, input)
	if js != nil {
		trial.addCommand(Node, cmp.Or(os.Getenv(node.PathVariable), "node"), "--eval", nodeOneLiner, input)
		trial.Contenders[0].want, err = trial.Contenders[1].output()
		if err != nil {
			return Trial{}, err
		}
	}
	if _, err := exec.LookPath("jq"); err == nil {
		trial.addCommand(Jq, "jq", "-c", ".", input)
	}
	return trial, nil
}

func buildCommand(path string) error {
	source, err := gotool.ModuleFolder("github.com/ecmajson/ecmajson")
	if err != nil {
		return err
	}
	_, err = gotool.Run("-C", source, "build", "-o", path, "./cmd/ecmajson")
	return err
}

func (t *Trial) addCommand(name string, command ...string) {
	t.Contenders = append(t.Contenders, Contender{
		Name:   name,
		Run:    task{Kind: commandTask, Library: name, Command: command}.inNewProcesses,
		output: sync.OnceValues(func() ([]byte, error) { return commandOutput(command) }),
	})
}

func commandOutput(command []string) ([]byte, error) {
	out, err := exec.Command(command[0], command[1:]...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s: %w: %s", command[0], err, bytes.TrimSpace(exit.Stderr))
	}
	return out, err
}

// timeCommand runs a command with its output discarded, and returns its time
// and peak memory. It must be called in a new, small process, because Linux
// starts a command's peak at that of its parent.
func timeCommand(command []string) (measure.Batch, error) {
	process := exec.Command(command[0], command[1:]...)
	start := time.Now()
	if err := process.Run(); err != nil {
		return measure.Batch{}, err
	}
	batch := measure.Batch{Elapsed: time.Since(start)}
	batch.Bytes, batch.HasMemory = peakMemory(process.ProcessState)
	return batch, nil
}
