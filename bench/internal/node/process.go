// Package node runs Node.js as a child process, both as a contender that times
// itself and as the authority on what JSON.stringify writes.
package node

import (
	"cmp"
	_ "embed" // for the worker's source
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
)

// PathVariable names the environment variable that chooses the Node binary.
const PathVariable = "ECMAJSON_NODE"

// ErrNotInstalled reports that there is no node on the path and none was named.
var ErrNotInstalled = errors.New("node is not on the path and " + PathVariable + " is not set")

//go:embed worker.js
var workerSource string

// A Process is a running Node. It is not safe for concurrent use.
type Process struct {
	// Version is Node's own name for its release, such as "v26.1.0".
	Version string

	command *exec.Cmd
	stdin   io.WriteCloser
	replies *json.Decoder
}

// request and reply are the lines exchanged with worker.js.
type request struct {
	Command    string    `json:"command"`
	Operation  Operation `json:"operation,omitempty"`
	Text       []byte    `json:"text,omitempty"`
	Calls      int       `json:"calls,omitempty"`
	Dates      []string  `json:"dates,omitempty"`
	MaskedKeys [2]string `json:"maskedKeys,omitzero"`
	Mask       string    `json:"mask,omitempty"`
}

type reply struct {
	Error       string `json:"error"`
	Version     string `json:"version"`
	Text        []byte `json:"text"`
	Nanoseconds int64  `json:"nanoseconds"`
}

// Start launches the Node that PathVariable names, or else the one on the path.
func Start() (*Process, error) {
	named := os.Getenv(PathVariable)
	path, err := exec.LookPath(cmp.Or(named, "node"))
	if err != nil && named == "" {
		return nil, ErrNotInstalled
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", PathVariable, err)
	}
	command := exec.Command(path, "--eval", workerSource)
	command.Stderr = os.Stderr
	stdin, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	stdout, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	p := &Process{command: command, stdin: stdin, replies: json.NewDecoder(stdout)}
	greeting, err := p.ask(request{Command: "start", MaskedKeys: [2]string{NameKey, EmailKey}, Mask: Mask})
	if err != nil {
		return nil, errors.Join(err, p.Close())
	}
	p.Version = greeting.Version
	return p, nil
}

// Close ends the process and waits for it.
func (p *Process) Close() error {
	return errors.Join(p.stdin.Close(), p.command.Wait())
}

func (p *Process) ask(question request) (reply, error) {
	if err := json.NewEncoder(p.stdin).Encode(question); err != nil {
		return reply{}, fmt.Errorf("writing to node: %w", err)
	}
	var answer reply
	if err := p.replies.Decode(&answer); err != nil {
		return reply{}, fmt.Errorf("reading from node: %w", err)
	}
	if answer.Error != "" {
		return reply{}, fmt.Errorf("node: %s", answer.Error)
	}
	return answer, nil
}
