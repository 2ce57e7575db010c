//go:build !purego

package wire

func kernelsInUse() string {
	return "NEON"
}

// onEachCPU runs check once, because every arm64 CPU has NEON.
func onEachCPU(check func()) {
	check()
}
