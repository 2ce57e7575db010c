//go:build !purego

package wire

import "golang.org/x/sys/cpu"

// This file alone decides which instructions the module's assembly may use.

// These choose the kernels at run time. Each one implies those before it.
var hasAVX2, hasMasks, hasVBMI2 = usableInstructions()

// usableInstructions asks for each feature by name, even where another implies it on every
// real CPU, because GODEBUG=cpu.avx=off and the like turn off only the one that they name.
func usableInstructions() (avx2, masks, vbmi2 bool) {
	x := &cpu.X86
	avx2 = x.HasAVX && x.HasAVX2 && x.HasBMI1 && x.HasBMI2 && x.HasPOPCNT && hasLZCNT()
	// The masks of AVX-512 let one load take the end of a string, of any length.
	masks = avx2 && x.HasAVX512 && x.HasAVX512F && x.HasAVX512BW && x.HasAVX512CD && x.HasAVX512DQ && x.HasAVX512VL
	// VBMI and VBMI2 move bytes across a whole register of 64. Asking for them also
	// leaves out the first CPUs with AVX-512, which slow down when they use it.
	vbmi2 = masks && x.HasAVX512VBMI && x.HasAVX512VBMI2 && x.HasAVX512IFMA
	return avx2, masks, vbmi2
}

// hasLZCNT tries the instruction, since package cpu does not report it. A CPU that lacks it
// runs it as BSR, which gives another answer, and does not fault.
func hasLZCNT() bool

// HasAVX2 reports whether a kernel may use AVX, AVX2, BMI1, BMI2, LZCNT and POPCNT.
func HasAVX2() bool {
	return hasAVX2
}

// HasAVX512 reports whether a kernel may use all that HasAVX2 names, and also the parts of
// AVX-512 called F, BW, CD, DQ, VL, IFMA, VBMI and VBMI2.
func HasAVX512() bool {
	return hasVBMI2
}
