//go:build !windows

package replace

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// swap replaces target in one step, so a reader finds either the old content or the new.
func swap(temp, target string) error { return os.Rename(temp, target) }

// syncDirectory stores a swap on the disk. It is no error if that cannot be asked for:
// a user may rename in a directory without the right to read it, and some file systems
// do not sync directories.
func syncDirectory(name string) error {
	directory, err := os.Open(name)
	if err == nil {
		err = directory.Sync()
		_ = directory.Close() // It was only read.
	}
	for _, impossible := range []error{fs.ErrPermission, errors.ErrUnsupported, syscall.EINVAL, syscall.EBADF} {
		if errors.Is(err, impossible) {
			return nil
		}
	}
	return err
}
