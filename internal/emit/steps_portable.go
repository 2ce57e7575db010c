//go:build !amd64 || purego || race

package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/plan"
)

// The race detector cannot see into assembly. It would miss the reads of a value, and would
// take the way in which goroutines share programs for a race.
const hasStepKernel = false

// runSteps leaves every step to the loop of run.
func runSteps(_ *Emitter, _ *machine, s *plan.Step, base unsafe.Pointer, n int) (*plan.Step, unsafe.Pointer, int) {
	return s, base, n
}
