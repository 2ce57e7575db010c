//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "string_amd64.h"

// func isPlainAVX2(escapes *vector, s string) bool
//
// Two loads that overlap cover any length without reading past the end.
TEXT ·isPlainAVX2(SB), NOSPLIT, $0-25
	MOVQ    escapes+0(FP), R8
	MOVQ    s_base+8(FP), SI
	MOVQ    s_len+16(FP), CX
	CMPQ    CX, $32
	JA      over32
	VMOVDQU (R8), X4
	VMOVDQU TEXT_VECTOR(textVectors_space), X5
	CMPQ    CX, $16
	JA      over16
	VMOVQ   (SI), X0
	VMOVHPS -8(SI)(CX*1), X0, X0
	UNPLAIN(X0, X4, X5, X1, X2, AX)
	TESTL   AX, AX
	SETEQ   ret+24(FP)
	RET

over16:
	VMOVDQU (SI), X0
	VMOVDQU -16(SI)(CX*1), X3
	UNPLAIN(X0, X4, X5, X1, X2, AX)
	UNPLAIN(X3, X4, X5, X1, X2, BX)
	ORL     BX, AX
	SETEQ   ret+24(FP)
	RET

over32:
	VMOVDQU (R8), Y4
	VMOVDQU TEXT_VECTOR(textVectors_space), Y5
	VMOVDQU (SI), Y0
	VMOVDQU -32(SI)(CX*1), Y3
	UNPLAIN(Y0, Y4, Y5, Y1, Y2, AX)
	UNPLAIN(Y3, Y4, Y5, Y1, Y2, BX)
	VZEROUPPER
	ORL     BX, AX
	SETEQ   ret+24(FP)
	RET

#define TOKEN_VECTOR(field) ·tokens+field(SB)

// STORE_CLASS joins the bits for the two halves of a block, in AX and BX. They are stored
// as one word, because a load that spans two stores must wait for them.
#define STORE_CLASS(class) \
	SHLQ $32, BX; \
	ORQ  BX, AX; \
	MOVQ AX, class(DI)

// MARKED stores the class of the bytes that are set in Y2 and Y3.
#define MARKED(class) \
	VPMOVMSKB Y2, AX; \
	VPMOVMSKB Y3, BX; \
	STORE_CLASS(class)

// EQUAL stores the class of the bytes of Y0 and Y1 that equal a constant.
#define EQUAL(constant, class) \
	VMOVDQU  TOKEN_VECTOR(constant), Y4; \
	VPCMPEQB Y4, Y0, Y2; \
	VPCMPEQB Y4, Y1, Y3; \
	MARKED(class)

// func classifyAVX2(classes *byteClasses, escapes *vector, first *byte)
TEXT ·classifyAVX2(SB), NOSPLIT, $0-24
	MOVQ    classes+0(FP), DI
	MOVQ    escapes+8(FP), R8
	MOVQ    first+16(FP), SI
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y1
	VMOVDQU (R8), Y4
	VMOVDQU TEXT_VECTOR(textVectors_space), Y5
	UNPLAIN(Y0, Y4, Y5, Y2, Y3, AX)
	UNPLAIN(Y1, Y4, Y5, Y2, Y3, BX)
	STORE_CLASS(byteClasses_unplain)
	EQUAL(tokenVectors_quote, byteClasses_quotes)
	EQUAL(tokenVectors_comma, byteClasses_commas)
	EQUAL(tokenVectors_zero, byteClasses_zeros)
	EQUAL(tokenVectors_point, byteClasses_points)
	EQUAL(tokenVectors_minus, byteClasses_minuses)
	EQUAL(tokenVectors_colon, byteClasses_colons)

	// The digits end just before the colon, which is still in Y4.
	VPCMPGTB Y0, Y4, Y2
	VPCMPGTB Y1, Y4, Y3
	VPCMPGTB TOKEN_VECTOR(tokenVectors_belowZero), Y0, Y6
	VPCMPGTB TOKEN_VECTOR(tokenVectors_belowZero), Y1, Y7
	VPAND    Y6, Y2, Y2
	VPAND    Y7, Y3, Y3
	MARKED(byteClasses_digits)

	// Setting the bit of the space turns a square bracket into a brace.
	VPOR Y5, Y0, Y0
	VPOR Y5, Y1, Y1
	EQUAL(tokenVectors_openBrace, byteClasses_openers)
	EQUAL(tokenVectors_closeBrace, byteClasses_closers)
	VZEROUPPER
	RET
