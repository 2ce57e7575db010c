//go:build linux || darwin || freebsd || netbsd

package replace

import (
	"errors"
	"os"
	"slices"

	"golang.org/x/sys/unix"
)

// setBySystem lists extended attributes that the system maintains for each file.
// They describe the old content or the program that wrote it, so a copy would be wrong.
var setBySystem = []string{"security.ima", "security.evm", "com.apple.provenance", "com.apple.macl"}

// readXattrs returns the extended attributes of f, by name.
func readXattrs(f *os.File) (map[string]string, error) {
	attributes := map[string]string{}
	names, err := listXattrs(f)
	if errors.Is(err, errors.ErrUnsupported) {
		return attributes, nil
	}
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if slices.Contains(setBySystem, name) {
			continue
		}
		attributes[name], err = readSized(func(buffer []byte) (int, error) { return unix.Fgetxattr(int(f.Fd()), name, buffer) })
		if err != nil {
			return nil, err
		}
	}
	return attributes, nil
}

// readSized calls read once without a buffer, which returns the size, and once with one.
func readSized(read func(buffer []byte) (int, error)) (string, error) {
	size, err := read(nil)
	if err != nil || size == 0 {
		return "", err
	}
	buffer := make([]byte, size)
	size, err = read(buffer)
	if err != nil {
		return "", err
	}
	return string(buffer[:size]), nil
}

func setXattr(f *os.File, name, value string) error {
	return unix.Fsetxattr(int(f.Fd()), name, []byte(value), 0)
}

func removeXattr(f *os.File, name string) error { return unix.Fremovexattr(int(f.Fd()), name) }
