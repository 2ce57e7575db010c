//go:build unix

package replace

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"syscall"
)

// permissions holds all that a file has besides its content and its times.
type permissions struct {
	owner, group int
	mode         fs.FileMode
	// attributes maps the name of each extended attribute to its value. Linux
	// stores the access control list (ACL) there, and we do so for other systems too.
	attributes map[string]string
}

func readPermissions(f *os.File) (permissions, error) {
	info, err := f.Stat()
	if err != nil {
		return permissions{}, err
	}
	attributes, err := readAttributes(f)
	if err != nil {
		return permissions{}, notKept("ACL and extended attributes", err)
	}
	stat := info.Sys().(*syscall.Stat_t)
	return permissions{int(stat.Uid), int(stat.Gid), info.Mode(), attributes}, nil
}

// copyPermissions gives temp the owner, group, mode, ACL and extended attributes
// of original. No step lets in a user whom the original keeps out.
func copyPermissions(temp, original *os.File) (warnings []string, err error) {
	want, err := readPermissions(original)
	if err != nil {
		return nil, err
	}
	// Only root can give a file away, but its owner can choose among their own
	// groups. The result is judged below, so the errors are not needed.
	const unchanged = -1
	if temp.Chown(want.owner, want.group) != nil {
		_ = temp.Chown(unchanged, want.group)
	}
	got, err := readPermissions(temp)
	if err != nil {
		return nil, err
	}
	warnings, err = judgeOwnership(want, got)
	if err != nil {
		return nil, err
	}
	// The mode comes last, because it would switch on an ACL inherited from the directory.
	if err := copyAttributes(temp, want.attributes, got.attributes); err != nil {
		return nil, err
	}
	if err := setMode(temp, want.mode); err != nil {
		return nil, notKept("mode", err)
	}
	return warnings, verify(temp, want)
}

// copyAttributes turns the attributes that f has into those that are wanted.
func copyAttributes(f *os.File, want, got map[string]string) error {
	names := differingNames(want, got)
	// The ACL comes last, because it may take away our right to set the others.
	for _, aclTurn := range []bool{false, true} {
		for _, name := range names {
			if isACL(name) != aclTurn {
				continue
			}
			var err error
			if value, wanted := want[name]; wanted {
				err = setAttribute(f, name, value)
			} else {
				err = removeAttribute(f, name)
			}
			if err != nil {
				return notKept(describeAttribute(name), err)
			}
		}
	}
	return nil
}

// setMode does nothing if the mode is right, because some file systems refuse
// any change of mode and others answer one by dropping the ACL.
func setMode(f *os.File, mode fs.FileMode) error {
	info, err := f.Stat()
	if err != nil || info.Mode() == mode {
		return err
	}
	return f.Chmod(mode)
}

// verify is needed because a system may accept a change and then ignore it.
func verify(f *os.File, want permissions) error {
	got, err := readPermissions(f)
	if err != nil {
		return err
	}
	if got.mode != want.mode {
		return notKept("mode", nil)
	}
	if names := differingNames(want.attributes, got.attributes); len(names) > 0 {
		return notKept(describeAttribute(names[0]), nil)
	}
	return nil
}

// differingNames lists the attributes that only one side has, or that have two values.
func differingNames(a, b map[string]string) []string {
	all := map[string]string{}
	maps.Copy(all, a)
	maps.Copy(all, b)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool {
		valueA, inA := a[name]
		valueB, inB := b[name]
		return inA && inB && valueA == valueB
	})
}

func describeAttribute(name string) string {
	if isACL(name) {
		return "ACL"
	}
	return fmt.Sprintf("extended attribute %q", name)
}
