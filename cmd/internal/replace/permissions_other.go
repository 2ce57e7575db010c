//go:build !unix && !windows

package replace

import "os"

// copyPermissions copies the mode, which is all that these systems let a program see.
func copyPermissions(temp, original *os.File) (warnings []string, err error) {
	info, err := original.Stat()
	if err != nil {
		return nil, err
	}
	return nil, temp.Chmod(info.Mode())
}
