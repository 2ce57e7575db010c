//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "string_amd64.h"

// Past this length, escapeAVX2 is faster than escapeShort.
#define MAX_SHORT 96

// func putContent(q *Quoter, out unsafe.Pointer, s string) int
//
// This equals putContentWords, and chooses the kernel for the CPU. It copies plain
// ASCII itself, and jumps to another kernel with any other string. Two loads that
// overlap cover any length without reading past the end, and so does one masked
// load where there is AVX-512.
TEXT ·putContent(SB), NOSPLIT|NOFRAME, $0-40
	MOVQ q+0(FP), R8
	MOVQ out+8(FP), DI
	MOVQ s_base+16(FP), SI
	MOVQ s_len+24(FP), CX
	CMPB ·hasVBMI2(SB), $0
	JE   narrow
	LEAQ -1(CX), AX
	CMPQ AX, $64
	JAE  emptyOrLong

	// One masked load takes from 1 to 64 bytes, with no branch on how many.
	MOVQ       $-1, AX
	BZHIQ      CX, AX, AX
	KMOVQ      AX, K1
	VMOVDQU8.Z (SI), K1, Z16
	VMOVDQU8   Z16, (DI)
	VPERMB     Quoter_PlainAbove(R8), Z16, Z17
	VPCMPB     $2, Z17, Z16, K1, K2 // less or equal
	KORTESTQ   K2, K2
	JNZ        wide
	MOVQ       CX, ret+32(FP)
	RET

emptyOrLong:
	// An empty string may have a nil pointer, on which a masked load is slow.
	TESTQ CX, CX
	JZ    unmasked
	CMPQ  CX, $const_maxKernelString
	JA    long

wide:
	// Only escapeAVX2 can refuse what is not ASCII.
	CMPB (Quoter_escapes+Escapes_ASCII)(R8), $0
	JNE  unmasked
	JMP  ·putContentAVX512(SB)

narrow:
	CMPB ·hasMasks(SB), $0
	JE   unmasked
	LEAQ -1(CX), AX
	CMPQ AX, $32
	JAE  unmasked

	// The same from 1 to 32 bytes, for AVX-512 without VBMI.
	MOVL       $-1, AX
	BZHIL      CX, AX, AX
	KMOVD      AX, K1
	VMOVDQU8.Z (SI), K1, Y16
	VMOVDQU8   Y16, (DI)
	VMOVDQU8   Quoter_ByLowNibble(R8), Y17
	VPSHUFB    Y16, Y17, Y17
	VPCMPB     $4, Y16, Y17, K1, K2 // not a printable to escape
	VPCMPB     $5, TEXT_VECTOR(textVectors_space), Y16, K2, K2 // nor below the space
	VPCMPB     $4, TEXT_VECTOR(textVectors_backslash), Y16, K2, K2 // nor a backslash
	KMOVD      K2, DX
	CMPL       AX, DX
	JNE        unplain
	MOVQ       CX, ret+32(FP)
	RET

unmasked:
	CMPB    ·hasAVX2(SB), $0
	JE      portable
	CMPQ    CX, $16
	JA      over16
	VMOVDQU Quoter_ByLowNibble(R8), X4
	VMOVDQU TEXT_VECTOR(textVectors_space), X5
	CMPQ    CX, $8
	JB      under8
	VMOVQ   (SI), X0
	VMOVHPS -8(SI)(CX*1), X0, X0
	VMOVQ   X0, (DI)
	VMOVHPS X0, -8(DI)(CX*1)

check16:
	UNPLAIN(X0, X4, X5, X1, X2, AX)

verdict:
	TESTL AX, AX
	JNZ   unplain
	MOVQ  CX, ret+32(FP)
	RET

unplain:
	CMPQ CX, $MAX_SHORT
	JA   unplainAndLong
	MOVQ R8, BX
	MOVQ DI, R8
	CALL ·escapeShort(SB)
	JNZ  unplainAndLong
	SUBQ R8, DI
	MOVQ DI, ret+32(FP)
	RET

unplainAndLong:
	JMP ·escapeAVX2(SB)

long:
	JMP ·putContentInPieces(SB)

portable:
	JMP ·putContentWords(SB)

under8:
	CMPQ         CX, $4
	JB           under4
	MOVL         -4(SI)(CX*1), AX
	VPBROADCASTD (SI), X0
	VMOVD        X0, (DI)
	MOVL         AX, -4(DI)(CX*1)
	VPINSRD      $1, AX, X0, X0
	JMP          check16

under4:
	XORL         AX, AX
	TESTQ        CX, CX
	JZ           verdict
	MOVQ         CX, DX
	SHRQ         $1, DX
	VPBROADCASTB -1(SI)(CX*1), X0
	VPINSRB      $0, (SI), X0, X0
	VPINSRB      $1, (SI)(DX*1), X0, X0
	VMOVD        X0, (DI)
	JMP          check16

over16:
	VMOVDQU     Quoter_ByLowNibble(R8), Y4
	VMOVDQU     TEXT_VECTOR(textVectors_space), Y5
	CMPQ        CX, $32
	JA          over32
	VMOVDQU     (SI), X0
	VMOVDQU     -16(SI)(CX*1), X1
	VMOVDQU     X0, (DI)
	VMOVDQU     X1, -16(DI)(CX*1)
	VINSERTI128 $1, X1, Y0, Y0
	UNPLAIN(Y0, Y4, Y5, Y1, Y2, AX)
	VZEROUPPER
	JMP         verdict

over32:
	CMPQ CX, $const_maxKernelString
	JA   longAfterAVX
	XORL DX, DX // bytes found plain
	LEAQ -32(CX), BX // where the last block starts

block:
	VMOVDQU (SI)(DX*1), Y0
	VMOVDQU Y0, (DI)(DX*1)
	UNPLAIN(Y0, Y4, Y5, Y1, Y2, AX)
	TESTL   AX, AX
	JNZ     unplainAfterAVX
	ADDQ    $32, DX
	CMPQ    DX, BX
	JB      block
	VMOVDQU (SI)(BX*1), Y0
	VMOVDQU Y0, (DI)(BX*1)
	UNPLAIN(Y0, Y4, Y5, Y1, Y2, AX)
	VZEROUPPER
	JMP     verdict

unplainAfterAVX:
	VZEROUPPER
	JMP unplain

longAfterAVX:
	VZEROUPPER
	JMP long
