package workload

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/ecmajson/ecmajson/bench/internal/gotool"
)

// documentFolders are where Go 1.26 and Go 1.27 keep the documents.
var documentFolders = []string{"testdata", "_embed"}

var findGOROOT = sync.OnceValues(func() (string, error) { return gotool.Run("env", "GOROOT") })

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
