// These are the ops of loop_amd64.h for a value that an interface holds. The step's plan.HeldSteps
// says what to do with each type. A type that it lacks is left to Go, which adds it.

interface:
	MOVQ  (VALUE), AX
	TESTQ AX, AX
	JZ    null
	MOVQ  const_methodsType(AX), AX
	JMP   held

any:
	MOVQ  (VALUE), AX
	TESTQ AX, AX
	JZ    null

held:
	// AX is the type, and R14 the address of the interface's second word.
	MOVQ  const_stepCallee(STEP), DX
	TESTQ DX, DX
	JZ    stop
	LEAQ  8(VALUE), R14
	MOVQ  (R14), VALUE
	CMPQ  AX, const_heldString(DX)
	JE    string
	CMPQ  AX, const_heldFloat64(DX)
	JE    float64
	CMPQ  AX, const_heldMap(DX)
	JE    heldMap
	CMPQ  AX, const_heldBool(DX)
	JE    bool
	CMPQ  AX, const_heldSlice(DX)
	JE    heldSlice
	CMPQ  AX, const_heldInt(DX)
	JE    int64

	// This is the function probe of package plan.
	MOVQ  const_heldSlots(DX), DX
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
	CMPQ    AX, (ENTRY)
	JNE     probe
	CMPB    const_heldIsDirect(ENTRY), $0
	CMOVQNE R14, VALUE
	ADDQ    $const_heldStep, ENTRY
	MOVBLZX const_stepOp(ENTRY), AX
	JMP     dispatch

heldMap:
	MOVQ const_heldMapStep(DX), ENTRY
	JMP  someMap

heldSlice:
	MOVQ const_heldSliceStep(DX), ENTRY
	JMP  slice
