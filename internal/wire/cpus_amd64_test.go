//go:build !purego

package wire

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/cpu"
)

func kernelsInUse() string {
	switch {
	case HasAVX512():
		return "AVX-512 with VBMI2"
	case hasMasks:
		return "AVX2 with the masks of AVX-512"
	case HasAVX2():
		return "AVX2"
	}
	return "portable Go"
}

func TestGODEBUGTurnsTheKernelsOff(t *testing.T) {
	if testing.Short() {
		t.Skip("starts processes, which emulation cannot")
	}
	for _, feature := range []string{"all", "avx", "avx2", "bmi1", "bmi2", "popcnt"} {
		child := exec.Command(os.Args[0], "-test.v", "-test.run=^TestMixedStrings$")
		child.Env = append(os.Environ(), "GODEBUG=cpu."+feature+"=off")
		output, err := child.CombinedOutput()
		require.NoError(t, err, "%s", output)
		assert.Contains(t, string(output), "kernels: portable Go", feature)
	}
}

// The features are pretended, so that this test needs no CPU that has them.
func TestEachFeatureTurnsOffTheKernelsThatNeedIt(t *testing.T) {
	if !hasLZCNT() {
		t.Skip("this CPU lacks LZCNT, which cannot be pretended")
	}
	x, actual := &cpu.X86, cpu.X86
	defer func() { cpu.X86 = actual }()
	levels := [][]*bool{
		{&x.HasAVX, &x.HasAVX2, &x.HasBMI1, &x.HasBMI2, &x.HasPOPCNT},
		{&x.HasAVX512, &x.HasAVX512F, &x.HasAVX512BW, &x.HasAVX512CD, &x.HasAVX512DQ, &x.HasAVX512VL},
		{&x.HasAVX512VBMI, &x.HasAVX512VBMI2, &x.HasAVX512IFMA},
		{&x.HasAES}, // no kernel needs this one
	}
	for _, features := range levels {
		for _, feature := range features {
			*feature = true
		}
	}
	for level, features := range levels {
		for i, feature := range features {
			*feature = false
			avx2, masks, vbmi2 := usableInstructions()
			assert.Equal(t, []bool{level > 0, level > 1, level > 2}, []bool{avx2, masks, vbmi2}, "feature %d of level %d", i, level)
			*feature = true
		}
	}
}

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

// No instruction of AVX-512 lies on this way, so any CPU with AVX2 can follow it.
func TestLongASCIIAvoidsTheKernelThatCannotRefuse(t *testing.T) {
	if !hasAVX2 {
		t.Skip("this CPU lacks AVX2")
	}
	defer func(vbmi2 bool) { hasVBMI2 = vbmi2 }(hasVBMI2)
	hasVBMI2 = true
	for _, piece := range pieces {
		checkKernelsOnce(t, NewQuoter(Escapes{ASCII: true}), strings.Repeat("x", 65)+piece)
	}
}
