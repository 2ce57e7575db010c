//go:build !purego

#include "textflag.h"

// func RankKeys(order []uint32, keys []string) (ties uint32, areASCII bool)
TEXT ·RankKeys(SB), NOSPLIT, $0-53
	CMPB ·hasVBMI2(SB), $0
	JE   narrow
	JMP  ·rankKeysAVX512(SB)

narrow:
	CMPB ·hasAVX2(SB), $0
	JE   portable
	JMP  ·rankKeysAVX2(SB)

portable:
	JMP ·rankKeysInGo(SB)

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

// func rankKeysAVX512(order []uint32, keys []string) (ties uint32, areASCII bool)
//
// This equals rankKeysInGo. One instruction compares a word with eight others.
//
//	DI order        SI the next key    CX how many keys there are
//	BX the words    R8 which key       R9 how many keys are longer than 64 bytes
//	Z18 all bytes of the keys, ORed    Z20 to Z23 the words
TEXT ·rankKeysAVX512(SB), NOSPLIT, $256-53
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
	SETEQ    areASCII+52(FP)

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
	XORL R9, R10
	MOVL R10, ties+48(FP)
	RET

// func rankKeysAVX2(order []uint32, keys []string) (ties uint32, areASCII bool)
//
// This equals rankKeysInGo. It counts the ranks of eight words at a time.
//
//	DI  order        SI  the next key    CX  how many keys there are, once all are read
//	R8  which key    R9  all bytes of the keys, ORed
//	R10 the words, with the top bit flipped, since AVX2 compares only signed numbers
//	R11 their ranks  R12 the words in their order
TEXT ·rankKeysAVX2(SB), NOSPLIT, $576-53
	MOVQ order_base+0(FP), DI
	MOVQ keys_base+24(FP), SI
	LEAQ words-576(SP), R10
	LEAQ ranks-320(SP), R11
	LEAQ sorted-256(SP), R12
	XORL R8, R8
	XORL R9, R9

word:
	MOVQ (SI), BX
	MOVQ 8(SI), DX
	LEAQ -4(DX), CX
	CMPQ CX, $12
	JA   otherLength

	// From 4 to 16 bytes, four loads that may overlap see every byte, with no branch.
	MOVL    $4, R13
	MOVL    (BX), AX
	MOVL    (BX)(CX*1), DX
	ORQ     DX, R9
	MOVL    CX, DX
	CMPL    CX, R13
	CMOVLHI R13, CX
	SUBL    CX, DX
	MOVL    (BX)(DX*1), DX
	ORQ     DX, R9
	MOVL    (BX)(CX*1), DX
	SHLL    $3, CX
	SHLQ    CX, DX
	ORQ     DX, AX

prefixLoaded:
	ORQ    AX, R9
	BSWAPQ AX
	ANDQ   $-32, AX
	BTCQ   $63, AX
	ORQ    R8, AX
	MOVQ   AX, (R10)(R8*8)
	ADDQ   $16, SI
	INCQ   R8
	CMPQ   R8, keys_len+32(FP)
	JB     word

	MOVQ  R8, CX
	MOVQ  $0x8080808080808080, AX
	TESTQ AX, R9
	SETEQ areASCII+52(FP)
	XORL  R8, R8

eightWords:
	VMOVDQU (R10)(R8*8), Y0
	VMOVDQU 32(R10)(R8*8), Y1
	VPXOR   X2, X2, X2
	VPXOR   X3, X3, X3
	XORL    AX, AX

otherWord:
	VPBROADCASTQ (R10)(AX*8), Y4
	VPCMPGTQ     Y4, Y0, Y5
	VPCMPGTQ     Y4, Y1, Y4
	VPSUBQ       Y5, Y2, Y2
	VPSUBQ       Y4, Y3, Y3
	INCQ         AX
	CMPQ         AX, CX
	JB           otherWord
	VMOVDQU      Y2, (R11)
	VMOVDQU      Y3, 32(R11)
	XORL         BX, BX

place:
	MOVQ (R11)(BX*8), AX
	MOVQ (R10)(R8*8), DX
	MOVL R8, (DI)(AX*4)
	MOVQ DX, (R12)(AX*8)
	INCQ R8
	CMPQ R8, CX
	JE   placed
	INCQ BX
	CMPQ BX, $8
	JB   place
	JMP  eightWords

placed:
	// Two neighbours tie if they differ only in their positions. CX counts the pairs down.
	VZEROUPPER
	XORL DX, DX
	JMP  nextPair

pair:
	MOVQ (R12)(CX*8), AX
	XORQ -8(R12)(CX*8), AX
	CMPQ AX, $32
	ADCL DX, DX

nextPair:
	DECQ CX
	JNZ  pair
	ADDL DX, DX
	MOVL DX, ties+48(FP)
	RET

otherLength:
	CMPQ    DX, $4
	JAE     long
	XORL    AX, AX
	TESTL   DX, DX
	JZ      prefixLoaded
	MOVBLZX -1(BX)(DX*1), AX
	LEAL    -8(DX*8), CX
	SHLL    CX, AX
	ORB     (BX), AX
	SHRL    $1, DX
	LEAL    (DX*8), CX
	MOVBLZX (BX)(DX*1), DX
	SHLL    CX, DX
	ORL     DX, AX
	JMP     prefixLoaded

long:
	MOVQ (BX), AX
	CMPQ DX, $64
	JBE  lastBytes
	BTSQ $7, R9
	JMP  prefixLoaded

lastBytes:
	ORQ  -8(BX)(DX*1), R9
	SUBQ $8, DX
	CMPQ DX, $8
	JA   lastBytes
	JMP  prefixLoaded
