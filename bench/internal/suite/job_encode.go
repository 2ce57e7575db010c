package suite

import (
	"bytes"
	"io"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

func prepareEncode(w workload.Workload, _ *node.Process) (Trial, error) {
	value, text, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	trial := Trial{Size: len(text)}
	want := append(text, '\n')
	for _, l := range libraries {
		// The encoder that is timed is the very one whose output was checked.
		destination := &redirectable{io.Discard}
		encoder := l.newEncoder(destination)
		trial.Contenders = append(trial.Contenders, Contender{
			Name: l.name,
			Run:  measure.Serial(func() error { return encoder.Encode(value) }),
			output: func() ([]byte, error) {
				var written bytes.Buffer
				destination.Writer = &written
				err := encoder.Encode(value)
				destination.Writer = io.Discard
				return written.Bytes(), err
			},
			want: want,
		})
	}
	return trial, nil
}

// A redirectable is a writer whose destination can be changed.
type redirectable struct {
	io.Writer
}
