//go:build !unix

package suite

import "os"

// peakMemory reports false, as only Unix tells a finished process's peak.
func peakMemory(*os.ProcessState) (bytes uint64, known bool) {
	return 0, false
}
