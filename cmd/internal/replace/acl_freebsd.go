package replace

import (
	"encoding/binary"
	"errors"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The kernel passes an ACL as the struct acl of <sys/acl.h>: its capacity, the
// number of entries, spare room, and then the entries, each starting with a tag.
const (
	aclCapacity   = 254
	aclCountAt    = 4
	aclHeaderSize = 24
	aclEntrySize  = 16

	tagNamedUser  = 2
	tagNamedGroup = 8

	kindPOSIX = 2
	kindNFS4  = 4
)

var byteOrder = binary.NativeEndian

func newACLBuffer(entries string) []byte {
	buffer := make([]byte, aclHeaderSize+aclCapacity*aclEntrySize)
	byteOrder.PutUint32(buffer, aclCapacity)
	byteOrder.PutUint32(buffer[aclCountAt:], uint32(len(entries)/aclEntrySize))
	copy(buffer[aclHeaderSize:], entries)
	return buffer
}

// callWithACL tries both kinds of ACL, since a file system has at most one of them.
func callWithACL(call uintptr, f *os.File, buffer []byte) error {
	for _, kind := range []uintptr{kindNFS4, kindPOSIX} {
		_, _, errno := unix.Syscall(call, f.Fd(), kind, uintptr(unsafe.Pointer(&buffer[0])))
		if errno == 0 {
			return nil
		}
		if errno != unix.EINVAL && errno != unix.EOPNOTSUPP {
			return errno
		}
	}
	return errors.ErrUnsupported
}

// readACL returns the entries, or "" if the file system has no ACLs.
func readACL(f *os.File) (string, error) {
	buffer := newACLBuffer("")
	err := callWithACL(unix.SYS___ACL_GET_FD, f, buffer)
	if errors.Is(err, errors.ErrUnsupported) {
		return "", nil
	}
	count := min(byteOrder.Uint32(buffer[aclCountAt:]), aclCapacity)
	return string(buffer[aclHeaderSize:][:count*aclEntrySize]), err
}

func setACL(f *os.File, entries string) error {
	return callWithACL(unix.SYS___ACL_SET_FD, f, newACLBuffer(entries))
}

// removeACL always fails, because every file has an ACL if its file system has them.
func removeACL(*os.File) error { return errors.ErrUnsupported }

// namesUsersOrGroups reports whether the ACL may give rights that the mode does not show.
func namesUsersOrGroups(attributes map[string]string) bool {
	for entries := []byte(attributes[aclName]); len(entries) > 0; entries = entries[aclEntrySize:] {
		if tag := byteOrder.Uint32(entries); tag == tagNamedUser || tag == tagNamedGroup {
			return true
		}
	}
	return false
}
