package ecmajson_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

// Marshal writes straight into its result when a type's texts keep their length.
func TestResultsStayRightWhenTheirLengthIsPredicted(t *testing.T) {
	type page struct {
		Lines []string
		Last  float64
	}
	var wants, results [][]byte
	for round, lines := range []int{400, 400, 400, 400, 400, 400, 401, 2000, 2000, 2000, 1, 400, 400, 400, 300, 0} {
		v := &page{Lines: make([]string, lines)}
		for i := range v.Lines {
			v.Lines[i] = strings.Repeat([]string{"plain", "<é>", "\xff"}[i%3], i%50)
		}
		want, err := json.Marshal(v)
		require.NoError(t, err)
		got, err := ecmajson.Marshal(v)
		require.NoError(t, err)
		assert.Equal(t, make([]byte, cap(got)-len(got)), got[len(got):cap(got)], "the spare capacity shows old memory")
		wants, results = append(wants, want), append(results, got)

		if round != 3 { // a failure ends the prediction
			continue
		}
		v.Last = math.NaN()
		got, err = ecmajson.Marshal(v)
		require.Error(t, err)
		require.Nil(t, got)
	}
	assert.Equal(t, wants, results)
}
