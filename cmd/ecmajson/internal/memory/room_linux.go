package memory

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sys/unix"
)

const (
	unlimited = math.MaxInt64
	// The runtime needs some memory for itself, and takes address space 64 MiB at a time.
	spareMemory       = 16 << 20
	spareAddressSpace = 96 << 20
)

// A usage is the memory of this process in bytes. It is zero where it is not known.
type usage struct{ addressSpace, resident, data int64 }

func currentUsage() usage {
	var u usage
	var other int64
	statm, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statm), &u.addressSpace, &u.resident, &other, &other, &other, &u.data)
	page := int64(os.Getpagesize())
	return usage{u.addressSpace * page, u.resident * page, u.data * page}
}

// maxData is the limit on usage.data. A control group counts only the pages that have
// been touched, but all that is allocated from now on is going to be.
var maxData = sync.OnceValue(func() int64 {
	u := currentUsage()
	untouched := max(0, u.data-u.resident)
	return min(resourceLimit(unix.RLIMIT_DATA)-untouched, groupLimit(os.DirFS("/"))) + untouched
})

// room returns how many more bytes the process may allocate.
func room() int64 {
	u := currentUsage()
	return min(resourceLimit(unix.RLIMIT_AS)-u.addressSpace-spareAddressSpace, maxData()-u.data-spareMemory)
}

func resourceLimit(resource int) int64 {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) != nil {
		return unlimited
	}
	return int64(min(limit.Cur, unlimited))
}

// groupLimit returns the lowest limit on the process's control group and those above it.
func groupLimit(root fs.FS) int64 {
	lowest := int64(unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") { // This is version 1.
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Join("/", group); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				lowest = min(lowest, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return lowest
}
