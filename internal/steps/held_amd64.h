// These are the ops of loop_amd64.h for a value that an interface holds. The type is looked up
// as plan.Table does, and its plan has the step that says what to do; see plan.Plan.LinkHeld.

interface:
	MOVQ  (VALUE), AX
	MOVQ  8(VALUE), VALUE
	TESTQ AX, AX
	JZ    null
	MOVQ  const_methodsType(AX), AX

held:
	// AX is the type, and VALUE the interface's second word. Under a sieve the value is left to Go,
	// since the loop checks only the keys of maps against the paths, and not the fields of a struct.
	CMPQ  Context_Sieve(CONTEXT), $0
	JNE   stop
	MOVQ  SETTING(Settings_Values), DX
	MOVQ  const_tableSlots(DX), DX
	MOVQ  8(DX), BX
	MOVQ  (DX), DX
	DECQ  BX
	MOVQ  $const_hashFactor, CX
	IMULQ AX, CX
	SHRQ  $const_hashShift, CX

probe:
	ANDQ    BX, CX
	MOVQ    (DX)(CX*8), ENTRY
	INCQ    CX
	TESTQ   ENTRY, ENTRY
	JZ      stop
	CMPQ    AX, const_planTypeWord(ENTRY)
	JNE     probe
	MOVQ    const_planHeld(ENTRY), ENTRY
	TESTQ   ENTRY, ENTRY
	JZ      stop
	MOVBLZX const_stepOp(ENTRY), AX
	ON_OP(const_opMap, heldMap)
	CMPL    AX, $const_opDeref
	JNE     heldValue
	TESTQ   VALUE, VALUE
	JZ      null
	MOVBLZX const_stepThen(ENTRY), AX

heldValue:
	ON_OP(const_opStruct, enterStruct)
	ON_OP(const_opSlice, enterSlice)
	JMP dispatch

heldMap:
	MOVQ  SETTING(Settings_Maps), AX
	TESTQ AX, AX
	JZ    stop
	MOVQ  const_stepCallee(ENTRY), DX
	JMP   someMap
