// Package switched builds one program before and after ecmajson-switch, and runs each build.
package switched

import (
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/ecmajson/ecmajson/bench/internal/gotool"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/switched/exchange"
)

const library = "github.com/ecmajson/ecmajson"

// Programs are the three builds. They run until this process ends, which closes their input.
type Programs struct {
	Unchanged, OwnImport, AllImports *Program
}

// Start switches a copy of the program as a user would, and starts a build at each stage.
func Start() (programs Programs, err error) {
	folder, err := os.MkdirTemp("", "ecmajson-bench")
	if err != nil {
		return Programs{}, err
	}
	// Windows cannot remove a running program, which is no reason to fail.
	defer func() { _ = os.RemoveAll(folder) }()
	err = copyModule(folder)
	if err != nil {
		return Programs{}, err
	}
	// With -trimpath, the next process finds all of this compiled, though its folder is another.
	stage := func(name string, command ...string) (*Program, error) {
		path := filepath.Join(folder, name+".exe")
		for _, args := range [][]string{command, {"build", "-trimpath", "-o", path, "./internal/switched/program"}} {
			_, err := gotool.Run(append([]string{"-C", folder}, args...)...)
			if err != nil {
				return nil, err
			}
		}
		return start(path)
	}
	switcher := []string{"run", "-trimpath", library + "/cmd/ecmajson-switch"}
	programs.Unchanged, err = stage("unchanged", "mod", "vendor")
	if err == nil {
		programs.OwnImport, err = stage("own", switcher...)
	}
	if err == nil {
		programs.AllImports, err = stage("all", append(switcher, "-vendor")...)
	}
	return programs, err
}

// copyModule copies as much of the benchmark's module as the program needs.
func copyModule(folder string) error {
	repository, err := gotool.ModuleFolder(library)
	if err != nil {
		return err
	}
	bench := filepath.Join(repository, "bench")
	for _, name := range []string{"go.mod", "go.sum", "internal/measure/*.go", "internal/switched/*/*.go"} {
		paths, _ := filepath.Glob(filepath.Join(bench, name)) // A file that is missed fails the build.
		for _, path := range paths {
			if strings.HasSuffix(path, "_test.go") {
				continue
			}
			content, readErr := os.ReadFile(path)
			target := filepath.Join(folder, path[len(bench):])
			err = errors.Join(err, readErr, os.MkdirAll(filepath.Dir(target), 0o700), os.WriteFile(target, content, 0o600))
		}
	}
	if err == nil {
		_, err = gotool.Run("-C", folder, "mod", "edit", "-replace", library+"="+repository, "-tool", library+"/cmd/ecmajson-switch")
	}
	return err
}

// A Program is a running build. It holds one value at a time.
type Program struct {
	requests *gob.Encoder
	answers  *gob.Decoder
}

func start(path string) (*Program, error) {
	command := exec.Command(path)
	command.Stderr = os.Stderr
	input, inputErr := command.StdinPipe()
	output, outputErr := command.StdoutPipe()
	return &Program{gob.NewEncoder(input), gob.NewDecoder(output)}, errors.Join(inputErr, outputErr, command.Start())
}

// Load gives the program the JSON of a workload's value, and returns what it writes for that value.
func (p *Program) Load(workload string, text []byte) ([]byte, error) {
	answer, err := p.ask(exchange.Request{Workload: workload, Text: text})
	return answer.Output, err
}

// Time is a [measure.Runner] for the value last loaded. The program reads its own clock.
func (p *Program) Time(calls int) (measure.Batch, error) {
	answer, err := p.ask(exchange.Request{Calls: calls})
	return answer.Batch, err
}

// Profile writes a CPU profile of that many calls at path.
func (p *Program) Profile(calls int, path string) error {
	_, err := p.ask(exchange.Request{Calls: calls, ProfilePath: path})
	return err
}

func (p *Program) ask(request exchange.Request) (answer exchange.Answer, err error) {
	err = p.requests.Encode(request)
	if err == nil {
		err = p.answers.Decode(&answer)
	}
	if err != nil {
		return answer, fmt.Errorf("the program did not answer: %w", err)
	}
	return answer, nil
}
