//go:build !amd64 || purego || race

package steps

// Available says whether Run may be called.
//
// The race detector cannot see into assembly. It would miss the reads of a value, and would
// take the way in which goroutines share programs for a race.
const Available = false

// LastFrame is the index of the last frame of a Context. Each call pays for clearing them all.
const LastFrame = 5

// Run leaves every step to the loop in Go.
func Run(*Context) {}
