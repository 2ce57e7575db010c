//go:build darwin || freebsd

package replace

import "os"

// These systems keep the ACL apart from the extended attributes. We file it
// among them under a name that no real attribute can have.
const aclName = "\x00acl"

func isACL(name string) bool { return name == aclName }

func readAttributes(f *os.File) (map[string]string, error) {
	attributes, err := readXattrs(f)
	if err != nil {
		return nil, err
	}
	acl, err := readACL(f)
	if acl != "" {
		attributes[aclName] = acl
	}
	return attributes, err
}

func setAttribute(f *os.File, name, value string) error {
	if isACL(name) {
		return setACL(f, value)
	}
	return setXattr(f, name, value)
}

func removeAttribute(f *os.File, name string) error {
	if isACL(name) {
		return removeACL(f)
	}
	return removeXattr(f, name)
}
