package workload

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

// File returns the JSON file at path as a workload, decoded into an any.
func File(path string) Workload {
	w := untyped(filepath.Base(path), func() ([]byte, error) { return os.ReadFile(path) })
	w.Group = GroupFile
	return w
}

func untyped(name string, read func() ([]byte, error)) Workload {
	decode := func() (any, error) {
		text, err := read()
		if err != nil {
			return nil, err
		}
		var value any
		if err := json.Unmarshal(text, &value); err != nil {
			return nil, fmt.Errorf("decoding: %w", err)
		}
		return value, nil
	}
	return Workload{Name: name, Value: decode, Text: read}
}
