//go:build unix

package main

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner keeps a file its owner's when root rewrites it. Other users cannot
// give a file away, so for them it keeps the group, where they belong to it.
func copyOwner(f *os.File, original fs.FileInfo) {
	const unchanged = -1
	stat, ok := original.Sys().(*syscall.Stat_t)
	if ok && f.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = f.Chown(unchanged, int(stat.Gid))
	}
}
