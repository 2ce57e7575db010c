//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The routines in this file take their arguments in registers, so that the assembly loop can call
// them cheaply. Each writes the text for the CX bytes at SI, which are at least one, to DI, and leaves
// DI after it. Each needs AVX2, and overwrites only AX, CX, DX, SI, R14, R15 and X0 to X7.

#define CONSTANT(field) (shortTables_text+field)(R15)
#define RADIX64(field)  (shortTables_radix64+field)(R15)

// func ShortRoutines() (escape, base64 uintptr)
TEXT ·ShortRoutines(SB), NOSPLIT, $0-16
	LEAQ ·escapeShort(SB), AX
	MOVQ AX, escape+0(FP)
	LEAQ ·base64Short(SB), AX
	MOVQ AX, base64+8(FP)
	RET

// These macros load fewer than sixteen bytes into X0, and into X1 the shuffle that puts them in order.

// LOAD_SHORT is for a whole input of 4 to 15 bytes, which four pieces cover that may overlap.
#define LOAD_SHORT \
	MOVL    CX, DX; \
	SHRL    $3, DX; \
	VMOVD   (SI), X0; \
	VPINSRD $1, (SI)(DX*4), X0, X0; \
	NEGQ    DX; \
	LEAQ    -4(SI)(CX*1), AX; \
	VPINSRD $2, (AX)(DX*4), X0, X0; \
	VPINSRD $3, (AX), X0, X0; \
	LEAL    (CX)(CX*1), AX; \
	VMOVDQU shortTables_gather(R15)(AX*8), X1

// LOAD_TINY is for one of 1 to 3 bytes: the first, the middle and the last.
#define LOAD_TINY \
	MOVL    CX, DX; \
	SHRL    $1, DX; \
	MOVBLZX (SI), AX; \
	VMOVD   AX, X0; \
	VPINSRB $1, (SI)(DX*1), X0, X0; \
	VPINSRB $2, -1(SI)(CX*1), X0, X0; \
	LEAL    (CX)(CX*1), AX; \
	VMOVDQU shortTables_gather(R15)(AX*8), X1

// LOAD_TAIL is for the end of an input of sixteen bytes or more.
#define LOAD_TAIL \
	VMOVDQU -16(SI)(CX*1), X0; \
	MOVQ    CX, AX; \
	NEGQ    AX; \
	VMOVDQU (shortTables_slide+16)(R15)(AX*1), X1

// escapeShort equals putContentWords for the Quoter at BX. It holds sixteen bytes at a time in a
// register, so it starts much sooner than escapeAVX2. It sets the zero flag if it succeeds. It refuses
// what putContentWords does, and any character that ends as U+2028 or U+2029 does.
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
	LOAD_SHORT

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
	LOAD_TAIL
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
	LOAD_TINY
	JMP pad

// base64Short equals encodeBase64. It takes twelve bytes at a time, by the method of encodeBase64AVX2.
TEXT ·base64Short(SB), NOSPLIT|NOFRAME, $0-0
	LEAQ ·short(SB), R15
	CMPQ CX, $16
	JAE  whole
	CMPL CX, $4
	JB   tiny
	LOAD_SHORT

pad:
	VPSHUFB X1, X0, X0

block:
	VPSHUFB  RADIX64(base64Vectors_spread), X0, X1
	VPAND    RADIX64(base64Vectors_evenMask), X1, X2
	VPMULHUW RADIX64(base64Vectors_evenShifts), X2, X2
	VPAND    RADIX64(base64Vectors_oddMask), X1, X1
	VPMULLW  RADIX64(base64Vectors_oddShifts), X1, X1
	VPOR     X2, X1, X1
	VPSUBUSB RADIX64(base64Vectors_lastLower), X1, X2
	VPCMPGTB RADIX64(base64Vectors_lastUpper), X1, X3
	VPSUBB   X3, X2, X2
	VMOVDQU  RADIX64(base64Vectors_offsets), X3
	VPSHUFB  X2, X3, X2
	VPADDB   X2, X1, X1
	VMOVDQU  X1, (DI)
	SUBQ     $12, CX
	JLE      done
	ADDQ     $12, SI
	ADDQ     $16, DI
	CMPQ     CX, $16
	JAE      whole
	VPSRLDQ  $12, X0, X0
	CMPL     CX, $4
	JB       block // the register had them already
	LOAD_TAIL
	JMP      pad

whole:
	VMOVDQU (SI), X0
	JMP     block

tiny:
	LOAD_TINY
	JMP pad

done:
	// The last block had CX+12 bytes, which give four thirds as many characters, rounded up. 171/512 is a third.
	LEAL   (4*12+2)(CX*4), CX
	IMUL3L $171, CX, CX
	SHRL   $9, CX
	MOVW   $0x3d3d, (DI)(CX*1) // ==
	ADDL   $3, CX
	ANDL   $-4, CX
	ADDQ   CX, DI
	RET
