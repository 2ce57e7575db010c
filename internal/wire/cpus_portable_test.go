//go:build !amd64 || purego

package wire

// onEachCPU runs check once, because this build chooses no kernel at run time.
func onEachCPU(check func()) {
	check()
}
