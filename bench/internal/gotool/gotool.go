// Package gotool asks the go command where things are.
package gotool

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
)

// Run runs the go command and returns its output without the final newline.
func Run(args ...string) (string, error) {
	var complaint bytes.Buffer
	command := exec.Command("go", args...)
	command.Stderr = &complaint
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w: %s", strings.Join(args, " "), err, bytes.TrimSpace(complaint.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

// ModuleFolder returns the folder of a module that this program depends on. Its
// path must be in lower case, as the module cache spells capitals differently.
func ModuleFolder(module string) (string, error) {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dependency := range info.Deps {
			if dependency.Path == module && dependency.Replace == nil {
				cache, err := Run("env", "GOMODCACHE")
				return filepath.Join(cache, module+"@"+dependency.Version), err
			}
		}
	}
	// Tests record no versions, and a replaced module is not in the cache. This
	// way serves both, but only from within the benchmark's own folder.
	return Run("list", "-m", "-f", "{{.Dir}}", module)
}
