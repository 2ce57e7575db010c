// This is the body of Run, and its labels follow the cases of the loop in package emit. The file
// for each kind of CPU includes it, after loading CONTEXT and defining what needs vector instructions:
//
//	LOAD_QUOTER          loads what the string macros need from the Quoter at AX.
//	LOAD_TEXT            loads the step's text, and PUT_TEXT(to) stores it.
//	COPY_ROOM(from)      copies 64 bytes to OUT.
//	PUT_SHORT_STRING     copies the CX bytes at VALUE to 1(OUT). It goes to unplain if one is not
//	                     plain, and to otherString for a length that it does not handle.
//	PUT_OTHER_STRING     does the same for those lengths, and goes to closeString. It may move
//	                     VALUE, CX and OUT past a plain start before it goes to unplain.
//	PUT_FIRST_DIGITS(n)  writes a number from 1 to 99,999,999.
//	PUT_EIGHT_DIGITS(n)  writes a number below 100,000,000 with its leading zeros.
//	FLOAT_BITS           puts the bits of float64(AX) in DX.
//	SPELL_DIGITS         turns what SHORTEST_DIGITS left into seventeen characters, and puts
//	                     their count, less the trailing zeros, in AX.
//	PUT_DIGITS(offset)   stores those characters at offset(OUT).
//	PUT_WITH_POINT       stores them at OUT, with a point after the first CX.
//	LEAVE_VECTORS        prepares the vector registers for a return to Go.
//
// PUT_FIRST_DIGITS and PUT_EIGHT_DIGITS advance OUT, and must keep BX and CX unless that is
// their n. FLOAT_BITS, PUT_DIGITS and PUT_WITH_POINT must keep AX and OUT, FLOAT_BITS must also
// keep X1, and SPELL_DIGITS must keep CX. No constant may live in X0 to X7, which the routines of
// wire/short_amd64.s overwrite.

#include "numbers_amd64.h"

#define STEP    R8  // the current step
#define BASE    R9  // what its offsets count from
#define FRAME   R10 // the top frame
#define CONTEXT R11
#define LIMIT   R12 // the last address at which a step may start to write
#define START   R13 // where the current step started to write
#define OUT     DI  // where the next byte goes
#define VALUE   SI  // the address of the step's value
#define ENTRY   R15 // the step that has the op: STEP, or the one for the type that an interface holds

// This is 1 while a number is written between quotes. The rest of the function's frame is for maps_amd64.h.
#define IS_QUOTED 224(SP)

// The collector cannot stop the goroutine while it is here, so one call writes at most this much,
// less the PreemptCost of each value. The function's frame is large enough that the assembler starts it
// with a check of the stack, and that is where the goroutine stops.
#define MAX_RUN 16384

// Longer strings and byte slices are left to Go, whose kernels start later but run faster.
#define MAX_STRING 256
#define MAX_BYTES  96

#define SETTING(field) (Context_Settings+field)(CONTEXT)

// PUT_LINE is Indenter.PutLine for the depth in AX. The Indenter is at DX.
#define PUT_LINE(giveUp) \
	IMULQ (const_indentGap+8)(DX), AX; \
	ADDQ  const_indentMargin(DX), AX; \
	CMPQ  AX, $64; \
	JA    giveUp; \
	CMPQ  AX, (const_indentLine+8)(DX); \
	JA    giveUp; \
	MOVQ  const_indentLine(DX), DX; \
	COPY_ROOM(DX); \
	ADDQ  AX, OUT

#define ON_OP(op, label) \
	CMPL AX, $op; \
	JE   label

#define ON_OPS(ops, label) \
	MOVQ $ops, DX; \
	BTQ  AX, DX; \
	JC   label

// END_SCALAR goes on after a bool or a number.
#define END_SCALAR \
	CMPB IS_QUOTED, $0; \
	JE   nextStep; \
	JMP  closeQuote

// CHECK_LENGTH gives up on a string of CX bytes that is too long for this call.
#define CHECK_LENGTH(giveUp) \
	CMPQ CX, $MAX_STRING; \
	JA   giveUp; \
	LEAQ (OUT)(CX*1), AX; \
	CMPQ AX, LIMIT; \
	JG   giveUp

// ESCAPE_SHORT writes the CX bytes at VALUE by the Quoter at BX. An escape takes less than eight bytes.
#define ESCAPE_SHORT \
	LEAQ (OUT)(CX*8), AX; \
	CMPQ AX, LIMIT; \
	JG   stop; \
	MOVQ ·escapeShort(SB), AX; \
	CALL AX; \
	JNZ  stop

// PUSH_FRAME opens a frame for the current step. It overwrites AX.
#define PUSH_FRAME(value, index, length) \
	INCQ Context_Top(CONTEXT); \
	ADDQ $Frame__size, FRAME; \
	MOVQ STEP, Frame_Caller(FRAME); \
	MOVQ ENTRY, Frame_Entry(FRAME); \
	MOVQ BASE, Frame_CallerBase(FRAME); \
	MOVQ value, Frame_Value(FRAME); \
	MOVQ index, Frame_Index(FRAME); \
	MOVQ length, Frame_Length(FRAME); \
	MOVQ OUT, AX; \
	SUBQ Context_Text(CONTEXT), AX; \
	MOVQ AX, Frame_Start(FRAME)

// COPY_DIGITS copies a run of digits that starts at index BX, which is also in R14, and ends at index
// CX at the latest. If the run is empty, it leaves the number to Go.
#define COPY_DIGITS(next, done) \
next: \
	CMPL    BX, CX; \
	JE      done; \
	MOVBLZX (VALUE)(BX*1), AX; \
	MOVB    AX, (OUT)(BX*1); \
	SUBL    $'0', AX; \
	CMPL    AX, $9; \
	JA      done; \
	INCL    BX; \
	JMP     next; \
done: \
	CMPL    BX, R14; \
	JE      stop

start:
	MOVQ    Context_Step(CONTEXT), STEP
	MOVQ    Context_Base(CONTEXT), BASE
	MOVQ    Context_Length(CONTEXT), OUT
	LEAQ    MAX_RUN(OUT), LIMIT
	CMPQ    LIMIT, Context_Limit(CONTEXT)
	CMOVQGT Context_Limit(CONTEXT), LIMIT
	ADDQ    Context_Text(CONTEXT), LIMIT
	ADDQ    Context_Text(CONTEXT), OUT
	MOVQ    SETTING(Settings_Quoter), AX
	LOAD_QUOTER
	IMUL3Q  $Frame__size, Context_Top(CONTEXT), FRAME
	LEAQ    Context_Frames(CONTEXT)(FRAME*1), FRAME
	MOVB    $0, IS_QUOTED
	JMP     step

otherTest:
	// Each size has its own load, since a struct without pointers may lie at any address.
	CMPL CX, $1
	JB   text
	JNE  widerTest
	CMPB (BASE)(AX*1), $0
	JNE  text
	JMP  skip

pointedTest:
	MOVQ  (BASE)(AX*1), AX
	TESTQ AX, AX
	JZ    skip
	CMPQ  8(AX), $0
	JNE   text
	JMP   skip

mapTest:
	MOVQ  (BASE)(AX*1), AX
	TESTQ AX, AX
	JZ    skip
	CMPQ  SETTING(Settings_Maps), $0
	JE    stop
	CMPQ  const_mapLength(AX), $0
	JNE   text
	JMP   skip

float64Test:
	MOVQ (BASE)(AX*1), AX
	ADDQ AX, AX // drops the sign
	JNZ  text
	JMP  skip

float32Test:
	MOVL (BASE)(AX*1), AX
	ADDL AX, AX
	JNZ  text
	JMP  skip

widerTest:
	CMPL CX, $const_sizeMap
	JE   mapTest
	CMPL CX, $const_sizePointed
	JE   pointedTest
	CMPL CX, $const_sizeFloat64
	JE   float64Test
	CMPL CX, $const_sizeFloat32
	JE   float32Test
	CMPL CX, $2
	JNE  halfWordTest
	CMPW (BASE)(AX*1), $0
	JNE  text
	JMP  skip

halfWordTest:
	CMPL (BASE)(AX*1), $0
	JNE  text

skip:
	// Most members take one step, and then the next test need not wait for the width.
	CMPB const_stepWidth(STEP), $1
	JNE  skipMany

skipOne:
	// This is a short loop for a run of such members that each test a word.
	ADDQ $const_stepSize, STEP
	CMPW const_stepWidth(STEP), $(8<<8|1) // TestSize follows Width
	JNE  test
	MOVL const_stepTestOffset(STEP), AX
	CMPQ (BASE)(AX*1), $0
	JE   skipOne
	JMP  text

skipMany:
	MOVBLZX const_stepWidth(STEP), AX
	IMUL3L  $const_stepSize, AX, AX
	ADDQ    AX, STEP
	JMP     test

tested:
	MOVBLZX const_stepTestSize(STEP), CX
	MOVL    const_stepTestOffset(STEP), AX
	CMPL    CX, $8
	JNE     otherTest
	CMPQ    (BASE)(AX*1), $0
	JE      skip

text:
	CMPB const_stepMayBeFirst(STEP), $0
	JE   putText
	CMPB -1(OUT), $'{'
	JNE  putText
	LOAD_TEXT
	PUT_TEXT(-1(OUT))
	MOVB $'{', -1(OUT)
	DECQ OUT
	JMP  textPut

	PCALIGN $32

string:
	MOVQ 8(VALUE), CX
	MOVQ (VALUE), VALUE
	CMPQ CX, SETTING(Settings_MaxString)
	JA   stop

openString:
	MOVB $'"', (OUT)
	PUT_SHORT_STRING

closeString:
	MOVB $'"', 1(OUT)(CX*1)
	LEAQ 2(OUT)(CX*1), OUT

nextStep:
	TESTB $const_wholeElement, const_stepTraits(STEP)
	JNZ   nextElement

followingStep:
	ADDQ $const_stepSize, STEP

step:
	MOVQ OUT, START
	CMPQ OUT, LIMIT
	JG   stop

test:
	CMPW const_stepTestSize(STEP), $0 // MayBeFirst follows TestSize
	JNE  tested

putText:
	LOAD_TEXT
	PUT_TEXT((OUT))

textPut:
	MOVBLZX const_stepTextLen(STEP), AX
	ADDQ    AX, OUT
	MOVL    const_stepOffset(STEP), VALUE
	ADDQ    BASE, VALUE
	MOVBLZX const_stepOp(STEP), AX
	MOVQ    STEP, ENTRY

dispatch:
	// The commonest ops come first. An op that is not named here stops the loop.
	ON_OP(const_opString, string)
	ON_OP(const_opDeref, deref)
	ON_OP(const_opInt64, int64)
	ON_OP(const_opEnd, end)
	ON_OP(const_opAny, any)
	ON_OP(const_opNextEntry, nextEntry)
	ON_OPS(const_scalarOps, scalar)
	ON_OP(const_opSlice, slice)
	ON_OP(const_opStruct, struct)
	ON_OP(const_opQuotedDeref, quotedDeref)
	ON_OP(const_opQuoted, quoted)
	ON_OP(const_opText, nextStep)
	ON_OP(const_opLine, line)
	ON_OP(const_opMap, map)
	ON_OPS(const_rareOps, rareOp)

stop:
	// The step's text may have been written, but it does not count.
	MOVQ START, OUT

leave:
	SUBQ Context_Text(CONTEXT), OUT
	MOVQ STEP, Context_Step(CONTEXT)
	MOVQ BASE, Context_Base(CONTEXT)
	MOVQ OUT, Context_Length(CONTEXT)
	LEAVE_VECTORS
	RET

nextElement:
	// This equals the OpEnd that follows, and the start of the same step for the next element.
	MOVQ    Frame_Index(FRAME), AX
	INCQ    AX
	CMPQ    AX, Frame_Length(FRAME)
	JGE     followingStep
	CMPQ    OUT, LIMIT
	JGE     followingStep
	MOVQ    AX, Frame_Index(FRAME)
	MOVB    $',', (OUT)
	INCQ    OUT
	MOVQ    (const_stepSize+const_stepCallee)(STEP), DX
	ADDQ    const_programSize(DX), BASE
	MOVQ    BASE, Frame_Value(FRAME)
	MOVQ    OUT, START
	MOVQ    BASE, VALUE
	MOVQ    STEP, ENTRY
	MOVBLZX const_stepOp(STEP), AX
	ON_OP(const_opString, string)
	ON_OP(const_opAny, any)
	ON_OPS(const_scalarOps, scalar)
	JMP     dispatch

otherString:
	TESTQ CX, CX
	JZ    closeString
	PUT_OTHER_STRING

unplain:
	// The string has an escape, or is not ASCII.
	CMPB const_stepOp(STEP), $const_opName
	JNE  escape
	CMPB const_loopPlainNamesOnly(STEP), $0
	JNE  stop

escape:
	INCQ OUT
	MOVQ SETTING(Settings_Quoter), BX
	ESCAPE_SHORT

closeQuote:
	MOVB $0, IS_QUOTED
	MOVB $'"', (OUT)
	INCQ OUT
	JMP  nextStep

rareOp:
	ON_OP(const_opCloseLine, closeLine)
	ON_OP(const_opInterface, interface)
	ON_OP(const_opEmbed, embed)
	ON_OP(const_opUnembed, unembed)
	JMP stop

deref:
	MOVQ    (VALUE), VALUE
	MOVBLZX const_stepThen(ENTRY), AX
	TESTQ   VALUE, VALUE
	JZ      null
	ON_OP(const_opString, string)
	ON_OP(const_opInt64, int64)
	ON_OP(const_opStruct, struct)
	ON_OPS(const_scalarOps, scalar)
	JMP     dispatch

quotedDeref:
	MOVQ  (VALUE), VALUE
	TESTQ VALUE, VALUE
	JZ    null

quoted:
	MOVB    $1, IS_QUOTED
	MOVB    $'"', (OUT)
	INCQ    OUT
	MOVBLZX const_stepThen(ENTRY), AX
	ON_OP(const_opInt64, int64)
	ON_OP(const_opInnerString, innerString)

scalar:
	ON_OP(const_opBool, bool)
	ON_OP(const_opInt32, int32)
	ON_OPS(const_narrowOps, narrowInteger)
	ON_OP(const_opFloat64, float64)
	ON_OP(const_opUint64, uint64)
	ON_OP(const_opUint32, uint32)
	ON_OP(const_opNumber, number)
	ON_OP(const_opFloat32, float32)
	ON_OP(const_opBytes, bytes)
	ON_OP(const_opSafeInt, safeInt)
	JMP stop

innerString:
	MOVQ  8(VALUE), CX
	MOVQ  (VALUE), VALUE
	MOVW  $0x225c, (OUT) // \"
	ADDQ  $2, OUT
	TESTQ CX, CX
	JZ    innerStringPut
	CHECK_LENGTH(stop)
	MOVQ  SETTING(Settings_Quoter), BX
	MOVQ  const_quoterTwice(BX), BX
	ESCAPE_SHORT

innerStringPut:
	MOVW $0x225c, (OUT)
	ADDQ $2, OUT
	JMP  closeQuote

bytes:
	MOVQ  8(VALUE), CX
	MOVQ  (VALUE), VALUE
	MOVB  $'"', (OUT)
	TESTQ CX, CX
	JZ    noBytes
	CMPQ  CX, $MAX_BYTES
	JA    stop
	LEAQ  (OUT)(CX*2), AX
	CMPQ  AX, LIMIT
	JG    stop
	INCQ  OUT
	MOVQ  ·base64Short(SB), AX
	CALL  AX
	JMP   closeQuote

noBytes:
	TESTQ VALUE, VALUE
	JNZ   closeString
	CMPB  SETTING(Settings_EmptyNilSlices), $0
	JNE   closeString

null:
	MOVL $0x6c6c756e, (OUT) // null
	ADDQ $4, OUT
	JMP  nextStep

bool:
	MOVBLZX (VALUE), CX
	MOVQ    $0x65736c6166, AX // false
	MOVL    $0x65757274, DX   // true
	TESTL   CX, CX
	CMOVQNE DX, AX
	MOVQ    AX, (OUT)
	CMPL    CX, $1
	ADCQ    $4, OUT           // one more for false
	END_SCALAR

float32:
	// Up to 1<<24, a whole float32 has the digits of the integer.
	VMOVSS      (VALUE), X1
	VCVTSS2SD   X1, X1, X1
	VCVTTSD2SIQ X1, AX
	FLOAT_BITS
	VMOVQ       X1, CX
	CMPQ        DX, CX
	JE          wholeFloat32
	MOVL        (VALUE), AX
	MOVB        $'-', (OUT)
	BTRL        $31, AX
	ADCQ        $0, OUT
	CMPL        AX, $((127+24)<<23)
	JAE         stop
	SHORTEST_DIGITS(23, 0xff, stop)
	PAD_FLOAT32_DIGITS
	JMP         spell

wholeFloat32:
	LEAQ (1<<24)(AX), CX
	CMPQ CX, $(2<<24)
	JBE  signed
	JMP  stop

float64:
	// A whole number is written as an integer. Comparing the bits leaves out -0.
	VCVTTSD2SIQ (VALUE), AX
	FLOAT_BITS
	CMPQ        DX, (VALUE)
	JE          ifSafe
	MOVQ        (VALUE), AX
	MOVB        $'-', (OUT)
	BTRQ        $63, AX
	ADCQ        $0, OUT
	SHORTEST_DIGITS(52, 0x7ff, stop)
	PAD_FLOAT64_DIGITS

spell:
	SPELL_DIGITS

	// A float that is not whole has at most 16 digits before its point, and some after it.
	CMPQ  CX, $16
	JG    stop
	TESTQ CX, CX
	JLE   belowOne
	PUT_WITH_POINT
	LEAQ  1(OUT)(AX*1), OUT
	END_SCALAR

belowOne:
	CMPQ CX, $-6
	JLE  stop
	MOVQ $0x3030303030302e30, DX // 0.000000
	MOVQ DX, (OUT)
	SUBQ CX, OUT
	PUT_DIGITS(2)
	LEAQ 2(OUT)(AX*1), OUT
	END_SCALAR

narrowInteger:
	ON_OP(const_opUint8, uint8)
	ON_OP(const_opUint16, uint16)
	ON_OP(const_opInt16, int16)
	ON_OP(const_opInt8, int8)
	JMP stop

safeInt:
	MOVQ (VALUE), AX

ifSafe:
	MOVQ $const_maxSafeInteger, DX
	LEAQ (AX)(DX*1), CX
	ADDQ DX, DX
	CMPQ CX, DX
	JBE  signed
	JMP  stop

int8:
	MOVBQSX (VALUE), AX
	JMP     signed

int16:
	MOVWQSX (VALUE), AX
	JMP     signed

int32:
	MOVLQSX (VALUE), AX
	JMP     signed

uint8:
	MOVBLZX (VALUE), AX
	JMP     unsigned

uint16:
	MOVWLZX (VALUE), AX
	JMP     unsigned

uint32:
	MOVL (VALUE), AX
	JMP  unsigned

uint64:
	MOVQ (VALUE), AX
	JMP  unsigned

negative:
	MOVB $'-', (OUT)
	INCQ OUT
	NEGQ AX
	JMP  unsigned

int64:
	MOVQ (VALUE), AX

signed:
	TESTQ AX, AX
	JS    negative

unsigned:
	CMPQ AX, $10
	JAE  severalDigits
	ADDL $'0', AX
	MOVB AX, (OUT)
	INCQ OUT
	END_SCALAR

severalDigits:
	CMPQ AX, $100000000
	JAE  overEightDigits
	PUT_FIRST_DIGITS(AX)
	END_SCALAR

overEightDigits:
	SPLIT_DIGITS(BX)
	CMPQ AX, $100000000
	JAE  overSixteenDigits
	PUT_FIRST_DIGITS(AX)

lastDigits:
	PUT_EIGHT_DIGITS(BX)
	END_SCALAR

overSixteenDigits:
	SPLIT_DIGITS(CX)
	PUT_FIRST_DIGITS(AX)
	PUT_EIGHT_DIGITS(CX)
	JMP lastDigits

number:
	// This copies a short json.Number that has no exponent, and is neither a big integer nor -0.
	// BX counts the bytes, and R14 is where the present run of digits starts.
	MOVQ    8(VALUE), CX
	MOVQ    (VALUE), VALUE
	LEAQ    -1(CX), AX
	CMPQ    AX, $32
	JAE     stop
	MOVB    $'-', (OUT)
	XORL    BX, BX
	CMPB    (VALUE), $'-'
	SETEQ   BX
	MOVL    BX, R14
	COPY_DIGITS(wholeDigit, wholeCopied)
	CMPL    BX, $15
	JA      stop
	CMPB    (VALUE)(R14*1), $'0'
	JNE     fraction
	INCL    R14
	CMPL    BX, R14
	JNE     stop
	CMPL    CX, $2
	JE      stop

fraction:
	CMPL BX, CX
	JE   numberCopied
	CMPB (VALUE)(BX*1), $'.'
	JNE  stop
	MOVB $'.', (OUT)(BX*1)
	INCL BX
	MOVL BX, R14
	COPY_DIGITS(fractionDigit, fractionCopied)
	CMPL BX, CX
	JNE  stop
	CMPB SETTING(Settings_KeepsFractions), $0
	JNE  numberCopied

	// JavaScript prints a fraction of up to fifteen digits just so, unless it ends in a zero or is tiny.
	CMPL CX, $15
	JA   stop
	CMPB -1(VALUE)(CX*1), $'0'
	JE   stop
	CMPW -2(VALUE)(R14*1), $0x2e30 // 0.
	JNE  numberCopied
	CMPB (VALUE)(R14*1), $'0'
	JE   stop

numberCopied:
	ADDQ CX, OUT
	END_SCALAR

closeLine:
	CMPB -1(OUT), $'{'
	JE   nextStep

line:
	MOVQ    SETTING(Settings_Indent), DX
	MOVBLZX const_stepDepth(STEP), AX
	ADDQ    Context_Depth(CONTEXT), AX
	PUT_LINE(stop)
	JMP     nextStep

embed:
	MOVQ    (VALUE), VALUE
	TESTQ   VALUE, VALUE
	JNZ     embedded
	MOVBLZX const_stepWidth(STEP), AX
	IMUL3L  $const_stepSize, AX, AX
	ADDQ    AX, STEP
	JMP     step

embedded:
	MOVQ VALUE, BASE
	JMP  nextStep

unembed:
	MOVQ Frame_Value(FRAME), BASE
	JMP  nextStep

emptySlice:
	TESTQ VALUE, VALUE
	JNZ   brackets
	CMPB  SETTING(Settings_EmptyNilSlices), $0
	JE    null

brackets:
	MOVBLZX const_stepDepth(STEP), AX
	ADDQ    Context_Depth(CONTEXT), AX
	CMPQ    AX, SETTING(Settings_MaxDepth)
	JGE     stop
	MOVW    $0x5d5b, (OUT) // []
	ADDQ    $2, OUT
	JMP     nextStep

slice:
	MOVQ  8(VALUE), CX
	MOVQ  (VALUE), VALUE
	TESTQ CX, CX
	JZ    emptySlice
	JMP   enter

struct:
	MOVQ $const_Single, CX

enter:
	// CX is the length, DX the callee and BX the depth of its values.
	MOVQ    const_stepCallee(ENTRY), DX
	TESTQ   DX, DX
	JZ      stop
	MOVBLZX const_stepDepth(STEP), BX
	ADDQ    Context_Depth(CONTEXT), BX
	CMPQ    BX, const_programEnterBelow(DX)
	JGE     stop
	CMPQ    CX, const_programMaxUnbatched(DX)
	JG      stop
	MOVBLZX SETTING(Settings_MaxTop), AX
	CMPQ    AX, Context_Top(CONTEXT)
	JLE     stop
	PUSH_FRAME(VALUE, $0, CX)
	MOVQ    VALUE, BASE
	MOVQ    const_programSingle(DX), STEP
	TESTQ   CX, CX
	JS      entered
	MOVQ    const_programElement(DX), STEP
	MOVB    $'[', (OUT)
	INCQ    OUT
	INCQ    BX

entered:
	MOVQ BX, Context_Depth(CONTEXT)
	JMP  step

end:
	MOVQ const_stepCallee(STEP), DX
	SUBQ const_programPreemptCost(DX), LIMIT
	MOVQ Frame_Index(FRAME), AX
	MOVQ Frame_Length(FRAME), CX
	INCQ AX
	CMPQ AX, CX
	JGE  lastEnded
	MOVQ AX, Frame_Index(FRAME)
	MOVB $',', (OUT)
	INCQ OUT
	ADDQ const_programSize(DX), BASE
	MOVQ BASE, Frame_Value(FRAME)
	MOVQ const_programElement(DX), STEP
	JMP  step

lastEnded:
	MOVQ  Context_Registered(CONTEXT), AX
	TESTQ AX, AX
	JZ    endFrame
	CMPQ  AX, Context_Top(CONTEXT)
	JE    stop

endFrame:
	TESTQ CX, CX
	JS    ended
	MOVQ  SETTING(Settings_Indent), DX
	CMPQ  const_indentMargin(DX), $0
	JE    bracket
	MOVQ  Context_Depth(CONTEXT), AX
	DECQ  AX
	PUT_LINE(stop)

bracket:
	MOVB $']', (OUT)
	INCQ OUT
	DECQ Context_Depth(CONTEXT)

ended:
	MOVQ    Frame_Caller(FRAME), STEP
	TESTQ   STEP, STEP
	JZ      leave
	MOVQ    Frame_CallerBase(FRAME), BASE
	SUBQ    $Frame__size, FRAME
	DECQ    Context_Top(CONTEXT)
	MOVBLZX const_stepDepth(STEP), AX
	SUBQ    AX, Context_Depth(CONTEXT)
	JMP     nextStep
