package replace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

var replaceFileW = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReplaceFileW")

// copiedAttributes are given to the temporary file when it is created. That way
// the content of an encrypted file is never stored in the clear.
const copiedAttributes = windows.FILE_ATTRIBUTE_HIDDEN | windows.FILE_ATTRIBUTE_SYSTEM |
	windows.FILE_ATTRIBUTE_NOT_CONTENT_INDEXED | windows.FILE_ATTRIBUTE_ENCRYPTED

// createPrivate creates a file that only the current user can open. Windows
// ignores a Unix mode, and would give the file the ACL of its directory.
func createPrivate(name string, original *os.File) (*os.File, error) {
	info, err := original.Stat()
	if err != nil {
		return nil, err
	}
	attributes := info.Sys().(*syscall.Win32FileAttributeData).FileAttributes & copiedAttributes
	self, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return nil, err
	}
	// P blocks inherited entries, and the one entry allows (A) full access (FA).
	private, err := windows.SecurityDescriptorFromString(fmt.Sprintf("D:P(A;;FA;;;%s)", self.User.Sid))
	if err != nil {
		return nil, err
	}
	path, err := systemPath(name)
	if err != nil {
		return nil, err
	}
	const (
		access   = windows.GENERIC_READ | windows.GENERIC_WRITE | windows.WRITE_DAC | windows.WRITE_OWNER
		unshared = 0
	)
	security := windows.SecurityAttributes{SecurityDescriptor: private}
	security.Length = uint32(unsafe.Sizeof(security))
	handle, err := windows.CreateFile(path, access, unshared, &security, windows.CREATE_NEW, attributes|windows.FILE_ATTRIBUTE_ARCHIVE, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), name), nil
}

// swap uses ReplaceFileW. Unlike a rename, that keeps the named streams, the
// creation time, the compression and the object ID of target.
//
// ReplaceFileW takes several steps. If it fails halfway and was given no name for
// a backup, the original is already deleted, so it always gets such a name.
func swap(temp, target string) error {
	backup := unusedNameBeside(target)
	var paths [3]*uint16
	for i, name := range []string{target, temp, backup} {
		var err error
		paths[i], err = systemPath(name)
		if err != nil {
			return err
		}
	}
	const failIfACLIsLost = 0 // The flags that exist all tell it to ignore errors.
	ok, _, err := replaceFileW.Call(uintptr(unsafe.Pointer(paths[0])), uintptr(unsafe.Pointer(paths[1])),
		uintptr(unsafe.Pointer(paths[2])), failIfACLIsLost, 0, 0)
	if ok != 0 {
		_ = os.Remove(backup) // The file is rewritten, and a backup that stays has the old permissions.
		return nil
	}
	if _, statErr := os.Lstat(target); errors.Is(statErr, fs.ErrNotExist) && os.Rename(backup, target) != nil {
		return fmt.Errorf("%w; its content is now in %s", err, backup)
	}
	return err
}

// syncDirectory does nothing, because Windows documents no way to sync a directory.
func syncDirectory(string) error { return nil }

// systemPath spells a name in the form that has no limit of 260 characters.
func systemPath(name string) (*uint16, error) {
	path, err := filepath.Abs(name)
	switch {
	case err != nil:
		return nil, err
	case strings.HasPrefix(path, `\\?\`), strings.HasPrefix(path, `\\.\`):
	case strings.HasPrefix(path, `\\`):
		path = `\\?\UNC` + path[1:]
	default:
		path = `\\?\` + path
	}
	return windows.UTF16PtrFromString(path)
}
