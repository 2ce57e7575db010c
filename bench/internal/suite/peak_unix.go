//go:build unix

package suite

import (
	"os"
	"runtime"
	"syscall"
)

// peakMemory returns the most bytes that a finished process had resident.
func peakMemory(process *os.ProcessState) (bytes uint64, known bool) {
	usage, ok := process.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0, false
	}
	// Apple's systems count bytes, and the others kibibytes.
	if runtime.GOOS == "darwin" {
		return uint64(usage.Maxrss), true
	}
	return uint64(usage.Maxrss) << 10, true
}
