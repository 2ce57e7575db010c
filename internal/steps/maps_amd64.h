// These are the ops of loop_amd64.h for maps. The entries of a map are written by a plan.EntryLoop.
// They come from a Cursor in the first frame, and from the map's own memory in any other.
//
// No code of the user's runs while a map is open here. If the loop stops inside one, Go copies the
// entries before it does anything else.

// These lie in the function's frame while a map's keys are sorted, each at the key's index.
#define WORD(i)  0(SP)(i*8)   // the key's first eight bytes, as a number
#define PLACE(i) 120(SP)(i*2) // where its slot lies, from the first group
#define RANK(i)  152(SP)(i*1)

#define SAVED_OUT   168(SP)
#define SAVED_LIMIT 176(SP)
#define SAVED_START 184(SP)
#define SAVED_BASE  192(SP)
#define SAVED_STEP  200(SP)
#define LOOP        208(SP) // the plan.EntryLoop
#define COUNT       216(SP) // of the entries

#define NAME_END 0(SP) // while a name is sifted

#define RESTORE \
	MOVQ SAVED_OUT, OUT; \
	MOVQ SAVED_LIMIT, LIMIT; \
	MOVQ SAVED_START, START; \
	MOVQ SAVED_BASE, BASE; \
	MOVQ SAVED_STEP, STEP

// TOP_ORDER puts the address of the top frame's order in to.
#define TOP_ORDER(to) \
	MOVQ Context_Top(CONTEXT), to; \
	SHLQ $5, to; \
	ADDQ SETTING(Settings_Maps), to; \
	ADDQ $Maps_orders, to

// UNLESS_TAKEN_BACK stops at a value of depth BX that Go would watch for cycles. AX is the Maps.
#define UNLESS_TAKEN_BACK \
	CMPB Maps_AreTakenBack(AX), $0; \
	JE   stop; \
	CMPQ BX, $const_watchDepth; \
	JGE  stop

watched:
	CMPQ Context_OpenMaps(CONTEXT), $0
	JE   stop
	MOVQ SETTING(Settings_Maps), AX
	UNLESS_TAKEN_BACK
	JMP  unwatched

watchedMap:
	UNLESS_TAKEN_BACK
	JMP unwatchedMap

anyMap:
	MOVQ  SETTING(Settings_Maps), AX
	TESTQ AX, AX
	JZ    stop
	MOVQ  STEP, ENTRY
	MOVQ  Maps_AnyLoop(AX), DX
	JMP   someMap

nilMap:
	CMPB Maps_EmptyNil(AX), $0
	JE   null

emptyMap:
	MOVW $0x7d7b, (OUT) // {}
	ADDQ $2, OUT
	JMP  nextStep

map:
	MOVQ  SETTING(Settings_Maps), AX
	TESTQ AX, AX
	JZ    stop
	MOVQ  (VALUE), VALUE
	MOVQ  STEP, ENTRY
	MOVQ  const_stepCallee(STEP), DX

someMap:
	// VALUE is the map, DX its loop and AX the Maps.
	MOVBLZX const_stepDepth(STEP), BX
	ADDQ    Context_Depth(CONTEXT), BX
	CMPQ    BX, SETTING(Settings_MaxDepth)
	JGE     stop
	TESTQ   VALUE, VALUE
	JZ      nilMap
	MOVQ    const_mapLength(VALUE), CX
	TESTQ   CX, CX
	JZ      emptyMap
	CMPQ    CX, $const_maxEntries
	JA      stop
	TESTQ   DX, DX
	JZ      stop
	CMPQ    BX, const_loopWatchFrom(DX)
	JGE     watchedMap

unwatchedMap:
	CMPQ    const_loopSlotSize(DX), $0
	JE      stop
	MOVBLZX SETTING(Settings_MaxTop), AX
	CMPQ    AX, Context_Top(CONTEXT)
	JE      stop
	CMPB    const_mapWriting(VALUE), $0
	JNE     stop
	XORL    R14, R14
	MOVQ    const_mapDirectoryLength(VALUE), AX
	MOVQ    const_mapDirectory(VALUE), VALUE
	CMPQ    AX, $1
	JB      groupsFound
	JA      stop
	MOVQ    (VALUE), VALUE
	MOVQ    const_tableLastGroup(VALUE), R14
	MOVQ    const_tableGroups(VALUE), VALUE
	CMPQ    R14, $const_maxGroups
	JAE     stop

groupsFound:
	// VALUE is the first group from here on, and R14 counts the groups down.
	MOVQ OUT, SAVED_OUT
	MOVQ LIMIT, SAVED_LIMIT
	MOVQ START, SAVED_START
	MOVQ BASE, SAVED_BASE
	MOVQ STEP, SAVED_STEP
	MOVQ DX, LOOP
	MOVQ CX, COUNT

	// R8 counts the keys, R9 is the size of a slot, and R12 where the group's slots start.
	XORL R8, R8
	MOVQ const_loopSlotSize(DX), R9
	MOVL $const_controlSize, R12
	LEAQ -8(VALUE)(R9*1), R13

group:
	MOVQ  $const_vacantBits, AX
	MOVQ  -const_controlSize(VALUE)(R12*1), BX
	ANDNQ AX, BX, BX
	JZ    nextGroup

slot:
	// In a large document, a key's bytes and what an any holds are seldom in the cache.
	CMPQ       R8, CX
	JE         leaveMap
	TZCNTQ     BX, AX
	SHRL       $3, AX
	IMULL      R9, AX
	ADDL       R12, AX
	MOVW       AX, PLACE(R8)
	MOVB       R8, RANK(R8)
	MOVQ       (VALUE)(AX*1), DX
	PREFETCHT0 (DX)
	MOVQ       (R13)(AX*1), DX
	PREFETCHT0 (DX)
	INCL       R8
	BLSRQ      BX, BX
	JNZ        slot

nextGroup:
	LEAQ const_controlSize(R12)(R9*8), R12
	DECQ R14
	JNS  group
	CMPQ R8, CX
	JNE  leaveMap
	CMPL CX, $1
	JE   ranked
	MOVQ SETTING(Settings_Maps), AX
	CMPB Maps_AreSorted(AX), $0
	JE   ranked

	// A map's keys come in random order, so no branch on them could be predicted. Each key is
	// therefore compared with all before it, and the rank of the greater one is raised.
	MOVBLZX Maps_DigitsBelow(AX), R14
	XORL    R8, R8

nextKey:
	// R8 is the key's index, R9 its word and R12 its rank so far.
	MOVWLZX PLACE(R8), AX
	MOVQ    8(VALUE)(AX*1), CX
	MOVQ    (VALUE)(AX*1), BX
	SUBQ    $4, CX
	CMPQ    CX, $(MAX_STRING-4)
	JA      unusualKey
	MOVL    $4, AX
	CMPL    CX, AX
	CMOVLHI AX, CX
	MOVL    (BX)(CX*1), R9
	SHLL    $3, CX
	SHLXQ   CX, R9, R9
	MOVL    (BX), AX
	ORQ     AX, R9

wordLoaded:
	LEAL   -'0'(R9), AX
	CMPB   AX, R14
	JB     leaveMap
	BSWAPQ R9
	MOVQ   R9, WORD(R8)
	MOVL   R8, R12
	MOVL   R8, DI
	DECL   DI
	JS     keyRanked

earlierKey:
	CMPQ R9, WORD(DI)
	JE   tie

compared:
	// The carry is set if this key is the lesser.
	SBBL AX, AX
	SUBB AX, RANK(DI)
	ADDL AX, R12
	DECL DI
	JNS  earlierKey

keyRanked:
	MOVB R12, RANK(R8)
	INCL R8
	CMPQ R8, COUNT
	JB   nextKey

ranked:
	INCQ Context_Top(CONTEXT)
	TOP_ORDER(DX)
	MOVQ COUNT, CX
	MOVW $0, (DX)(CX*2)

placeKey:
	DECL    CX
	MOVBLZX RANK(CX), AX
	MOVWLZX PLACE(CX), BX
	MOVW    BX, (DX)(AX*2)
	JNZ     placeKey

	RESTORE
	ADDQ    $Frame__size, FRAME
	MOVQ    STEP, Frame_Caller(FRAME)
	MOVQ    ENTRY, Frame_Entry(FRAME)
	MOVQ    BASE, Frame_CallerBase(FRAME)
	MOVQ    VALUE, Frame_Value(FRAME)
	MOVQ    $-1, Frame_Index(FRAME)
	MOVQ    $const_InMap, Frame_Length(FRAME)
	MOVBLZX const_stepDepth(STEP), AX
	INCL    AX
	ADDQ    AX, Context_Depth(CONTEXT)
	MOVQ    LOOP, STEP
	ADDQ    $const_loopKey, STEP
	INCQ    Context_OpenMaps(CONTEXT)
	CMPQ    Context_OpenMaps(CONTEXT), $1
	JNE     step
	SUBQ    Context_Text(CONTEXT), START
	MOVQ    START, Context_lengthOutside(CONTEXT)
	MOVQ    Context_EntryStart(CONTEXT), AX
	MOVQ    AX, Context_entryStartOutside(CONTEXT)
	JMP     step

leaveMap:
	RESTORE
	JMP stop

unusualKey:
	ADDQ $4, CX
	CMPQ CX, $4
	JAE  leaveMap // it is too long
	XORL R9, R9

keyByte:
	DECL CX
	JS   wordLoaded
	SHLL $8, R9
	MOVB (BX)(CX*1), R9
	JMP  keyByte

tie:
	// The words are equal, so the later bytes decide, and else the lengths. BX and DX are the
	// two keys, CX the length of the shorter, and AX how much of them is equal.
	MOVWLZX PLACE(R8), BX
	MOVWLZX PLACE(DI), DX
	MOVQ    8(VALUE)(BX*1), CX
	CMPQ    CX, 8(VALUE)(DX*1)
	CMOVQHI 8(VALUE)(DX*1), CX
	MOVQ    (VALUE)(BX*1), BX
	MOVQ    (VALUE)(DX*1), DX
	SUBQ    $8, CX
	JLE     byLength
	XORL    AX, AX

laterWord:
	// The last word overlaps the one before, so that nothing is read past the end.
	ADDQ    $8, AX
	CMPQ    AX, CX
	CMOVQHI CX, AX
	MOVQ    (BX)(AX*1), R13
	CMPQ    R13, (DX)(AX*1)
	JNE     byWord
	CMPQ    AX, CX
	JB      laterWord

byLength:
	MOVWLZX PLACE(R8), BX
	MOVWLZX PLACE(DI), DX
	MOVQ    8(VALUE)(BX*1), CX
	CMPQ    CX, 8(VALUE)(DX*1)
	JMP     compared

byWord:
	MOVQ   (DX)(AX*1), DX
	BSWAPQ R13
	BSWAPQ DX
	CMPQ   R13, DX
	JMP    compared

key:
	// CX becomes the entry's rank, VALUE the address of its name and BX that of its value.
	MOVQ    Frame_Index(FRAME), CX
	INCQ    CX
	CMPQ    Frame_Length(FRAME), $const_InMap
	JNE     listedKey
	TOP_ORDER(DX)
	MOVWLZX (DX)(CX*2), VALUE
	TESTL   VALUE, VALUE
	JZ      mapEnded
	ADDQ    Frame_Value(FRAME), VALUE
	LEAQ    16(VALUE), BX

keyFound:
	MOVQ    OUT, DX
	SUBQ    Context_Text(CONTEXT), DX
	MOVQ    DX, Context_EntryStart(CONTEXT)
	MOVL    $',', AX
	MOVL    $'{', DX
	TESTQ   CX, CX
	CMOVLEQ DX, AX
	MOVB    AX, (OUT)
	INCQ    OUT
	MOVQ    SETTING(Settings_Indent), DX
	CMPQ    const_indentMargin(DX), $0
	JE      name
	MOVQ    Context_Depth(CONTEXT), AX
	PUT_LINE(stop)

name:
	MOVQ  CX, Frame_Index(FRAME)
	MOVQ  BX, BASE
	SUBQ  $(const_loopKey-const_loopName), STEP
	MOVQ  Context_Sieve(CONTEXT), DX
	TESTQ DX, DX
	JZ    string

	// This is selection.Sieve.passes, with its word in AX, and with always in R14. A name that is
	// not ASCII needs no test here, since the op for strings stops at it.
	MOVQ    (VALUE), BX
	MOVQ    8(VALUE), CX
	LEAQ    -1(CX), AX
	CMPQ    AX, $MAX_STRING
	JAE     stop
	LEAQ    (BX)(CX*1), R15
	MOVQ    R15, NAME_END
	MOVQ    const_sieveEmpty(DX), AX
	CMPQ    const_sieveAnywhere(DX), $0
	JNE     sift
	XORL    R14, R14
	SUBQ    $const_sievePlaces, R15
	CMPQ    CX, $const_sievePlaces
	CMOVQHI R14, AX
	CMOVQHI R15, BX

sift:
	MOVQ AX, R14

siftByte:
	MOVBLZX (BX), R15
	MOVBLZX const_sieveStrides(DX)(R15*1), CX
	SHLXQ   CX, AX, AX
	ORQ     const_sieveMisfits(DX)(R15*8), AX
	ANDQ    AX, R14
	INCQ    BX
	CMPQ    BX, NAME_END
	JB      siftByte
	NOTQ    AX
	SHRQ    $(8*const_sievePlaces-8), AX
	ANDNQ   const_sieveAnywhere(DX), R14, R14
	ORQ     R14, AX
	JZ      string
	JMP     stop

listedKey:
	LEAQ  Context_Entries(CONTEXT), DX
	CMPQ  CX, Cursor_Count(DX)
	JE    leave
	MOVQ  Cursor_Order(DX), VALUE
	MOVL  (VALUE)(CX*4), VALUE
	MOVQ  Cursor_ValueSize(DX), BX
	IMULQ VALUE, BX
	ADDQ  Cursor_Values(DX), BX
	SHLQ  $4, VALUE // the size of a string
	ADDQ  Cursor_Names(DX), VALUE
	JMP   keyFound

mapEnded:
	MOVQ SETTING(Settings_Indent), DX
	CMPQ const_indentMargin(DX), $0
	JE   brace
	MOVQ Context_Depth(CONTEXT), AX
	DECQ AX
	PUT_LINE(stop)

brace:
	MOVB $'}', (OUT)
	INCQ OUT
	DECQ Context_Depth(CONTEXT)
	DECQ Context_OpenMaps(CONTEXT)
	JNZ  ended
	MOVQ Context_entryStartOutside(CONTEXT), AX
	MOVQ AX, Context_EntryStart(CONTEXT)
	JMP  ended
