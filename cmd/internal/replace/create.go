//go:build !windows && !darwin

package replace

import "os"

// createPrivate creates a file that only its owner can open. The mode also
// limits a POSIX ACL that the file inherits from its directory.
func createPrivate(name string, _ *os.File) (*os.File, error) {
	return os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
}
