//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInterruptDoesNotStopTheWriting(t *testing.T) {
	files := tree{}
	for i := range 100 {
		files[fmt.Sprint("f", i, ".go")] = plain("app")
	}
	s := newModule(t, files)
	command := exec.Command(builtCommand)
	command.Dir, command.Env = s.dir, append(os.Environ(), s.env...)
	require.NoError(t, command.Start())
	ended := make(chan error, 1)
	go func() { ended <- command.Wait() }()

	drafts := func() []string {
		names, _ := filepath.Glob(s.path(".ecmajson-*"))
		return names
	}
	for len(ended) == 0 && len(drafts()) == 0 {
		time.Sleep(time.Millisecond)
	}
	_ = command.Process.Signal(os.Interrupt) // On a fast disk, it may have ended.
	require.NoError(t, <-ended)

	assert.Empty(t, drafts())
	after := s.read()
	for name, content := range files {
		assert.Equal(t, switchText(t, content), after[name])
	}
}
