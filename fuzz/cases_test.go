package fuzz_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/ecmajson/ecmajson/fuzz/internal/draw"
)

var (
	seedFlag  = flag.Uint64("seed", 1, "seed of the generated types and of every seeded case")
	casesFlag = flag.Int("cases", 0, "seeded cases for each test (default 1000, or 60 with -short)")
)

// choiceBytes is enough for nearly every case to be drawn whole.
const choiceBytes = 1024

func caseCount() int {
	switch {
	case *casesFlag > 0:
		return *casesFlag
	case testing.Short():
		return 60
	default:
		return 1000
	}
}

// caseSource depends on nothing but the seed and the number, so that a case can be run alone.
func caseSource(number int) *draw.Source {
	return draw.Seeded(*seedFlag<<32 + uint64(number))
}

// addSeeds gives a fuzz target its seeded cases.
func addSeeds(f *testing.F, arguments func(*draw.Source) []any) {
	for number := range caseCount() {
		f.Add(arguments(caseSource(number))...)
	}
}

// runCases runs count seeded cases, and stops at the first that fails.
func runCases(t *testing.T, count int, run func(*testing.T, *draw.Source)) {
	for number := range count {
		if !t.Run(fmt.Sprintf("case%d", number), func(t *testing.T) { run(t, caseSource(number)) }) {
			return
		}
	}
}

// drawText returns a JSON text, which one time in three is damaged.
func drawText(s *draw.Source) string {
	text := s.Document(4)
	if s.OneIn(3) {
		return s.Damage(text)
	}
	return text
}
