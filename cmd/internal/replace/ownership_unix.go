//go:build unix

package replace

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
)

const rootUser = 0

// judgeOwnership decides whether a file may change its owner or group from those
// of before to those of after. It may if that provably leaves every user with
// the same rights to read, write and execute it.
func judgeOwnership(before, after permissions) (warnings []string, err error) {
	for _, part := range []struct {
		name       string
		changed    bool
		isHarmless func() bool
	}{
		{fmt.Sprintf("owner (user %d)", before.owner), before.owner != after.owner, before.canChangeOwner},
		{fmt.Sprintf("group (%d)", before.group), before.group != after.group, before.canChangeGroup},
	} {
		if !part.changed {
			continue
		}
		if namesUsersOrGroups(before.attributes) || !part.isHarmless() {
			return nil, accessWouldChange(part.name)
		}
		warnings = append(warnings, accessIsSame(part.name))
	}
	return warnings, nil
}

// rights splits the mode into what the owner, the group and everyone else may do.
func (p permissions) rights() (owner, group, others fs.FileMode) {
	return p.mode >> 6 & 7, p.mode >> 3 & 7, p.mode & 7
}

// canChangeGroup reports whether it makes no difference who is in the group.
func (p permissions) canChangeGroup() bool {
	_, group, others := p.rights()
	return p.mode&fs.ModeSetgid == 0 && group == others
}

// canChangeOwner reports whether the owner and the current user can trade
// places. Each of them must have the owner's rights even without owning the file.
func (p permissions) canChangeOwner() bool {
	owner, group, others := p.rights()
	switch {
	case p.mode&fs.ModeSetuid != 0:
		return false
	case owner == group && owner == others:
		return true
	default:
		return owner == group && currentUserIsIn(p.group) && (p.owner == rootUser || userIsIn(p.owner, p.group))
	}
}

func currentUserIsIn(group int) bool {
	groups, _ := os.Getgroups() // Without the list the answer is no, which is the safe one.
	return os.Getegid() == group || slices.Contains(groups, group)
}
