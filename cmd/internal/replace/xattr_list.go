//go:build linux || darwin

package replace

import (
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// listXattrs reads a list in which each name ends with a zero byte.
func listXattrs(f *os.File) ([]string, error) {
	list, err := readSized(func(buffer []byte) (int, error) { return unix.Flistxattr(int(f.Fd()), buffer) })
	return strings.FieldsFunc(list, func(r rune) bool { return r == 0 }), err
}
