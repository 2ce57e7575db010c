//go:build !purego

#include "textflag.h"

// func RankKeys(order []uint32, keys []string) (tied, areASCII bool)
TEXT ·RankKeys(SB), NOSPLIT, $0-50
	CMPB ·hasVBMI2(SB), $0
	JE   portable
	JMP  ·rankKeysAVX512(SB)

portable:
	JMP ·rankKeysPlainly(SB)

#define BELOW $1 // a predicate of VPCMPUQ

// PLACE_KEY writes the position of key R8 at its rank, and goes on to the next key. AX has a
// bit for each word below the key's own, and DX for each word with a lower prefix.
#define PLACE_KEY \
	ANDL    R10, AX; \
	ANDL    R10, DX; \
	POPCNTL AX, AX; \
	POPCNTL DX, DX; \
	MOVL    R8, (DI)(AX*4); \
	BTSQ    DX, R9; \
	INCQ    R8; \
	CMPQ    R8, CX

// COMPARE_ALL sets a bit of mask for each of the 32 words that is below word.
#define COMPARE_ALL(word, mask) \
	VPCMPUQ  BELOW, word, Z20, K1; \
	VPCMPUQ  BELOW, word, Z21, K2; \
	VPCMPUQ  BELOW, word, Z22, K3; \
	VPCMPUQ  BELOW, word, Z23, K4; \
	KUNPCKBW K1, K2, K1; \
	KUNPCKBW K3, K4, K3; \
	KUNPCKWD K1, K3, K1; \
	KMOVD    K1, mask

// func rankKeysAVX512(order []uint32, keys []string) (tied, areASCII bool)
//
// This equals rankKeysPlainly. One instruction compares a word with eight others.
//
//	DI order        SI the next key    CX how many keys there are
//	BX the words    R8 which key       R9 how many keys are longer than 64 bytes
//	Z18 all bytes of the keys, ORed    Z20 to Z23 the words
TEXT ·rankKeysAVX512(SB), NOSPLIT, $256-50
	MOVQ   order_base+0(FP), DI
	MOVQ   keys_base+24(FP), SI
	MOVQ   keys_len+32(FP), CX
	LEAQ   words-256(SP), BX
	XORL   R8, R8
	XORL   R9, R9
	MOVQ   $-1, R10
	MOVL   $64, R11
	VPXORD X18, X18, X18

word:
	MOVQ       (SI), AX
	MOVQ       8(SI), DX
	CMPQ       R11, DX
	CMOVQCS    R11, DX
	ADCQ       $0, R9
	BZHIQ      DX, R10, DX
	KMOVQ      DX, K1
	VMOVDQU8.Z (AX), K1, Z16
	VPORQ      Z16, Z18, Z18
	VMOVQ      X16, AX
	BSWAPQ     AX
	ANDQ       $-32, AX
	ORQ        R8, AX
	MOVQ       AX, (BX)(R8*8)
	ADDQ       $16, SI
	INCQ       R8
	CMPQ       R8, CX
	JB         word

	VPMOVB2M Z18, K1
	KMOVQ    K1, AX
	ORQ      R9, AX
	SETEQ    areASCII+49(FP)

	// R10 has a bit for each word. R9 has a bit for each rank that a word has when its
	// position is left out, and words that tie share that rank.
	BZHIQ     CX, R10, R10
	XORL      R8, R8
	XORL      R9, R9
	VMOVDQU64 (BX), Z20
	CMPQ      CX, $8
	JA        many

few:
	MOVQ         (BX)(R8*8), DX
	VPBROADCASTQ DX, Z16
	ANDQ         $-32, DX
	VPBROADCASTQ DX, Z17
	VPCMPUQ      BELOW, Z16, Z20, K1
	VPCMPUQ      BELOW, Z17, Z20, K2
	KMOVW        K1, AX
	KMOVW        K2, DX
	PLACE_KEY
	JB           few
	JMP          done

many:
	VMOVDQU64 64(BX), Z21
	VMOVDQU64 128(BX), Z22
	VMOVDQU64 192(BX), Z23

next:
	MOVQ         (BX)(R8*8), DX
	VPBROADCASTQ DX, Z16
	ANDQ         $-32, DX
	VPBROADCASTQ DX, Z17
	COMPARE_ALL(Z16, AX)
	COMPARE_ALL(Z17, DX)
	PLACE_KEY
	JB           next

done:
	CMPQ  R9, R10
	SETNE tied+48(FP)
	RET
