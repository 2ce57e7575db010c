//go:build !windows

package replace

import "os"

// swap replaces target in one step, so a reader finds either the old content or the new.
func swap(temp, target string) error { return os.Rename(temp, target) }
