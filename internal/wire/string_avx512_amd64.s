//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "string_amd64.h"

// LOAD fills a register with copies of a constant from text.
#define LOAD(field, z) VBROADCASTI32X4 TEXT_VECTOR(field), z

// These are the truth tables of VPTERNLOGD, for operands a, b and c in Go's order.
#define A_AND_B_AND_C $0x80
#define A_OR_C_AND_B  $0xc8 // (a | c) & b
#define A_XOR_B_OR_C  $0xf6 // (a ^ b) | c

// PUT_HALF writes 32 bytes, with a backslash before each one that has a bit in
// marks. It gives every byte a backslash, and then squeezes out the unwanted ones.
// Z22 holds backslashes, and R9 and R10 have their even and odd bits set.
#define PUT_HALF(half, marks) \
	VPMOVZXBW     half, Z21; \
	VPSHLDW       $8, Z22, Z21, Z21; \
	PDEPQ         R9, marks, DX; \
	ORQ           R10, DX; \
	KMOVQ         DX, K3; \
	VPCOMPRESSB.Z Z21, K3, Z21; \
	VMOVDQU8      Z21, (DI); \
	POPCNTQ       DX, DX; \
	ADDQ          DX, DI

// func putContentAVX512(q *Quoter, out unsafe.Pointer, s string) int
//
// This equals putContentWords. It copies a block of 64 bytes at a time, and goes
// back to validate or escape only a block that needs it. The last block is loaded
// under a mask. It has at most 63 bytes, so a zero always follows the text, and
// exposes a character that is cut short. Only Z16 and above are used, which need
// no VZEROUPPER.
//
//	SI  the block           DI  where it goes
//	CX  the bytes left after the block, which is negative in the last one
//	AX  a bit for each byte of the block that is not plain
//	R11 a bit for each byte of the previous block that is not ASCII
//	Z16 the block           Z17 the Quoter's PlainAbove
//	Z18 the previous block, or any ASCII if that block was ASCII
TEXT ·putContentAVX512(SB), NOSPLIT, $0-40
	MOVQ     q+0(FP), R8
	MOVQ     out+8(FP), DI
	MOVQ     s_base+16(FP), SI
	MOVQ     s_len+24(FP), CX
	VMOVDQU8 Quoter_PlainAbove(R8), Z17
	VPXORD   X18, X18, X18
	XORL     R11, R11
	SUBQ     $64, CX
	JB       last
	PCALIGN  $32

block:
	VMOVDQU8 (SI), Z16
	VMOVDQU8 Z16, (DI)
	VPERMB   Z17, Z16, Z19
	VPCMPB   $2, Z19, Z16, K2 // less or equal
	KMOVQ    K2, AX
	MOVQ     AX, DX
	ORQ      R11, DX
	JNZ      unplain

next:
	ADDQ $64, SI
	ADDQ $64, DI
	SUBQ $64, CX
	JAE  block

last:
	LEAL       64(CX), DX
	MOVQ       $-1, AX
	BZHIQ      DX, AX, AX
	KMOVQ      AX, K1
	VMOVDQU8.Z (SI), K1, Z16
	VMOVDQU8   Z16, (DI)
	VPERMB     Z17, Z16, Z19
	VPCMPB     $2, Z19, Z16, K1, K2
	KMOVQ      K2, AX
	MOVQ       AX, DX
	ORQ        R11, DX
	JNZ        unplain

done:
	SUBQ out+8(FP), DI
	LEAQ 64(DI)(CX*1), DI
	MOVQ DI, ret+32(FP)
	RET

unplain:
	VPMOVB2M Z16, K3
	KMOVQ    K3, DX
	ORQ      DX, R11
	JZ       escapes
	MOVQ     DX, R11
	XORQ     DX, AX

	// Z19, Z20 and Z21 hold the bytes one, two and three places back.
	VALIGNQ   $6, Z18, Z16, Z21
	VPALIGNR  $15, Z21, Z16, Z19
	VPALIGNR  $14, Z21, Z16, Z20
	VPALIGNR  $13, Z21, Z16, Z21
	VMOVDQA64 Z16, Z18

	// Look each pair of bytes up in utf8Faults. VPERMB reads six bits of an index,
	// but each table repeats after 16 entries, so only the low four count.
	LOAD(textVectors_firstHigh, Z22)
	LOAD(textVectors_firstLow, Z23)
	LOAD(textVectors_secondHigh, Z24)
	VPSRLW     $4, Z19, Z25
	VPERMB     Z22, Z25, Z22
	VPERMB     Z23, Z19, Z23
	VPSRLW     $4, Z16, Z25
	VPERMB     Z24, Z25, Z24
	VPTERNLOGD A_AND_B_AND_C, Z24, Z23, Z22

	// Two continuations in a row are due exactly in third and fourth bytes.
	LOAD(textVectors_belowThreeBytes, Z23)
	LOAD(textVectors_belowFourBytes, Z24)
	LOAD(textVectors_highBit, Z25)
	VPSUBUSB   Z23, Z20, Z23
	VPSUBUSB   Z24, Z21, Z24
	VPTERNLOGD A_OR_C_AND_B, Z24, Z25, Z23
	VPCMPB     $4, Z22, Z23, K3 // not equal
	KORTESTQ   K3, K3
	JNZ        giveUp

	// A line separator is escaped when its last byte is reached. Z19 becomes zero
	// wherever that byte and the two before it all match.
	CMPB       (Quoter_escapes+Escapes_LineSeparators)(R8), $0
	JE         validated
	LOAD(textVectors_one, Z24)
	LOAD(textVectors_separatorFirst, Z22)
	LOAD(textVectors_separatorLast, Z23)
	VPORD      Z24, Z16, Z24
	VPXORD     Z25, Z19, Z19
	VPTERNLOGD A_XOR_B_OR_C, Z22, Z20, Z19
	VPTERNLOGD A_XOR_B_OR_C, Z23, Z24, Z19
	VPTESTNMB  Z19, Z19, K3
	KMOVQ      K3, DX
	ORQ        DX, AX
	TESTQ      DX, DX
	JNZ        oneByOne

validated:
	TESTQ AX, AX
	JZ    finished

escapes:
	// If every escape is two bytes long, all are written at once, with no branch on
	// how many there are. That does not pay for a single one.
	BLSRQ         AX, DX
	JZ            oneByOne
	KMOVQ         AX, K2
	VMOVDQU8      ·escapeLetters(SB), Z20
	VMOVDQA64     Z16, Z19
	VPERMI2B      ·escapeLetters+64(SB), Z20, K2, Z19
	VPTESTNMB     Z19, Z19, K2, K3
	KORTESTQ      K3, K3
	JNZ           oneByOne
	LOAD(textVectors_backslash, Z22)
	MOVQ          $0x5555555555555555, R9
	LEAQ          (R9)(R9*1), R10
	PUT_HALF(Y19, AX)
	VEXTRACTI64X4 $1, Z19, Y19
	SHRQ          $32, AX
	PUT_HALF(Y19, AX)
	SUBQ          $64, DI
	JMP           finished

oneByOne:
	LEAQ   ·ascending(SB), R9
	TZCNTQ AX, BX

escape:
	// Write the escape of the byte at BX, and the rest of the block after it.
	MOVBLZX (SI)(BX*1), DX
	TESTB   DX, DX
	JS      separator
	MOVQ    Quoter_ascii(R8)(DX*8), DX
	MOVQ    DX, (DI)(BX*1)
	SHRQ    $56, DX
	LEAQ    -1(DI)(DX*1), DI

escaped:
	VMOVDQU8 1(R9)(BX*1), Z19
	VPERMB   Z16, Z19, Z19
	LEAQ     1(DI)(BX*1), R10
	BLSRQ    AX, AX
	JZ       lastEscaped

	// Half a register is cheaper to store, and mostly reaches the next escape.
	VMOVDQU8 Y19, (R10)
	LEAQ     32(BX), DX
	TZCNTQ   AX, BX
	CMPQ     BX, DX
	JBE      escape
	VMOVDQU8 Z19, (R10)
	JMP      escape

lastEscaped:
	VMOVDQU8 Z19, (R10)

finished:
	TESTQ CX, CX
	JNS   next
	JMP   done

separator:
	PUT_SEPARATOR(DX, BX)
	JMP escaped

giveUp:
	MOVQ $-1, ret+32(FP)
	RET
