//go:build !purego && !race

package steps

import (
	"unsafe"

	"github.com/ecmajson/ecmajson/internal/entries"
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

// mapIsWritten is where the assembly goes when it sees that another goroutine writes to a map.
func mapIsWritten() {
	layout.PanicOnMapWrite()
}

var _, _, _, _ = useAVX512, runAVX512, runAVX2, mapIsWritten // only the assembly uses them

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
	stepTraits     = unsafe.Offsetof(plan.Step{}.Traits)
	wholeElement   = plan.WholeElement
	stepOp         = unsafe.Offsetof(plan.Step{}.Op)
	stepThen       = unsafe.Offsetof(plan.Step{}.Then)
	stepDepth      = unsafe.Offsetof(plan.Step{}.Depth)

	programSingle       = unsafe.Offsetof(plan.Program{}.Single)
	programElement      = unsafe.Offsetof(plan.Program{}.Element)
	programSize         = unsafe.Offsetof(plan.Program{}.Size)
	programPreemptCost  = unsafe.Offsetof(plan.Program{}.PreemptCost)
	programEnterBelow   = unsafe.Offsetof(plan.Program{}.EnterBelow)
	programMaxUnbatched = unsafe.Offsetof(plan.Program{}.MaxUnbatched) + unsafe.Sizeof(0)

	heldString, heldFloat64  = unsafe.Offsetof(plan.HeldSteps{}.String), unsafe.Offsetof(plan.HeldSteps{}.Float64)
	heldBool, heldInt        = unsafe.Offsetof(plan.HeldSteps{}.Bool), unsafe.Offsetof(plan.HeldSteps{}.Int)
	heldMap, heldMapStep     = unsafe.Offsetof(plan.HeldSteps{}.Map), unsafe.Offsetof(plan.HeldSteps{}.MapStep)
	heldSlice, heldSliceStep = unsafe.Offsetof(plan.HeldSteps{}.Slice), unsafe.Offsetof(plan.HeldSteps{}.SliceStep)
	heldIsDirect, heldStep   = unsafe.Offsetof(layout.Type{}.Direct), unsafe.Offsetof(plan.HeldStep{}.Step)
	heldSlots, methodsType   = plan.HeldSlotsOffset, layout.MethodsTypeOffset
	hashFactor, hashShift    = plan.HashFactor, plan.HashShift

	loopNext           = unsafe.Offsetof(plan.EntryLoop{}.Next)
	loopFilter         = unsafe.Offsetof(plan.EntryLoop{}.Filter)
	loopPlainNamesOnly = unsafe.Offsetof(plan.EntryLoop{}.PlainNamesOnly)
	loopSlotSize       = unsafe.Offsetof(plan.EntryLoop{}.SlotSize)
	loopValueSize      = unsafe.Offsetof(plan.EntryLoop{}.ValueSize)

	listNames, listValues       = unsafe.Offsetof(entries.List{}.Names), unsafe.Offsetof(entries.List{}.Values)
	listOrder                   = unsafe.Offsetof(entries.List{}.Order)
	listHooksThen, listHooksNow = entries.HooksThenOffset, entries.HooksNowOffset

	mapLength, mapWriting            = layout.MapLengthOffset, layout.MapWritingOffset
	mapDirectory, mapDirectoryLength = layout.MapDirectoryOffset, layout.MapDirectoryLengthOffset
	tableGroups, tableLastGroup      = layout.TableGroupsOffset, layout.TableLastGroupOffset
	controlSize, vacantBits          = layout.GroupControlSize, layout.GroupVacantBits

	filterMisfits, filterStrides = selection.KeyFilterMisfitsOffset, selection.KeyFilterStridesOffset
	filterEmpty, filterAnywhere  = selection.KeyFilterEmptyOffset, selection.KeyFilterAnywhereOffset
	filterPlaces                 = selection.KeyFilterPlaces

	quoterPlainAbove  = unsafe.Offsetof(wire.Quoter{}.PlainAbove)
	quoterByLowNibble = unsafe.Offsetof(wire.Quoter{}.ByLowNibble)
	quoterTwice       = wire.QuoterTwiceOffset
	indentLine        = wire.IndenterLine
	indentMargin      = wire.IndenterMargin
	indentGap         = wire.IndenterGap
	maxSafeInteger    = wire.MaxSafeInteger

	sizePointed, sizeMap     = plan.PointedLength, plan.MapLength
	sizeFloat64, sizeFloat32 = plan.Float64Value, plan.Float32Value

	opText, opEnd, opEmbed, opUnembed = plan.OpText, plan.OpEnd, plan.OpEmbed, plan.OpUnembed
	opDeref, opStruct, opSlice, opAny = plan.OpDeref, plan.OpStruct, plan.OpSlice, plan.OpAny
	opBool, opString, opSafeInt       = plan.OpBool, plan.OpString, plan.OpSafeInt
	opInt32, opInt64, opFloat64       = plan.OpInt32, plan.OpInt64, plan.OpFloat64
	opUint8, opUint16, opUint32       = plan.OpUint8, plan.OpUint16, plan.OpUint32
	opInt8, opInt16, opUint64         = plan.OpInt8, plan.OpInt16, plan.OpUint64
	opLine, opCloseLine, opInterface  = plan.OpLine, plan.OpCloseLine, plan.OpInterface
	opMap, opNextEntry, opName        = plan.OpMap, plan.OpNextEntry, plan.OpName
	opQuoted, opQuotedDeref           = plan.OpQuoted, plan.OpQuotedDeref
	opFloat32, opNumber               = plan.OpFloat32, plan.OpNumber
	opBytes, opInnerString            = plan.OpBytes, plan.OpInnerString

	// These sets, with a bit for each op, shorten the search for an op's code.
	narrowOps = 1<<opInt8 | 1<<opInt16 | 1<<opUint8 | 1<<opUint16
	scalarOps = narrowOps | 1<<opBool | 1<<opInt32 | 1<<opUint32 | 1<<opUint64 | 1<<opSafeInt |
		1<<opFloat32 | 1<<opFloat64 | 1<<opNumber | 1<<opBytes
	rareOps = 1<<opCloseLine | 1<<opInterface | 1<<opEmbed | 1<<opUnembed
)

// The assembly relies on these too, and go vet does not read the files that it includes. Each line
// compiles only while its two numbers are equal.
var (
	_ = [1]struct{}{}[stepTestSize-(stepWidth+1)]
	_ = [1]struct{}{}[stepMayBeFirst-(stepTestSize+1)]
	_ = [1]struct{}{}[unsafe.Offsetof(plan.Step{}.Text)]
	_ = [1]struct{}{}[plan.TextSize-32]
	_ = [1]struct{}{}[wire.RoomSize-64]
	_ = [1]struct{}{}[unsafe.Sizeof("")-16]
	_ = [1]struct{}{}[layout.LengthOffset-8]
	_ = [1]struct{}{}[unsafe.Offsetof(layout.Words{}.Data)-8]
	_ = [1]struct{}{}[unsafe.Offsetof(plan.EntryLoop{}.Name)]
	_ = [1]struct{}{}[unsafe.Offsetof(plan.EntryLoop{}.Value)-stepSize]
	_ = [1]struct{}{}[loopNext-2*stepSize]
	_ = [1]struct{}{}[unsafe.Sizeof(Maps{}.places[0])-32]
	_ = [1]struct{}{}[layout.GroupSlots-8]
	_ = [1]struct{}{}[unsafe.Sizeof(plan.Step{}.Width)-1]
	_ = [1]struct{}{}[unsafe.Sizeof(plan.Step{}.Offset)+unsafe.Sizeof(plan.Step{}.TestOffset)-8]
	_ = [1]struct{}{}[unsafe.Sizeof(plan.Step{}.TestSize)+unsafe.Sizeof(plan.Step{}.TextLen)+
		unsafe.Sizeof(plan.Step{}.Op)+unsafe.Sizeof(plan.Step{}.Depth)-4]
	_ = [1]struct{}{}[unsafe.Sizeof(plan.Step{})-64]
	_ = uint16(maxGroups * (controlSize + layout.GroupSlots*(16+layout.MaxInlineSize))) // any place fits Maps.places
	_ = uint64(1<<plan.OpCount - 1)                                                     // a set of ops fits a register
)

var _, _, _, _ = &digits, &avx2, &escapeShort, &base64Short // only the assembly reads them

var escapeShort, base64Short = wire.ShortRoutines()
