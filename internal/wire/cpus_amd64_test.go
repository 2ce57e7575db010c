//go:build !purego

package wire

// onEachCPU runs check with this CPU's features, and then as on older ones.
func onEachCPU(check func()) {
	defer func(avx2, masks bool) { hasAVX2, hasMasks = avx2, masks }(hasAVX2, hasMasks)
	check()
	hasMasks = false
	check()
	hasAVX2 = false
	check()
}
