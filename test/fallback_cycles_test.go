package ecmajson_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ecmajson/ecmajson"
)

func TestFallbackThatReturnsAnAncestorClosesACycleWhateverItsType(t *testing.T) {
	type point struct{ X float64 }
	nan := math.NaN()
	ancestors := map[string]struct {
		value any
		path  string
	}{
		"slice":            {[]float64{nan}, "/0"},
		"batch":            {append(make([]float32, 100), float32(nan)), "/100"},
		"slice of structs": {[]point{{1}, {nan}}, "/1/X"},
		"map":              {map[string]float64{"a": nan}, "/a"},
		"pointer":          {&point{nan}, "/X"},
		"array":            {&[1]float64{nan}, "/0"},
	}
	for name, ancestor := range ancestors {
		t.Run(name, func(t *testing.T) {
			for path, result := range map[string]any{"": ancestor.value, "/V": box[any]{ancestor.value}} {
				_, err := ecmajson.Std(answering(result)).Marshal(box[any]{ancestor.value})
				assert.ErrorIs(t, err, ecmajson.ErrCycle)
				assert.ErrorContains(t, err, "starts at /V and closes at /V"+ancestor.path+path)
			}
		})
	}
	t.Run("inner frame", func(t *testing.T) {
		rows := [][]float64{{1}, {nan}}
		_, err := ecmajson.Std(answering(rows[1])).Marshal(rows)
		assert.ErrorContains(t, err, "starts at /1 and closes at /1/0")
		assertEncodes(t, `[[1],[[1]]]`, ecmajson.Std, rows, answering(rows[0]))
	})
}
