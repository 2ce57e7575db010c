package workload

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"sigs.k8s.io/yaml"

	"github.com/ecmajson/ecmajson/bench/internal/gotool"
)

// A source reads a JSON text that another project has published.
type source func() ([]byte, error)

// moduleFile is a JSON file in a module that the benchmarks depend on.
func moduleFile(module, path string) source {
	return func() ([]byte, error) {
		folder, err := gotool.ModuleFolder(module)
		if err != nil {
			return nil, err
		}
		return os.ReadFile(filepath.Join(folder, path))
	}
}

// goFile is a JSON file in the Go installation.
func goFile(path string) source {
	return func() ([]byte, error) {
		root, err := findGOROOT()
		if err != nil {
			return nil, err
		}
		return os.ReadFile(filepath.Join(root, path))
	}
}

// fromYAML converts a file that is YAML, in the way that Kubernetes does.
func fromYAML(read source) source {
	return func() ([]byte, error) {
		text, err := read()
		if err != nil {
			return nil, err
		}
		return yaml.YAMLToJSON(text)
	}
}

// typed returns a workload whose value is the text, decoded into a *T.
func typed[T any](name string, read source) Workload {
	decode := func() (any, error) {
		text, err := read()
		if err != nil {
			return nil, err
		}
		value := new(T)
		if err := json.Unmarshal(text, value); err != nil {
			return nil, fmt.Errorf("decoding: %w", err)
		}
		return value, nil
	}
	return Workload{Name: name, Value: decode, Text: read}
}
