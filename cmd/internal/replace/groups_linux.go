package replace

import (
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
)

// userIsIn reports false for a user whom the local files do not know. Package os/user
// would link the C library, whose threads use up a limited address space and then crash.
func userIsIn(id, group int) bool {
	return isListedIn(os.DirFS("/etc"), strconv.Itoa(id), strconv.Itoa(group))
}

func isListedIn(etc fs.FS, userID, groupID string) bool {
	name, primaryGroup, found := findEntry(etc, "passwd", userID)
	_, members, _ := findEntry(etc, "group", groupID)
	return found && (primaryGroup == groupID || slices.Contains(strings.Split(members, ","), name))
}

// findEntry finds a line by its third field, and returns its first and fourth.
func findEntry(etc fs.FS, file, id string) (name, fourth string, found bool) {
	text, _ := fs.ReadFile(etc, file) // Without the file the answer is no, which is the safe one.
	for line := range strings.Lines(string(text)) {
		if fields := strings.Split(strings.TrimSpace(line), ":"); len(fields) >= 4 && fields[2] == id && line[0] != '#' {
			return fields[0], fields[3], true
		}
	}
	return "", "", false
}
