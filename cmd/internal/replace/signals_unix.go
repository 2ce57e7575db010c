//go:build unix

package replace

import (
	"os"
	"syscall"
)

var (
	// SIGHUP comes when a terminal is closed or a remote login is cut off.
	endingSignals     = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
	brokenPipeSignals = []os.Signal{syscall.SIGPIPE}
)
