package measure

import (
	"math"
	"slices"
)

// Median returns the middle of values, which must not be empty.
func Median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// GeometricMean averages ratios so that twice as fast and half as fast cancel.
// The ratios must be positive, and there must be at least one.
func GeometricMean(ratios []float64) float64 {
	var sum float64
	for _, ratio := range ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(ratios)))
}

// A Spread is the median of some values, and their range.
type Spread struct {
	Median, Low, High float64
}

// SpreadOf returns the spread of values, which must not be empty.
func SpreadOf(values []float64) Spread {
	return Spread{Median: Median(values), Low: slices.Min(values), High: slices.Max(values)}
}
