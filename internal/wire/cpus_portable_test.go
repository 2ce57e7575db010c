//go:build !amd64 || purego

package wire

func onEachCPU(check func()) {
	check()
}
