//go:build !purego && !race

package steps_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/engine"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
)

// The assembly stores pointers in the Context with no write barrier, which is safe only on a stack.
// A Context that escaped would be allocated by each call.
func TestTheContextStaysOnTheStack(t *testing.T) {
	call := engine.Begin(compactGo)
	defer call.Release()
	var v any = &square{Inner: polygon{named{"a": label("b")}}}
	require.Zero(t, testing.AllocsPerRun(10, func() {
		_, _, f := call.Encode(v)
		if f != nil {
			t.Fatal(f.Cause)
		}
	}))
}

// The runtime can stop a goroutine that spends its time in the loop only at that check.
func TestEachLoopStartsWithACheckOfTheStack(t *testing.T) {
	archive := filepath.Join(t.TempDir(), "steps.a")
	output, err := exec.Command("go", "build", "-asmflags=-S", "-o", archive, ".").CombinedOutput()
	require.NoError(t, err, "%s", output)
	for _, loop := range []string{"runAVX2", "runAVX512"} {
		_, code, found := strings.Cut(string(output), "steps."+loop+" STEXT")
		require.True(t, found, loop)
		code, _, _ = strings.Cut(code, " STEXT")
		require.True(t, strings.Contains(code, "runtime.morestack"), "%s never checks the stack", loop)
	}
}

// The ops cannot know what a new behaviour does to a value, so they must leave every leaf to the general rule.
func TestNoOpWritesALeafUnderAnUnknownBehaviour(t *testing.T) {
	const unknown = rules.Set(1) << 63
	plans := optionsFor(rules.Go.Over(unknown)).Plans
	require.False(t, plans.BasicTypesArePlain)
	held := plans.Any.Program().Single.HeldSteps()
	for _, v := range []any{"", 0.0, float32(0), true, 0, uint8(0), []byte{}, new(1.5)} {
		require.False(t, held.For(v).Has(plan.SuitsAssembly), "%T", v)
		require.False(t, plans.Values.PlanOf(v).Program().Single.Has(plan.SuitsAssembly), "%T", v)
	}
	require.Zero(t, [...]unsafe.Pointer{held.String, held.Float64, held.Bool, held.Int})
}
