package replace

import (
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The kernel passes an ACL as the struct kauth_filesec of <sys/kauth.h>: a magic
// number, two GUIDs, the number of entries, flags, and then the entries.
const (
	filesecMagic      = 0x012cc16d
	filesecCountAt    = 36
	filesecHeaderSize = 44
	filesecMaxSize    = filesecHeaderSize + 128*24
	noACL             = 0xffffffff // This number of entries means that there is no ACL.

	// In a buffer of getattrlist(2), a reference gives the offset and the length of the struct.
	referenceSize = 8

	// golang.org/x/sys has no functions for these two system calls.
	sysFgetattrlist = 228
	sysFsetattrlist = 229
)

var byteOrder = binary.NativeEndian

func callWithACL(call uintptr, f *os.File, buffer []byte) error {
	request := unix.Attrlist{Bitmapcount: unix.ATTR_BIT_MAP_COUNT, Commonattr: unix.ATTR_CMN_EXTENDED_SECURITY}
	_, _, errno := syscall.Syscall6(call, f.Fd(),
		uintptr(unsafe.Pointer(&request)), uintptr(unsafe.Pointer(&buffer[0])), uintptr(len(buffer)), 0, 0)
	if errno != 0 {
		return errno
	}
	return nil
}

// readACL returns "" for a file that has no ACL.
func readACL(f *os.File) (string, error) {
	const lengthSize = 4 // The answer starts with its own length.
	buffer := make([]byte, lengthSize+referenceSize+filesecMaxSize)
	err := callWithACL(sysFgetattrlist, f, buffer)
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, unix.EINVAL) {
		return "", nil // The file system has no ACLs.
	}
	if err != nil {
		return "", err
	}
	reference := buffer[lengthSize:]
	offset, length := int(byteOrder.Uint32(reference)), int(byteOrder.Uint32(reference[4:]))
	if length < filesecHeaderSize {
		return "", nil
	}
	if offset+length > len(reference) {
		return "", unix.ERANGE
	}
	filesec := reference[offset : offset+length]
	if count := byteOrder.Uint32(filesec[filesecCountAt:]); count == noACL || count == 0 {
		return "", nil
	}
	return string(filesec), nil
}

func setACL(f *os.File, acl string) error {
	buffer := byteOrder.AppendUint32(nil, referenceSize)
	buffer = byteOrder.AppendUint32(buffer, uint32(len(acl)))
	return callWithACL(sysFsetattrlist, f, append(buffer, acl...))
}

func removeACL(f *os.File) error {
	filesec := make([]byte, filesecHeaderSize)
	byteOrder.PutUint32(filesec, filesecMagic)
	byteOrder.PutUint32(filesec[filesecCountAt:], noACL)
	return setACL(f, string(filesec))
}

// namesUsersOrGroups reports whether an ACL may give rights that the mode does not show.
func namesUsersOrGroups(attributes map[string]string) bool { return attributes[aclName] != "" }

// createPrivate creates a file that only its owner can open. On macOS the mode
// does not limit an inherited ACL, so the file is created in a new directory
// that has none, and is then moved to its name.
func createPrivate(name string, _ *os.File) (*os.File, error) {
	directory := unusedNameBeside(name)
	if err := os.Mkdir(directory, 0o700); err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(directory) }() // At worst an empty directory stays behind.
	if err := removeInheritedACL(directory); err != nil {
		return nil, err
	}
	f, err := os.OpenFile(filepath.Join(directory, "draft"), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, err
	}
	if err := os.Rename(f.Name(), name); err != nil {
		_ = f.Close() // Nothing was written to it.
		return nil, err
	}
	return f, nil
}

func removeInheritedACL(directory string) error {
	f, err := os.Open(directory)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // Nothing was written to it.
	if acl, err := readACL(f); acl == "" {
		return err
	}
	return removeACL(f)
}
