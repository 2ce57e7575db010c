// Package oracle keeps a real Node.js process running, so that tests can ask
// JavaScript itself for their expected values. It also says whether the slow tests run.
package oracle

import (
	"bufio"
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"strconv"
	"sync"
	"testing"
)

//go:embed worker.js
var workerSource string

// ErrClosed is what [Process.Call] returns after [Process.Close].
var ErrClosed = errors.New("oracle: the process is closed")

// An Exception is what a JavaScript function threw.
type Exception struct {
	Name    string // such as "SyntaxError"
	Message string
}

// Error returns the exception as JavaScript prints it.
func (e *Exception) Error() string { return e.Name + ": " + e.Message }

// A Process is a running Node.js. It is safe for concurrent use, and it ends
// when it is closed or when the program that started it ends.
type Process struct {
	major int

	mu       sync.Mutex
	cmd      *exec.Cmd
	requests io.WriteCloser
	replies  *bufio.Reader
	stderr   bytes.Buffer
	ended    error // why no more calls can be made
}

// Start runs the node found on PATH. Where there is none, the error wraps [exec.ErrNotFound].
func Start() (*Process, error) {
	p := &Process{cmd: exec.Command("node", "--eval", workerSource)}
	if err := p.launch(); err != nil {
		return nil, fmt.Errorf("oracle: starting node: %w", err)
	}
	major, err := p.Call(`() => process.versions.node.split(".")[0]`, nil)
	if err == nil {
		p.major, err = strconv.Atoi(string(major))
	}
	if err != nil {
		return nil, errors.Join(err, p.Close())
	}
	return p, nil
}

func (p *Process) launch() error {
	requests, err := p.cmd.StdinPipe()
	if err != nil {
		return err
	}
	replies, err := p.cmd.StdoutPipe()
	if err != nil {
		return err
	}
	p.requests, p.replies, p.cmd.Stderr = requests, bufio.NewReader(replies), &p.stderr
	return p.cmd.Start()
}

var shared = sync.OnceValues(Start)

// Node returns the process that all tests of a binary share; do not close it.
// It skips the test where node is not on PATH, or cannot be started at all.
func Node(t testing.TB) *Process {
	t.Helper()
	if runtime.GOARCH == "wasm" {
		t.Skip("WebAssembly cannot start a process, and this test asks Node.js for its expected values")
	}
	p, err := shared()
	if errors.Is(err, exec.ErrNotFound) {
		t.Skip("node is not on PATH, and this test asks Node.js for its expected values")
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Major returns Node's major version, such as 26.
func (p *Process) Major() int { return p.major }

// Call runs the JavaScript function that source spells, giving it input as a
// Buffer. The function may use require, and returns a Buffer or a string, which
// comes back as UTF-8. What it throws comes back as an [*Exception].
// Each source is compiled once and kept, so pass what varies in input.
func (p *Process) Call(source string, input []byte) ([]byte, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.ended != nil {
		return nil, p.ended
	}
	thrown, body, err := p.exchange(source, input)
	if err != nil {
		err = errors.Join(err, p.stop())
		p.ended = fmt.Errorf("oracle: node stopped answering: %w\n%s", err, &p.stderr)
		return nil, p.ended
	}
	if len(thrown) > 0 {
		return nil, &Exception{Name: string(thrown), Message: string(body)}
	}
	return body, nil
}

func (p *Process) exchange(source string, input []byte) (thrown, body []byte, err error) {
	_, err = p.requests.Write(appendFrame(appendFrame(nil, []byte(source)), input))
	if err != nil {
		return nil, nil, err
	}
	thrown, err = readFrame(p.replies)
	if err != nil {
		return nil, nil, err
	}
	body, err = readFrame(p.replies)
	return thrown, body, err
}

// Close ends the process and waits for it. Closing it again does nothing.
func (p *Process) Close() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.ended != nil {
		return nil
	}
	p.ended = ErrClosed
	return p.stop()
}

func (p *Process) stop() error {
	return errors.Join(p.requests.Close(), p.cmd.Wait())
}
