package suite

import (
	"github.com/bytedance/sonic"
	goccy "github.com/goccy/go-json"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// prepareFastest lets the rivals skip sorting, HTML escaping and validation,
// while ecmajson still writes encoding/json's bytes.
func prepareFastest(w workload.Workload, _ *node.Process) (Trial, error) {
	value, want, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	shortcuts := []goccy.EncodeOptionFunc{goccy.UnorderedMap(), goccy.DisableHTMLEscape(), goccy.DisableNormalizeUTF8()}
	trial := Trial{Size: len(want)}
	trial.addEncoder(Ecmajson, measure.Serial, func() ([]byte, error) { return ecmajson.Marshal(value) }, want)
	trial.addSameValue(goccyFastest, func() ([]byte, error) { return goccy.MarshalWithOption(value, shortcuts...) }, want)
	trial.addSameValue(sonicFastest, func() ([]byte, error) { return sonic.ConfigFastest.Marshal(value) }, want)
	return trial, nil
}
