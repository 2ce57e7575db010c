//go:build !amd64 || purego

package emit

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/plan"
)

const hasStepKernel = false

// runSteps leaves every step to the loop of run.
func runSteps(_ *Emitter, _ *machine, s *plan.Step, base unsafe.Pointer, n int) (*plan.Step, unsafe.Pointer, int) {
	return s, base, n
}
