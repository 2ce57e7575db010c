//go:build !purego && !race

package emit

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/wire"
)

var (
	// hasStepKernel says whether runSteps may be called.
	hasStepKernel = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && hasLZCNT()
	// hasAVX512Steps says whether it jumps to runStepsAVX512, or else to runStepsAVX2.
	hasAVX512Steps = wire.HasAVX512() && cpu.X86.HasAVX512IFMA
)

// hasLZCNT tries the instruction, since package cpu does not report it. A CPU that lacks it
// runs it as BSR, which gives another answer, and does not fault.
func hasLZCNT() bool

// runSteps does what the loop of run does, for the commonest ops.
// It keeps its state in registers, where Go must save and reload it around
// every call. It stops before the first step that it cannot finish, and returns that
// step, or nil if the first frame has ended.
//
// If a step has a callee, m must lie on the stack, since pointers are then stored in it without
// a write barrier.
//
//go:noescape
func runSteps(e *Emitter, m *machine, s *plan.Step, base unsafe.Pointer, n int) (next *plan.Step, nextBase unsafe.Pointer, nextN int)

//go:noescape
func runStepsAVX512(e *Emitter, m *machine, s *plan.Step, base unsafe.Pointer, n int) (next *plan.Step, nextBase unsafe.Pointer, nextN int)

//go:noescape
func runStepsAVX2(e *Emitter, m *machine, s *plan.Step, base unsafe.Pointer, n int) (next *plan.Step, nextBase unsafe.Pointer, nextN int)

var _, _, _ = hasAVX512Steps, runStepsAVX512, runStepsAVX2 // only the assembly uses them

// The assembly sees only this package's names, so it learns the rest from these.
//
//nolint:unused // only the assembly reads them
const (
	stepSize       = unsafe.Sizeof(plan.Step{})
	stepCallee     = unsafe.Offsetof(plan.Step{}.Callee)
	stepOffset     = unsafe.Offsetof(plan.Step{}.Offset)
	stepTestOffset = unsafe.Offsetof(plan.Step{}.TestOffset)
	stepWidth      = unsafe.Offsetof(plan.Step{}.Width)
	stepTestSize   = unsafe.Offsetof(plan.Step{}.TestSize)
	stepMayBeFirst = unsafe.Offsetof(plan.Step{}.MayBeFirst)
	stepTextLen    = unsafe.Offsetof(plan.Step{}.TextLen)
	stepOp         = unsafe.Offsetof(plan.Step{}.Op)
	stepThen       = unsafe.Offsetof(plan.Step{}.Then)
	stepDepth      = unsafe.Offsetof(plan.Step{}.Depth)

	programSingle       = unsafe.Offsetof(plan.Program{}.Single)
	programElement      = unsafe.Offsetof(plan.Program{}.Element)
	programSize         = unsafe.Offsetof(plan.Program{}.Size)
	programWatchFrom    = unsafe.Offsetof(plan.Program{}.WatchFrom)
	programMaxUnbatched = unsafe.Offsetof(plan.Program{}.MaxUnbatched)

	quoterPlainAbove    = unsafe.Offsetof(wire.Quoter{}.PlainAbove)
	quoterByLowNibble   = unsafe.Offsetof(wire.Quoter{}.ByLowNibble)
	indentLine          = unsafe.Offsetof(Emitter{}.indent) + wire.IndenterLine
	indentMargin        = unsafe.Offsetof(Emitter{}.indent) + wire.IndenterMargin
	indentGap           = unsafe.Offsetof(Emitter{}.indent) + wire.IndenterGap
	opLine, opCloseLine = plan.OpLine, plan.OpCloseLine
	slotSize            = unsafe.Sizeof(layout.Slot{})
	opKey               = plan.OpKey
	maxDepth            = wire.MaxDepth
	maxSafeInteger      = wire.MaxSafeInteger

	opText, opEnd, opEmbed, opUnembed  = plan.OpText, plan.OpEnd, plan.OpEmbed, plan.OpUnembed
	opDeref, opStruct, opSlice, opAny  = plan.OpDeref, plan.OpStruct, plan.OpSlice, plan.OpAny
	opBool, opString, opSafeInt        = plan.OpBool, plan.OpString, plan.OpSafeInt
	opInt32, opInt64, opFloat64        = plan.OpInt32, plan.OpInt64, plan.OpFloat64
	opUint8, opUint16, opUint32        = plan.OpUint8, plan.OpUint16, plan.OpUint32
	opInt8, opInt16, opUint64, lastTop = plan.OpInt8, plan.OpInt16, plan.OpUint64, len(machine{}.frames) - 1
)

// basicTypes holds the type words of the values that runSteps can write from an any.
type basicTypes struct {
	string, float64, bool, int, slice unsafe.Pointer
}

var _, _, _ = &typeWords, &digits, &avx2 // only the assembly reads them

var typeWords = basicTypes{typeWord(""), typeWord(0.0), typeWord(false), typeWord(0), typeWord([]any{})}

func typeWord(v any) unsafe.Pointer {
	return layout.WordsOf(&v).Type
}
