//go:build !purego && !race

#include "funcdata.h"
#include "go_asm.h"
#include "textflag.h"

// loop_amd64.h says what each of these macros must do. They use only the vector
// registers from 16 up, which Go's own code leaves alone.

#define PLAIN Z31 // the Quoter's PlainAbove

#define LOAD_QUOTER  VMOVDQU8 const_quoterPlainAbove(AX), PLAIN
#define LOAD_TEXT    VMOVDQU64 (STEP), Y16
#define PUT_TEXT(to) VMOVDQU64 Y16, to
#define LEAVE_VECTORS

#define COPY_ROOM(from) \
	VMOVDQU8 (from), Z16; \
	VMOVDQU8 Z16, (OUT)

// One masked load takes from 1 to 64 bytes.
#define PUT_SHORT_STRING \
	LEAQ       -1(CX), AX; \
	CMPQ       AX, $64; \
	JAE        otherString; \
stringEnd: \
	MOVQ       $-1, AX; \
	BZHIQ      CX, AX, AX; \
	KMOVQ      AX, K1; \
	VMOVDQU8.Z (VALUE), K1, Z16; \
	VMOVDQU8   Z16, 1(OUT); \
	VPERMB     PLAIN, Z16, Z17; \
	VPCMPB     $2, Z17, Z16, K1, K2; /* less or equal, and so not plain */ \
	KORTESTQ   K2, K2; \
	JNZ        unplain

#define PUT_OTHER_STRING \
	CHECK_LENGTH(stop); \
stringBlock: \
	VMOVDQU8 (VALUE), Z16; \
	VMOVDQU8 Z16, 1(OUT); \
	VPERMB   PLAIN, Z16, Z17; \
	VPCMPB   $2, Z17, Z16, K2; \
	KORTESTQ K2, K2; \
	JNZ      unplain; \
	ADDQ     $64, VALUE; \
	ADDQ     $64, OUT; \
	SUBQ     $64, CX; \
	CMPQ     CX, $64; \
	JA       stringBlock; \
	JMP      stringEnd

// SPREAD_DIGITS puts the eight digits of a number below 100,000,000 in the lanes of Z18.
#define SPREAD_DIGITS(n) \
	VPBROADCASTQ n, Z16; \
	VMOVDQU64    DIGITS(digitTables_scales), Z17; \
	VPMADD52LUQ  Z17, Z16, Z17; \
	VPBROADCASTQ DIGITS(digitTables_zero), Z18; \
	VPBROADCASTQ DIGITS(digitTables_ten), Z16; \
	VPMADD52HUQ  Z16, Z17, Z18

#define PUT_FIRST_DIGITS(n) \
	SPREAD_DIGITS(n); \
	COUNT_DIGITS(n); \
	VMOVQ   digitTables_lanes(R15)(n*8), X17; \
	VPERMB  Z18, Z17, Z18; \
	VMOVQ   X18, (OUT); \
	ADDQ    n, OUT

#define PUT_EIGHT_DIGITS(n) \
	SPREAD_DIGITS(n); \
	VPMOVQB Z18, X18; \
	VMOVQ   X18, (OUT); \
	ADDQ    $8, OUT

#define FLOAT_BITS \
	VCVTSI2SDQ AX, X31, X16; \
	VMOVQ      X16, DX

// The characters are left in Y18.
#define SPELL_DIGITS \
	SPLIT_DIGITS(SI); \
	SPREAD_DIGITS(AX); \
	VMOVDQA64    Z18, Z19; \
	SPREAD_DIGITS(SI); \
	VMOVDQU8     DIGITS(digitTables_bothLanes), Z17; \
	VPERMT2B     Z19, Z17, Z18; \
	ADDL         $'0', BX; \
	MOVL         $0x10000, AX; \
	KMOVD        AX, K1; \
	VPBROADCASTB BX, K1, Y18; \
	VPBROADCASTB DIGITS(digitTables_zero), Y17; \
	VPCMPB       $6, Y17, Y18, K1;  /* greater */ \
	KMOVD        K1, DX; \
	LZCNTL       DX, DX; \
	MOVL         $32, AX; \
	SUBL         DX, AX

#define PUT_DIGITS(offset) VMOVDQU8 Y18, offset(OUT)

#define PUT_WITH_POINT \
	MOVL         $-1, DX; \
	BTRL         CX, DX; \
	KMOVD        DX, K1; \
	VPBROADCASTB DIGITS(digitTables_point), Y17; \
	VPEXPANDB    Y18, K1, Y17; \
	VMOVDQU8     Y17, (OUT)

// func runAVX512(c *Context)
TEXT ·runAVX512(SB), 0, $232-8
	NO_LOCAL_POINTERS
	MOVQ c+0(FP), R11

#include "loop_amd64.h"
#include "held_amd64.h"
#include "maps_amd64.h"
