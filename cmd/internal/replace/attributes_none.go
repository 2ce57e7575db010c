//go:build unix && !linux && !darwin && !freebsd && !netbsd

package replace

import (
	"errors"
	"os"
)

// These systems either have no ACLs and extended attributes, as OpenBSD does,
// or golang.org/x/sys has no way to reach them.

func readAttributes(*os.File) (map[string]string, error) { return nil, nil }
func setAttribute(*os.File, string, string) error        { return errors.ErrUnsupported }
func removeAttribute(*os.File, string) error             { return errors.ErrUnsupported }
func isACL(string) bool                                  { return false }
func namesUsersOrGroups(map[string]string) bool          { return false }
