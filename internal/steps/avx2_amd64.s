//go:build !purego && !race

#include "funcdata.h"
#include "go_asm.h"
#include "textflag.h"

// loop_amd64.h says what each of these macros must do.

// These three registers keep their values for the whole call.
#define PRINTABLES  Y13 // the Quoter's ByLowNibble
#define SPACES      Y12
#define BACKSLASHES Y11

#define LOAD_QUOTER \
	VMOVDQU const_quoterByLowNibble(AX), PRINTABLES; \
	VMOVDQU ·avx2+avx2Tables_spaces(SB), SPACES; \
	VMOVDQU ·avx2+avx2Tables_backslashes(SB), BACKSLASHES

#define LOAD_TEXT     VMOVDQU (STEP), Y0
#define PUT_TEXT(to)  VMOVDQU Y0, to
#define LEAVE_VECTORS VZEROUPPER

#define COPY_ROOM(from) \
	VMOVDQU (from), Y0; \
	VMOVDQU 32(from), Y1; \
	VMOVDQU Y0, (OUT); \
	VMOVDQU Y1, 32(OUT)

// MARK_UNPLAIN sets each byte of marks whose byte in v needs an escape or is not ASCII. It is
// the test that the string kernels of package wire make. It overwrites v and Y2.
#define MARK_UNPLAIN(v, marks) \
	VPSHUFB  v, PRINTABLES, marks; \
	VPCMPEQB v, marks, marks; \
	VPCMPGTB v, SPACES, Y2; \
	VPCMPEQB v, BACKSLASHES, v; \
	VPOR     Y2, marks, marks; \
	VPOR     v, marks, marks

#define LEAVE_IF_MARKED(marks) \
	VPMOVMSKB marks, AX; \
	TESTL     AX, AX; \
	JNZ       unplain

// COPY_PIECES copies the CX bytes at VALUE to 1(OUT), and leaves them in four registers. AVX2
// has no masked load of bytes, and nothing may be read past the end of a string. So the string
// is taken as four pieces of 1<<bits bytes, which may overlap. They cover any length from one
// to four times that size.
#define COPY_PIECES(bits, move, first, second, third, last) \
	MOVL CX, DX; \
	SHRL $(bits+1), DX; \
	SHLL $bits, DX; \
	LEAL -(1<<bits)(CX), AX; \
	MOVL AX, BX; \
	SUBL DX, BX; \
	move (VALUE), first; \
	move (VALUE)(DX*1), second; \
	move (VALUE)(BX*1), third; \
	move (VALUE)(AX*1), last; \
	move first, 1(OUT); \
	move second, 1(OUT)(DX*1); \
	move third, 1(OUT)(BX*1); \
	move last, 1(OUT)(AX*1)

// A short string has from 4 to 16 bytes. They fill only the lower half of Y0, so only that half
// of the marks is tested.
#define PUT_SHORT_STRING \
	LEAQ        -4(CX), AX; \
	CMPQ        AX, $12; \
	JA          otherString; \
	COPY_PIECES(2, VMOVD, X0, X1, X2, X3); \
	VPUNPCKLDQ  X1, X0, X0; \
	VPUNPCKLDQ  X3, X2, X2; \
	VPUNPCKLQDQ X2, X0, X0; \
shortStringPut: \
	MARK_UNPLAIN(Y0, Y3); \
	LEAVE_IF_MARKED(X3)

// A string of 17 to 64 bytes takes four larger pieces, and so does the end of a longer one.
// For a string of 1 to 3 bytes, loading the first, the middle and the last byte loads them all.
// They are then tested by the code for a short string.
#define PUT_OTHER_STRING \
	CMPQ CX, $4; \
	JB   tinyString; \
	CMPQ CX, $64; \
	JA   longString; \
stringEnd: \
	COPY_PIECES(4, VMOVDQU, X0, X1, X4, X5); \
	VINSERTI128 $1, X1, Y0, Y0; \
	VINSERTI128 $1, X5, Y4, Y4; \
	MARK_UNPLAIN(Y0, Y3); \
	MARK_UNPLAIN(Y4, Y5); \
	VPOR        Y5, Y3, Y3; \
	LEAVE_IF_MARKED(Y3); \
	JMP         closeString; \
tinyString: \
	MOVL         CX, DX; \
	SHRL         $1, DX; \
	VPBROADCASTB -1(VALUE)(CX*1), X0; \
	VPINSRB      $0, (VALUE), X0, X0; \
	VPINSRB      $1, (VALUE)(DX*1), X0, X0; \
	VMOVD        X0, 1(OUT); \
	JMP          shortStringPut; \
longString: \
	CHECK_LENGTH(stop); \
stringBlock: \
	VMOVDQU (VALUE), Y0; \
	VMOVDQU Y0, 1(OUT); \
	MARK_UNPLAIN(Y0, Y3); \
	LEAVE_IF_MARKED(Y3); \
	ADDQ    $32, VALUE; \
	ADDQ    $32, OUT; \
	SUBQ    $32, CX; \
	CMPQ    CX, $64; \
	JA      stringBlock; \
	JMP     stringEnd

// SPLIT_LANES is one round of wire.eightDigits. It replaces each number in SI by its quotient,
// which DX already holds, and its remainder.
#define SPLIT_LANES(divisor, width) \
	IMUL3Q $(1-(divisor<<width)), DX, DX; \
	SHLQ   $width, SI; \
	ADDQ   DX, SI

// SPREAD_DIGITS puts the eight characters of a number below 100,000,000 in SI.
#define SPREAD_DIGITS(n) \
	LEAQ   ·avx2(SB), R15; \
	IMUL3Q $109951163, n, DX; \
	SHRQ   $40, DX; \
	IMULQ  avx2Tables_splitHalves(R15), DX; \
	RORXQ  $32, n, SI; \
	ADDQ   DX, SI; \
	IMUL3Q $10486, SI, DX; \
	SHRQ   $20, DX; \
	ANDQ   avx2Tables_hundredsMask(R15), DX; \
	SPLIT_LANES(100, 16); \
	IMUL3Q $103, SI, DX; \
	SHRQ   $10, DX; \
	ANDQ   avx2Tables_tensMask(R15), DX; \
	SPLIT_LANES(10, 8); \
	ORQ    avx2Tables_zeros(R15), SI

#define PUT_FIRST_DIGITS(n) \
	SPREAD_DIGITS(n); \
	COUNT_DIGITS(n); \
	IMUL3L $-8, n, DX; \
	SHRXQ  DX, SI, SI; \
	MOVQ   SI, (OUT); \
	ADDQ   n, OUT

#define PUT_EIGHT_DIGITS(n) \
	SPREAD_DIGITS(n); \
	MOVQ SI, (OUT); \
	ADDQ $8, OUT

// The conversion takes the unused half of its result from another register. X12, which is part
// of SPACES, never changes, so the conversion does not have to wait for it.
#define FLOAT_BITS \
	VCVTSI2SDQ AX, X12, X0; \
	VMOVQ      X0, DX

// This does the rounds of wire.eightDigits on two numbers of eight digits at once.
// The first sixteen characters are left in X0, and the last in BX.
#define SPELL_DIGITS \
	SPLIT_DIGITS(SI); \
	LEAQ      ·avx2(SB), R15; \
	VMOVQ     AX, X0; \
	VPINSRQ   $1, SI, X0, X0; \
	VPMULUDQ  avx2Tables_overTenThousand(R15), X0, X1; \
	VPSRLQ    $40, X1, X1; \
	VPMULUDQ  avx2Tables_tenThousand(R15), X1, X2; \
	VPSUBQ    X2, X0, X0; \
	VPSLLQ    $32, X0, X0; \
	VPOR      X1, X0, X0; \
	VPMULHUW  avx2Tables_overHundred(R15), X0, X1; \
	VPSRLW    $3, X1, X1; \
	VPMULLW   avx2Tables_hundred(R15), X1, X2; \
	VPSUBW    X2, X0, X0; \
	VPSLLD    $16, X0, X0; \
	VPOR      X1, X0, X0; \
	VPMULHUW  avx2Tables_overTen(R15), X0, X1; \
	VPMULLW   avx2Tables_splitTens(R15), X1, X1; \
	VPSLLW    $8, X0, X0; \
	VPADDW    X1, X0, X0; \
	VPOR      avx2Tables_zeros(R15), X0, X0; \
	VPCMPGTB  avx2Tables_zeros(R15), X0, X1; \
	VPMOVMSKB X1, DX; \
	LZCNTL    DX, DX; \
	MOVL      $32, AX; \
	SUBL      DX, AX; \
	MOVL      $17, DX; \
	TESTL     BX, BX; \
	CMOVLNE   DX, AX; \
	ADDL      $'0', BX

#define PUT_DIGITS(offset) \
	VMOVDQU X0, offset(OUT); \
	MOVB    BX, (offset+16)(OUT)

// All digits are first stored one byte further on, which is where the last two belong. The
// second store replaces the first sixteen bytes, and leaves a place for the point.
#define PUT_WITH_POINT \
	PUT_DIGITS(1); \
	LEAQ    ·avx2(SB), R15; \
	LEAL    (CX)(CX*1), DX; \
	VPSHUFB avx2Tables_aroundPoint(R15)(DX*8), X0, X0; \
	VMOVDQU X0, (OUT); \
	MOVB    $'.', (OUT)(CX*1)

// func runAVX2(c *Context)
TEXT ·runAVX2(SB), 0, $232-8
	NO_LOCAL_POINTERS
	MOVQ c+0(FP), R11

#include "loop_amd64.h"
#include "held_amd64.h"
#include "maps_amd64.h"
