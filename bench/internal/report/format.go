package report

import (
	"fmt"
	"strconv"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
)

func formatTime(nanoseconds float64) string {
	return withUnit(nanoseconds, "ns", "µs", "ms", "s")
}

func formatBytes(bytes float64) string {
	if bytes < 999.5 {
		return fmt.Sprintf("%.0f B", bytes)
	}
	return withUnit(bytes/1000, "kB", "MB", "GB")
}

// formatRatio leaves out the range of a single process.
func formatRatio(ratio measure.Spread) string {
	if ratio.Low == ratio.High {
		return fmt.Sprintf("%.2f×", ratio.Median)
	}
	return fmt.Sprintf("%.2f× (%.2f–%.2f)", ratio.Median, ratio.Low, ratio.High)
}

// withUnit writes three significant digits. Each unit is 1000 of the one before.
func withUnit(amount float64, units ...string) string {
	for amount >= 999.5 && len(units) > 1 {
		amount, units = amount/1000, units[1:]
	}
	decimals := 0
	switch {
	case amount < 9.995:
		decimals = 2
	case amount < 99.95:
		decimals = 1
	}
	return strconv.FormatFloat(amount, 'f', decimals, 64) + " " + units[0]
}
