//go:build unix && !linux

package replace

import (
	"os/user"
	"slices"
	"strconv"
)

// userIsIn reports false for a user whom the system does not know.
func userIsIn(id, group int) bool {
	account, err := user.LookupId(strconv.Itoa(id))
	if err != nil {
		return false
	}
	groups, err := account.GroupIds()
	return err == nil && slices.Contains(groups, strconv.Itoa(group))
}
