package replace

import (
	"errors"
	"os"
	"strings"

	"golang.org/x/sys/windows"
)

// ownerRights ends an ACL entry that applies to whoever owns the file.
var ownerRights = []string{";OW)", ";S-1-3-4)"}

// copyPermissions gives temp the owner, group, ACL and integrity label of
// original. These are the parts of a security descriptor that decide who has
// access, and ReplaceFileW carries over only the ACL.
func copyPermissions(temp, original *os.File) (warnings []string, err error) {
	acl, err := readPart(original, windows.DACL_SECURITY_INFORMATION)
	if isUnsupported(err) {
		return nil, nil // The file system has no permissions.
	}
	if err != nil {
		return nil, notKept("ACL", err)
	}
	// Only a privileged user can give a file away. An ACL names its users, so
	// another owner changes nobody's rights unless an entry refers to the owner.
	if copyPart(temp, original, windows.OWNER_SECURITY_INFORMATION) != nil {
		for _, entry := range ownerRights {
			if strings.Contains(acl.String(), entry) {
				return nil, accessWouldChange("owner")
			}
		}
		warnings = append(warnings, accessIsSame("owner"))
	}
	if copyPart(temp, original, windows.GROUP_SECURITY_INFORMATION) != nil {
		warnings = append(warnings, accessIsSame("group")) // Windows does not use it to check access.
	}
	if err := copyPart(temp, original, windows.LABEL_SECURITY_INFORMATION); err != nil {
		return nil, notKept("integrity label", err)
	}
	if err := copyPart(temp, original, windows.DACL_SECURITY_INFORMATION); err != nil {
		return nil, notKept("ACL", err)
	}
	return warnings, nil
}

func isUnsupported(err error) bool {
	return errors.Is(err, errors.ErrUnsupported) || errors.Is(err, windows.ERROR_INVALID_FUNCTION)
}

func readPart(f *os.File, part windows.SECURITY_INFORMATION) (*windows.SECURITY_DESCRIPTOR, error) {
	return windows.GetSecurityInfo(windows.Handle(f.Fd()), windows.SE_FILE_OBJECT, part)
}

// copyPart copies one part of the security descriptor. It uses
// SetKernelObjectSecurity, which stores an ACL as it is given. SetSecurityInfo
// would add entries from the directory that the original may lack.
func copyPart(temp, original *os.File, part windows.SECURITY_INFORMATION) error {
	want, err := readPart(original, part)
	if isUnsupported(err) {
		return nil // The file system does not store this part.
	}
	if err != nil {
		return err
	}
	got, err := readPart(temp, part)
	if err != nil || describe(got) == describe(want) {
		return err
	}
	// Windows keeps the mark of an ACL that follows its directory only if asked to.
	if control, _, err := want.Control(); err == nil && control&windows.SE_DACL_AUTO_INHERITED != 0 {
		if err := want.SetControl(windows.SE_DACL_AUTO_INHERIT_REQ, windows.SE_DACL_AUTO_INHERIT_REQ); err != nil {
			return err
		}
	}
	return windows.SetKernelObjectSecurity(windows.Handle(temp.Fd()), part, want)
}

// describe returns the text form of a descriptor, or "" if it only says that there is no label.
func describe(descriptor *windows.SECURITY_DESCRIPTOR) string {
	text := descriptor.String()
	if strings.HasPrefix(text, "S:") && !strings.Contains(text, "(") {
		return ""
	}
	return text
}
