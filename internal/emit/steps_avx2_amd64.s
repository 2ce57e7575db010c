//go:build !purego && !race

#include "go_asm.h"
#include "textflag.h"

// steps_loop_amd64.h says what each of these macros must do.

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

#define STOP_IF_MARKED(marks) \
	VPMOVMSKB marks, AX; \
	TESTL     AX, AX; \
	JNZ       stop

// AVX2 has no masked load of bytes, and nothing may be read past the end of a string. Four
// pieces of one size, which may overlap, cover any length from one to four times that size.
// The first piece starts the string, and PLACE_PIECES puts the offsets of the others in DX, BX
// and AX. The length is in CX, and the size is 1<<bits.
#define PLACE_PIECES(bits) \
	MOVL CX, DX; \
	SHRL $(bits+1), DX; \
	SHLL $bits, DX; \
	LEAL -(1<<bits)(CX), AX; \
	MOVL AX, BX; \
	SUBL DX, BX

// This takes from 4 to 16 bytes, and so only the lower half of the marks counts.
#define PUT_SHORT_STRING \
	LEAQ        -4(CX), AX; \
	CMPQ        AX, $12; \
	JA          otherString; \
	PLACE_PIECES(2); \
	VMOVD       (VALUE), X0; \
	VMOVD       (VALUE)(DX*1), X1; \
	VMOVD       (VALUE)(BX*1), X2; \
	VMOVD       (VALUE)(AX*1), X3; \
	VMOVD       X0, 1(OUT); \
	VMOVD       X1, 1(OUT)(DX*1); \
	VMOVD       X2, 1(OUT)(BX*1); \
	VMOVD       X3, 1(OUT)(AX*1); \
	VPUNPCKLDQ  X1, X0, X0; \
	VPUNPCKLDQ  X3, X2, X2; \
	VPUNPCKLQDQ X2, X0, X0; \
shortStringPut: \
	MARK_UNPLAIN(Y0, Y3); \
	STOP_IF_MARKED(X3)

// A string of 17 to 64 bytes takes four larger pieces, and so does the end of a longer one.
// From 1 to 3 bytes, the first, the middle and the last are all there are, and they are tested
// as a short string is.
#define PUT_OTHER_STRING \
	CMPQ CX, $4; \
	JB   tinyString; \
	CMPQ CX, $64; \
	JA   longString; \
stringEnd: \
	PLACE_PIECES(4); \
	VMOVDQU     (VALUE), X0; \
	VMOVDQU     (VALUE)(DX*1), X1; \
	VMOVDQU     (VALUE)(BX*1), X4; \
	VMOVDQU     (VALUE)(AX*1), X5; \
	VMOVDQU     X0, 1(OUT); \
	VMOVDQU     X1, 1(OUT)(DX*1); \
	VMOVDQU     X4, 1(OUT)(BX*1); \
	VMOVDQU     X5, 1(OUT)(AX*1); \
	VINSERTI128 $1, X1, Y0, Y0; \
	VINSERTI128 $1, X5, Y4, Y4; \
	MARK_UNPLAIN(Y0, Y3); \
	MARK_UNPLAIN(Y4, Y5); \
	VPOR        Y5, Y3, Y3; \
	STOP_IF_MARKED(Y3); \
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
	STOP_IF_MARKED(Y3); \
	ADDQ    $32, VALUE; \
	ADDQ    $32, OUT; \
	SUBQ    $32, CX; \
	CMPQ    CX, $64; \
	JA      stringBlock; \
	JMP     stringEnd

// SPLIT_LANES is one round of wire.eightDigits on SI, whose quotients are in DX.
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

// The count of the digits does not wait for the digits, since all that follows needs it.
#define PUT_FIRST_DIGITS(n) \
	SPREAD_DIGITS(n); \
	LEAQ   ·digits(SB), R15; \
	LZCNTL n, DX; \
	ADDQ   digitTables_counts(R15)(DX*8), n; \
	SHRQ   $32, n; \
	IMUL3L $-8, n, DX; \
	SHRXQ  DX, SI, SI; \
	MOVQ   SI, (OUT); \
	ADDQ   n, OUT

#define PUT_EIGHT_DIGITS(n) \
	SPREAD_DIGITS(n); \
	MOVQ SI, (OUT); \
	ADDQ $8, OUT

// X12 is only read. It fills the unused half of X0, and no instruction has to wait for it.
#define FLOAT_BITS \
	VCVTSI2SDQ AX, X12, X0; \
	VMOVQ      X0, DX

// This does the rounds of wire.eightDigits on both halves at once. The first sixteen
// characters are left in X0, and the last in BX.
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

// The first store, one byte late, supplies the last two digits. The second one replaces the
// first sixteen bytes, and leaves a place for the point.
#define PUT_WITH_POINT \
	PUT_DIGITS(1); \
	LEAQ    ·avx2(SB), R15; \
	LEAL    (CX)(CX*1), DX; \
	VPSHUFB avx2Tables_aroundPoint(R15)(DX*8), X0, X0; \
	VMOVDQU X0, (OUT); \
	MOVB    $'.', (OUT)(CX*1)

// func runStepsAVX2(e *Emitter, m *machine, s *plan.Step, base unsafe.Pointer, n int) (next *plan.Step, nextBase unsafe.Pointer, nextN int)
TEXT ·runStepsAVX2(SB), NOSPLIT, $0-64
#include "steps_loop_amd64.h"
