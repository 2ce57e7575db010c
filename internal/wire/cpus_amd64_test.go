//go:build !purego

package wire

// onEachCPU runs check with this CPU's features, and then as on older ones.
func onEachCPU(check func()) {
	defer func(avx2, masks, vbmi2 bool) { hasAVX2, hasMasks, hasVBMI2 = avx2, masks, vbmi2 }(hasAVX2, hasMasks, hasVBMI2)
	check()
	hasVBMI2 = false
	check()
	hasMasks = false
	check()
	hasAVX2 = false
	check()
}
