//go:build !(amd64 || arm64) || purego

package wire

func kernelsInUse() string {
	return "portable Go"
}

// onEachCPU runs check once, because this build chooses no kernel at run time.
func onEachCPU(check func()) {
	check()
}
