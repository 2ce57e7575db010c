//go:build linux || netbsd

package replace

import (
	"maps"
	"os"
	"slices"
	"strings"
)

// On Linux an ACL is an extended attribute, such as system.posix_acl_access or
// system.nfs4_acl. On NetBSD, golang.org/x/sys has no way to reach one.

func readAttributes(f *os.File) (map[string]string, error) { return readXattrs(f) }
func setAttribute(f *os.File, name, value string) error    { return setXattr(f, name, value) }
func removeAttribute(f *os.File, name string) error        { return removeXattr(f, name) }

func isACL(name string) bool {
	return strings.HasPrefix(name, "system.") && strings.Contains(name, "acl")
}

// namesUsersOrGroups reports whether an ACL may give rights that the mode does not show.
func namesUsersOrGroups(attributes map[string]string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(attributes)), isACL)
}
