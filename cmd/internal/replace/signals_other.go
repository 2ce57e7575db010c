//go:build !unix

package replace

import (
	"os"
	"syscall"
)

var (
	endingSignals     = []os.Signal{os.Interrupt, syscall.SIGTERM}
	brokenPipeSignals []os.Signal
)
