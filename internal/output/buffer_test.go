package output

import (
	"bytes"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/ordered"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/setup"
)

// A hugeStream has each piece count for an eighth of the greatest int.
type hugeStream struct {
	w    *Writer
	text bytes.Buffer
}

func (s *hugeStream) Write(piece []byte) (int, error) {
	s.w.flushed += math.MaxInt / 8
	return s.text.Write(piece)
}

// With a limit far below zero, the room that is left would wrap around and seem huge.
func TestAStreamMayBeLongerThanAnIntCanCount(t *testing.T) {
	types := &ordered.Types{AsSequence: func(reflect.Type) *ordered.Sequence { return nil }}
	w := &Writer{Options: &setup.Options{Plans: plan.NewCache(plan.Key{}, types)}}
	w.SetUp()
	stream := hugeStream{w: w}
	w.StreamTo(&stream)
	b, piece := w.RewindWithLimits(), strings.Repeat("a", flushSize+1)
	for range 20 {
		var f *failure.Failure
		b, f = w.MakeRoom(append(b, piece...))
		require.Nil(t, f)
		require.Positive(t, w.Limit)
	}
	require.Equal(t, 20*len(piece), stream.text.Len()+len(b))
}
