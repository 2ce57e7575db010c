package workload

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// documentFolders are where Go 1.26 and Go 1.27 keep the documents.
var documentFolders = []string{"testdata", "_embed"}

var findGOROOT = sync.OnceValues(func() (string, error) {
	out, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return "", fmt.Errorf("asking the go command for GOROOT: %w", err)
	}
	return strings.TrimSpace(string(out)), nil
})

func readFromGOROOT(name string) ([]byte, error) {
	root, err := findGOROOT()
	if err != nil {
		return nil, err
	}
	parent := filepath.Join(root, "src", "encoding", "json", "internal", "jsontest")
	file := name + ".json.zst"
	for _, folder := range documentFolders {
		compressed, err := os.ReadFile(filepath.Join(parent, folder, file))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, err
		}
		return decompress(compressed)
	}
	return nil, fmt.Errorf("this Go installation has no %s under %s", file, parent)
}

func decompress(compressed []byte) ([]byte, error) {
	decoder, err := zstd.NewReader(nil)
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	return decoder.DecodeAll(compressed, nil)
}
