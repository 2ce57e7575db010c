//go:build !purego && !race

package steps

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/selection"
	"github.com/ecmajson/ecmajson/internal/wire"
)

var (
	// Available says whether Run may be called.
	Available = wire.HasAVX2()
	// useAVX512 says whether it jumps to runAVX512, or else to runAVX2.
	useAVX512 = wire.HasAVX512()
)

// LastFrame is the index of the last frame of a Context. Maps take frames too, so there are many.
const LastFrame = 9

// Run runs steps from c.Step on, and stops before the first that it cannot finish.
//
//go:noescape
func Run(c *Context)

//go:noescape
func runAVX512(c *Context)

//go:noescape
func runAVX2(c *Context)

var _, _, _ = useAVX512, runAVX512, runAVX2 // only the assembly uses them

// A map that has had many more entries than it has now is left to Go.
const maxGroups = 4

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
	programToll         = unsafe.Offsetof(plan.Program{}.Toll)
	programWatchFrom    = unsafe.Offsetof(plan.Program{}.WatchFrom)
	programMaxUnbatched = unsafe.Offsetof(plan.Program{}.MaxUnbatched)

	tableSlots, planHeld  = plan.TableSlotsOffset, plan.HeldOffset
	hashFactor, hashShift = plan.HashFactor, plan.HashShift
	planTypeWord          = unsafe.Offsetof(plan.Plan{}.Boxing) + unsafe.Offsetof(layout.Type{}.Word)
	methodsType           = layout.MethodsTypeOffset

	loopName      = unsafe.Offsetof(plan.EntryLoop{}.Name)
	loopKey       = unsafe.Offsetof(plan.EntryLoop{}.Key)
	loopSlotSize  = unsafe.Offsetof(plan.EntryLoop{}.SlotSize)
	loopWatchFrom = unsafe.Offsetof(plan.EntryLoop{}.WatchFrom)

	mapLength, mapWriting            = layout.MapLengthOffset, layout.MapWritingOffset
	mapDirectory, mapDirectoryLength = layout.MapDirectoryOffset, layout.MapDirectoryLengthOffset
	tableGroups, tableLastGroup      = layout.TableGroupsOffset, layout.TableLastGroupOffset
	controlSize, vacantBits          = layout.GroupControlSize, layout.GroupVacantBits

	sieveMisfits, sieveStrides = selection.SieveMisfitsOffset, selection.SieveStridesOffset
	sieveEmpty, sieveAnywhere  = selection.SieveEmptyOffset, selection.SieveAnywhereOffset
	sievePlaces                = selection.SievePlaces

	quoterPlainAbove      = unsafe.Offsetof(wire.Quoter{}.PlainAbove)
	quoterByLowNibble     = unsafe.Offsetof(wire.Quoter{}.ByLowNibble)
	indentLine            = wire.IndenterLine
	indentMargin          = wire.IndenterMargin
	indentGap             = wire.IndenterGap
	opLine, opCloseLine   = plan.OpLine, plan.OpCloseLine
	opKey, opMap          = plan.OpKey, plan.OpMap
	opInterface, opNumber = plan.OpInterface, plan.OpNumber
	watchDepth            = plan.WatchDepth
	maxSafeInteger        = wire.MaxSafeInteger

	sizePointed, sizeMap     = plan.PointedLength, plan.MapLength
	sizeFloat64, sizeFloat32 = plan.Float64Value, plan.Float32Value

	opText, opEnd, opEmbed, opUnembed = plan.OpText, plan.OpEnd, plan.OpEmbed, plan.OpUnembed
	opDeref, opStruct, opSlice, opAny = plan.OpDeref, plan.OpStruct, plan.OpSlice, plan.OpAny
	opBool, opString, opSafeInt       = plan.OpBool, plan.OpString, plan.OpSafeInt
	opInt32, opInt64, opFloat64       = plan.OpInt32, plan.OpInt64, plan.OpFloat64
	opUint8, opUint16, opUint32       = plan.OpUint8, plan.OpUint16, plan.OpUint32
	opInt8, opInt16, opUint64         = plan.OpInt8, plan.OpInt16, plan.OpUint64
)

// The assembly relies on these too, and go vet does not read the files that it includes. Each line
// compiles only while its two numbers are equal.
var (
	_ = [1]struct{}{}[stepTestSize-(stepWidth+2)]
	_ = [1]struct{}{}[unsafe.Offsetof(plan.Step{}.Text)]
	_ = [1]struct{}{}[plan.TextSize-32]
	_ = [1]struct{}{}[wire.RoomSize-64]
	_ = [1]struct{}{}[unsafe.Sizeof("")-16]
	_ = [1]struct{}{}[layout.LengthOffset-8]
	_ = [1]struct{}{}[unsafe.Offsetof(layout.Words{}.Data)-8]
	_ = [1]struct{}{}[unsafe.Offsetof(plan.EntryLoop{}.Value)-(loopName+stepSize)]
	_ = [1]struct{}{}[loopKey-(loopName+2*stepSize)]
	_ = [1]struct{}{}[unsafe.Sizeof(Maps{}.orders[0])-32]
	_ = [1]struct{}{}[layout.GroupSlots-8]
	_ = [1]struct{}{}[unsafe.Sizeof(plan.Step{}.Width)-2]
	_ = [1]struct{}{}[unsafe.Sizeof(plan.Step{}.Offset)+unsafe.Sizeof(plan.Step{}.TestOffset)-8]
	_ = [1]struct{}{}[unsafe.Sizeof(plan.Step{}.TestSize)+unsafe.Sizeof(plan.Step{}.TextLen)+
		unsafe.Sizeof(plan.Step{}.Op)+unsafe.Sizeof(plan.Step{}.Depth)-4]
	_ = [1]struct{}{}[unsafe.Sizeof(plan.Step{})-64]
	_ = uint16(maxGroups * (controlSize + layout.GroupSlots*(16+layout.MaxInlineSize))) // an order can hold any place
)

// basicTypes holds the type words of the values that Run can write from an any.
type basicTypes struct {
	string, float64, bool, int, slice, object unsafe.Pointer
}

var _, _, _ = &typeWords, &digits, &avx2 // only the assembly reads them

var typeWords = basicTypes{
	typeWord(""), typeWord(0.0), typeWord(false), typeWord(0), typeWord([]any{}), typeWord(map[string]any{}),
}

func typeWord(v any) unsafe.Pointer {
	return layout.WordsOf(&v).Type
}
