//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define CONSTANT(field) (shortTables_text+field)(R15)

// func EscapeShortAddress() uintptr
TEXT ·EscapeShortAddress(SB), NOSPLIT, $0-8
	LEAQ ·escapeShort(SB), AX
	MOVQ AX, ret+0(FP)
	RET

// escapeShort equals putContentWords for a string that is not empty. It takes sixteen bytes at a time
// and holds them in a register, so it starts much sooner than escapeAVX2. It needs AVX2.
//
// It writes the CX bytes at SI to DI, for the Quoter at BX, and leaves DI after them. It sets the
// zero flag if it succeeds. It refuses what putContentWords does, and any character that ends as
// U+2028 or U+2029 does. It overwrites only AX, CX, DX, SI, R14, R15 and X0 to X7.
//
//	X0 the block, padded with spaces, which expose a character that is cut short
//	X6 the previous block
//	X7 faults so far
TEXT ·escapeShort(SB), NOSPLIT|NOFRAME, $0-0
	LEAQ  ·short(SB), R15
	VPXOR X6, X6, X6
	VPXOR X7, X7, X7
	CMPQ  CX, $16
	JAE   whole
	CMPL  CX, $4
	JB    tiny

	// Four pieces, which may overlap, cover any length from 4 to 15.
	MOVL    CX, DX
	SHRL    $3, DX
	VMOVD   (SI), X0
	VPINSRD $1, (SI)(DX*4), X0, X0
	NEGQ    DX
	LEAQ    -4(SI)(CX*1), AX
	VPINSRD $2, (AX)(DX*4), X0, X0
	VPINSRD $3, (AX), X0, X0

gather:
	LEAL    (CX)(CX*1), AX
	VMOVDQU shortTables_gather(R15)(AX*8), X1

pad:
	VPSHUFB   X1, X0, X0
	VPBLENDVB X1, CONSTANT(textVectors_space), X0, X0

block:
	// AX marks the bytes to escape.
	VMOVDQU   X0, (DI)
	VMOVDQU   Quoter_ByLowNibble(BX), X1
	VPSHUFB   X0, X1, X1
	VPCMPEQB  X0, X1, X1
	VPCMPEQB  CONSTANT(textVectors_backslash), X0, X2
	VPOR      X2, X1, X1
	VPMINUB   CONSTANT(textVectors_lastControl), X0, X2
	VPCMPEQB  X0, X2, X2
	VPOR      X2, X1, X1
	VPMOVMSKB X1, AX
	VPOR      X0, X6, X1
	VPMOVMSKB X1, DX
	TESTL     DX, DX
	JZ        validated
	CMPB      (Quoter_escapes+Escapes_ASCII)(BX), $0
	JNE       refuse

	// This is the validation of escapeAVX2. X1, X2 and X3 hold the bytes one, two and three places back.
	VPALIGNR $15, X6, X0, X1
	VPALIGNR $14, X6, X0, X2
	VPALIGNR $13, X6, X0, X3
	VPSUBUSB CONSTANT(textVectors_belowThreeBytes), X2, X2
	VPSUBUSB CONSTANT(textVectors_belowFourBytes), X3, X3
	VPOR     X3, X2, X2
	VPAND    CONSTANT(textVectors_highBit), X2, X2
	VPSRLW   $4, X1, X3
	VPAND    CONSTANT(textVectors_lowNibble), X3, X3
	VMOVDQU  CONSTANT(textVectors_firstHigh), X4
	VPSHUFB  X3, X4, X3
	VPAND    CONSTANT(textVectors_lowNibble), X1, X5
	VMOVDQU  CONSTANT(textVectors_firstLow), X4
	VPSHUFB  X5, X4, X5
	VPAND    X5, X3, X3
	VPSRLW   $4, X0, X5
	VPAND    CONSTANT(textVectors_lowNibble), X5, X5
	VMOVDQU  CONSTANT(textVectors_secondHigh), X4
	VPSHUFB  X5, X4, X5
	VPAND    X5, X3, X3
	VPXOR    X2, X3, X3
	VPOR     X3, X7, X7
	VPOR     CONSTANT(textVectors_one), X0, X2
	VPCMPEQB CONSTANT(textVectors_separatorLast), X2, X2
	VPCMPEQB CONSTANT(textVectors_highBit), X1, X1
	VPAND    X1, X2, X2
	VPOR     X2, X7, X7
	VMOVDQA  X0, X6

validated:
	TESTL AX, AX
	JNZ   escape

next:
	SUBQ    $16, CX
	JB      done
	ADDQ    $16, SI
	ADDQ    $16, DI
	CMPQ    CX, $16
	JAE     whole
	VMOVDQU -16(SI)(CX*1), X0
	MOVQ    CX, AX
	NEGQ    AX
	VMOVDQU (shortTables_slide+16)(R15)(AX*1), X1
	JMP     pad

whole:
	VMOVDQU (SI), X0
	JMP     block

done:
	LEAQ   16(DI)(CX*1), DI
	VPTEST X7, X7

refuse:
	RET

escape:
	// Write one escape, and the rest of the block after it.
	TZCNTL  AX, DX
	VPSHUFB (shortTables_slide+1)(R15)(DX*1), X0, X1
	MOVBLZX (SI)(DX*1), R14
	MOVQ    Quoter_ascii(BX)(R14*8), R14
	MOVQ    R14, (DI)(DX*1)
	SHRQ    $56, R14
	LEAQ    -1(DI)(R14*1), DI
	VMOVDQU X1, 1(DI)(DX*1)
	BLSRL   AX, AX
	JNZ     escape
	JMP     next

tiny:
	MOVL    CX, DX
	SHRL    $1, DX
	MOVBLZX (SI), AX
	VMOVD   AX, X0
	VPINSRB $1, (SI)(DX*1), X0, X0
	VPINSRB $2, -1(SI)(CX*1), X0, X0
	JMP     gather
