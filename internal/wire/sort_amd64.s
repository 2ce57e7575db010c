//go:build !purego

#include "textflag.h"

// func sortFewByKernel(sorted, words []uint64)
//
// This equals sortFewInGo, and needs AVX2. It counts the ranks of eight words at a time.
//
//	DI sorted    SI the next word to place    R8 the end of words    R9 their count, negated
TEXT ·sortFewByKernel(SB), NOSPLIT, $64-48
	MOVQ sorted_base+0(FP), DI
	MOVQ words_base+24(FP), SI
	MOVQ words_len+32(FP), R9
	LEAQ (SI)(R9*8), R8
	NEGQ R9

eightWords:
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y1
	VPXOR   X2, X2, X2
	VPXOR   X3, X3, X3
	MOVQ    R9, AX

otherWord:
	VPBROADCASTQ (R8)(AX*8), Y4
	VPCMPGTQ     Y4, Y0, Y5
	VPCMPGTQ     Y4, Y1, Y4
	VPSUBQ       Y5, Y2, Y2
	VPSUBQ       Y4, Y3, Y3
	INCQ         AX
	JNZ          otherWord
	VMOVDQU      Y2, ranks-64(SP)
	VMOVDQU      Y3, ranks-32(SP)

place:
	MOVQ ranks-64(SP)(AX*8), CX
	MOVQ (SI), DX
	MOVQ DX, (DI)(CX*8)
	ADDQ $8, SI
	CMPQ SI, R8
	JE   done
	INCL AX
	CMPL AX, $8
	JB   place
	JMP  eightWords

done:
	VZEROUPPER
	RET
