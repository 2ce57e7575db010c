//go:build freebsd || netbsd

package replace

import (
	"os"

	"golang.org/x/sys/unix"
)

// listXattrs reads a list in which each name follows a byte that holds its
// length. It covers the user namespace, since only root can see the other one.
func listXattrs(f *os.File) ([]string, error) {
	list, err := readSized(func(buffer []byte) (int, error) {
		return unix.FlistxattrNS(int(f.Fd()), unix.EXTATTR_NAMESPACE_USER, buffer)
	})
	var names []string
	for list != "" {
		end := min(1+int(list[0]), len(list))
		names, list = append(names, "user."+list[1:end]), list[end:]
	}
	return names, err
}
