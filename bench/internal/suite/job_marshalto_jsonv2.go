//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import (
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// prepareMarshalTo leaves out the encoders that never call MarshalJSONTo.
func prepareMarshalTo(w workload.Workload, _ *node.Process) (Trial, error) {
	trial, err := prepareMarshal(w, nil)
	trial.keepOnly(Ecmajson, Stdlib, JSONv2)
	return trial, err
}
