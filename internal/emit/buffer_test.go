package emit

import (
	"bytes"
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/public"
	"github.com/ecmajson/ecmajson/internal/selection"
)

func configWithMaxBytes(t *testing.T, plans *plan.Cache, maxBytes int) *Config {
	t.Helper()
	c := &Config{MaxBytes: maxBytes}
	require.NoError(t, c.Prepare(plans, new(selection.Options)))
	return c
}

func newPlans() *plan.Cache {
	return plan.NewCache(0, &public.Types{AsSequence: func(reflect.Type) *public.Sequence { return nil }}, nil)
}

// A hugeStream has each piece count for an eighth of the greatest int.
type hugeStream struct {
	e           *Emitter
	text        bytes.Buffer
	lowestLimit int
}

func (s *hugeStream) Write(piece []byte) (int, error) {
	s.lowestLimit = min(s.lowestLimit, s.e.limit)
	s.e.flushed += math.MaxInt / 8
	return s.text.Write(piece)
}

// With a limit far below zero, the room that is left would wrap around and seem huge.
func TestAStreamMayBeLongerThanAnIntCanCount(t *testing.T) {
	v := slices.Repeat([]string{"a line of text"}, 50_000)
	want, err := json.Marshal(v)
	require.NoError(t, err)
	stream := hugeStream{e: configWithMaxBytes(t, newPlans(), 0).Begin()}
	defer stream.e.Release()
	_, f := stream.e.Write(&stream, v)
	require.Nil(t, f)
	require.Zero(t, stream.lowestLimit)
	require.Equal(t, want, stream.text.Bytes())
}
