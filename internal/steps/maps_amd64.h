// These are the ops of loop_amd64.h for maps. The entries of a map are written by a plan.EntryLoop.
// The assembly opens a small map itself, and then reads it in place. It also goes on with any map
// that Go has listed; Context.Registered tells which is which.

// These lie in the function's frame while a map's keys are sorted, each at the key's index.
#define WORD(i)  0(SP)(i*8)   // the key's first eight bytes, as a number
#define PLACE(i) 120(SP)(i*2) // where its slot lies, from the first group
#define RANK(i)  152(SP)(i*1)

#define SAVED_OUT   168(SP)
#define SAVED_LIMIT 176(SP)
#define SAVED_START 184(SP)
#define SAVED_BASE  192(SP)
#define SAVED_STEP  200(SP)
#define MAP         208(SP)
#define COUNT       216(SP) // of the entries

#define NAME_END 0(SP) // while a name is filtered

#define RESTORE \
	MOVQ SAVED_OUT, OUT; \
	MOVQ SAVED_LIMIT, LIMIT; \
	MOVQ SAVED_START, START; \
	MOVQ SAVED_BASE, BASE; \
	MOVQ SAVED_STEP, STEP

// TOP_PLACES puts the address of the top frame's row of Maps.places in to.
#define TOP_PLACES(to) \
	MOVQ Context_Top(CONTEXT), to; \
	SHLQ $5, to; \
	ADDQ SETTING(Settings_Maps), to; \
	ADDQ $Maps_places, to

mapIsWritten:
	LEAVE_VECTORS
	CALL ·mapIsWritten(SB)
	UNDEF

nilMap:
	CMPB Maps_EmptyNil(AX), $0
	JE   null

emptyMap:
	MOVW $0x7d7b, (OUT) // {}
	ADDQ $2, OUT
	JMP  nextStep

map:
	MOVQ (VALUE), VALUE

someMap:
	// VALUE is the map, DX its loop and CX its length.
	MOVQ    SETTING(Settings_Maps), AX
	TESTQ   AX, AX
	JZ      stop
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
	MOVQ    const_stepCallee(ENTRY), DX
	TESTQ   DX, DX
	JZ      stop
	CMPQ    const_loopSlotSize(DX), $0
	JE      stop
	MOVBLZX SETTING(Settings_MaxTop), AX
	CMPQ    AX, Context_Top(CONTEXT)
	JLE     stop
	CMPB    const_mapWriting(VALUE), $0
	JNE     mapIsWritten
	MOVQ    VALUE, MAP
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
	JE         mapIsWritten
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
	JNE  mapIsWritten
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
	RESTORE
	MOVQ MAP, BX
	MOVQ COUNT, CX
	PUSH_FRAME(BX, $-1, CX)
	TOP_PLACES(DX)

placeKey:
	MOVBLZX -1+RANK(CX), AX
	MOVWLZX -2+PLACE(CX), BX
	ADDL    $16, BX // the value follows its key
	MOVW    BX, 2(DX)(AX*2)
	DECL    CX
	JNZ     placeKey

	MOVQ    VALUE, BASE
	MOVB    $'{', (OUT)
	INCQ    OUT
	MOVBLZX const_stepDepth(STEP), AX
	INCL    AX
	ADDQ    AX, Context_Depth(CONTEXT)
	INCQ    Context_MapsInPlace(CONTEXT)
	MOVQ    const_stepCallee(ENTRY), STEP
	ADDQ    $const_loopNext, STEP
	MOVQ    OUT, START

nextEntry:
	// CX becomes the entry's rank, VALUE the address of its name and BASE that of its value.
	MOVQ    Frame_Index(FRAME), CX
	INCQ    CX
	MOVQ    Frame_Value(FRAME), BX
	MOVQ    Context_Top(CONTEXT), AX
	CMPQ    AX, Context_Registered(CONTEXT)
	JE      nextListed
	CMPB    const_mapWriting(BX), $0
	JNE     mapIsWritten
	CMPQ    CX, Frame_Length(FRAME)
	JE      mapEnded
	TOP_PLACES(DX)
	MOVWLZX (DX)(CX*2), AX
	SUBQ    AX, BASE
	MOVWLZX 2(DX)(CX*2), AX
	ADDQ    AX, BASE
	LEAQ    -16(BASE), VALUE

name:
	// This is the step Name, which the loop starts with. No text may be sent between a name and its
	// value, so the name must be sure to end within the limit, with its line and its punctuation.
	MOVQ CX, Frame_Index(FRAME)
	SUBQ $const_loopNext, STEP
	MOVQ 8(VALUE), CX
	MOVQ (VALUE), VALUE
	LEAQ 72(OUT)(CX*8), AX
	CMPQ AX, LIMIT
	JG   stop
	CMPB -1(OUT), $'{'
	JE   separated
	MOVB $',', (OUT)
	INCQ OUT

separated:
	MOVQ SETTING(Settings_Indent), DX
	CMPQ const_indentMargin(DX), $0
	JE   filter
	MOVQ Context_Depth(CONTEXT), AX
	PUT_LINE(stop)

filter:
	MOVQ  const_loopFilter(STEP), DX
	TESTQ DX, DX
	JZ    openString

	// This is selection.KeyFilter.passes, with its word in AX, and with always in R14. It needs no
	// test for what is not ASCII, which EntryLoop.PlainNamesOnly sees to.
	LEAQ -1(CX), AX
	CMPQ AX, $MAX_STRING
	JAE  stop
	MOVQ VALUE, BX
	LEAQ (BX)(CX*1), R15
	MOVQ R15, NAME_END
	MOVQ const_filterEmpty(DX), AX
	CMPQ const_filterAnywhere(DX), $0
	JNE  filterBytes

	// Most names are ruled out by their last byte.
	MOVBLZX -1(R15), R14
	CMPB    (const_filterMisfits+const_filterPlaces-1)(DX)(R14*8), $0xff
	JE      openString
	XORL    R14, R14
	SUBQ    $const_filterPlaces, R15
	CMPQ    CX, $const_filterPlaces
	CMOVQHI R14, AX
	CMOVQHI R15, BX

filterBytes:
	MOVQ AX, R14

filterByte:
	MOVBLZX (BX), R15
	MOVBLZX const_filterStrides(DX)(R15*1), CX
	SHLXQ   CX, AX, AX
	ORQ     const_filterMisfits(DX)(R15*8), AX
	ANDQ    AX, R14
	INCQ    BX
	CMPQ    BX, NAME_END
	JB      filterByte
	MOVQ    BX, CX
	SUBQ    VALUE, CX
	NOTQ    AX
	SHRQ    $(8*const_filterPlaces-8), AX
	ANDNQ   const_filterAnywhere(DX), R14, R14
	ORQ     R14, AX
	JZ      openString
	JMP     stop

nextListed:
	// BX is the list. Go ends it, and reads a value again if a hook may have changed it.
	CMPQ  CX, Frame_Length(FRAME)
	JE    stop
	MOVQ  const_listHooksNow(BX), AX
	MOVQ  (AX), AX
	CMPQ  AX, const_listHooksThen(BX)
	JNE   stop
	MOVQ  const_listOrder(BX), VALUE
	MOVL  (VALUE)(CX*4), VALUE
	MOVQ  (const_loopValueSize-const_loopNext)(STEP), BASE
	IMULQ VALUE, BASE
	ADDQ  const_listValues(BX), BASE
	SHLQ  $4, VALUE // the size of a string
	ADDQ  const_listNames(BX), VALUE
	JMP   name

mapEnded:
	CMPQ CX, const_mapLength(BX)
	JNE  mapIsWritten
	MOVQ SETTING(Settings_Indent), DX
	CMPQ const_indentMargin(DX), $0
	JE   brace
	CMPB -1(OUT), $'{'
	JE   brace
	MOVQ Context_Depth(CONTEXT), AX
	DECQ AX
	PUT_LINE(stop)

brace:
	MOVB $'}', (OUT)
	INCQ OUT
	DECQ Context_Depth(CONTEXT)
	DECQ Context_MapsInPlace(CONTEXT)
	JMP  ended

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
