//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define BASE64_VECTOR(field) ·radix64+field(SB)

// func encodeBase64AVX2(out unsafe.Pointer, data string) int
//
// Each round reads 28 bytes and encodes the first 24, twelve in each half of
// the vector.
TEXT ·encodeBase64AVX2(SB), NOSPLIT, $0-32
	MOVQ    out+0(FP), DI
	MOVQ    data_base+8(FP), SI
	MOVQ    data_len+16(FP), CX
	XORL    AX, AX
	SUBQ    $28, CX
	JL      done
	VMOVDQU BASE64_VECTOR(base64Vectors_spread), Y4
	VMOVDQU BASE64_VECTOR(base64Vectors_evenMask), Y5
	VMOVDQU BASE64_VECTOR(base64Vectors_evenShifts), Y6
	VMOVDQU BASE64_VECTOR(base64Vectors_oddMask), Y7
	VMOVDQU BASE64_VECTOR(base64Vectors_oddShifts), Y8
	VMOVDQU BASE64_VECTOR(base64Vectors_lastUpper), Y9
	VMOVDQU BASE64_VECTOR(base64Vectors_lastLower), Y10
	VMOVDQU BASE64_VECTOR(base64Vectors_offsets), Y11

round:
	VMOVDQU     (SI)(AX*1), X0
	VINSERTI128 $1, 12(SI)(AX*1), Y0, Y0
	VPSHUFB     Y4, Y0, Y0
	VPAND       Y5, Y0, Y1
	VPMULHUW    Y6, Y1, Y1
	VPAND       Y7, Y0, Y0
	VPMULLW     Y8, Y0, Y0
	VPOR        Y1, Y0, Y0

	// The range is 0 for capitals, 1 for small letters, and 2 to 13 for the rest.
	VPSUBUSB Y10, Y0, Y1
	VPCMPGTB Y9, Y0, Y2
	VPSUBB   Y2, Y1, Y1
	VPSHUFB  Y1, Y11, Y1
	VPADDB   Y1, Y0, Y0
	VMOVDQU  Y0, (DI)
	ADDQ     $32, DI
	ADDQ     $24, AX
	CMPQ     AX, CX
	JLE      round
	VZEROUPPER

done:
	MOVQ AX, ret+24(FP)
	RET
