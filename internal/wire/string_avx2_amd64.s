//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "string_amd64.h"

// COPY_ENDS copies CX bytes from SI to BX, as a first and a last piece of size.
#define COPY_ENDS(move, register, size) \
	move (SI), register; \
	move register, (BX); \
	move -size(SI)(CX*1), register; \
	move register, -size(BX)(CX*1)

// func escapeAVX2(q *Quoter, out unsafe.Pointer, s string) int
//
// This equals putContentWords. It validates and escapes a block of 32 bytes at
// a time. Copying what follows an escape reads into the next block, so the last
// 63 bytes or fewer move to the frame first. There they are padded with spaces,
// which also expose a character that is cut short.
//
//	SI  the block          DI  where it goes
//	R9  the last place for a block to start
//	R10 the end of the text
//	R11 a bit for each byte of the previous block that is not ASCII
//	R13 whether SI is in the frame
//	Y6  the previous block  Y7  faults so far
//	Y12 has its high bits set if line separators are escaped
TEXT ·escapeAVX2(SB), NOSPLIT, $128-40
	MOVQ         q+0(FP), R8
	MOVQ         out+8(FP), DI
	MOVQ         s_base+16(FP), SI
	MOVQ         s_len+24(FP), R10
	ADDQ         SI, R10
	LEAQ         -64(R10), R9
	XORL         R11, R11
	XORL         R13, R13
	VMOVDQU      Quoter_ByLowNibble(R8), Y4
	VMOVDQU      TEXT_VECTOR(textVectors_space), Y5
	VPXOR        Y6, Y6, Y6
	VPXOR        Y7, Y7, Y7
	VMOVDQU      TEXT_VECTOR(textVectors_lowNibble), Y8
	VMOVDQU      TEXT_VECTOR(textVectors_firstHigh), Y9
	VMOVDQU      TEXT_VECTOR(textVectors_firstLow), Y10
	VMOVDQU      TEXT_VECTOR(textVectors_secondHigh), Y11
	VPBROADCASTB (Quoter_escapes+Escapes_LineSeparators)(R8), Y12
	VPSLLW       $7, Y12, Y12
	CMPB         (Quoter_escapes+Escapes_ASCII)(R8), $0
	JE           more
	VMOVDQU      TEXT_VECTOR(textVectors_firstHighOfASCII), Y9
	JMP          more

block:
	VMOVDQU   (SI), Y0
	VMOVDQU   Y0, (DI)
	UNPLAIN(Y0, Y4, Y5, Y1, Y2, AX)
	VPMOVMSKB Y0, DX
	ORL       DX, R11
	JZ        validated

	// Y1, Y2 and Y3 hold the bytes one, two and three places back.
	VPERM2I128 $0x21, Y0, Y6, Y3
	VPALIGNR   $15, Y3, Y0, Y1
	VPALIGNR   $14, Y3, Y0, Y2
	VPALIGNR   $13, Y3, Y0, Y3

	// Where line separators are escaped, BX marks the last byte of each.
	VPOR      TEXT_VECTOR(textVectors_one), Y0, Y13
	VPCMPEQB  TEXT_VECTOR(textVectors_separatorLast), Y13, Y13
	VPCMPEQB  TEXT_VECTOR(textVectors_highBit), Y1, Y14
	VPAND     Y14, Y13, Y13
	VPCMPEQB  TEXT_VECTOR(textVectors_separatorFirst), Y2, Y14
	VPAND     Y14, Y13, Y13
	VPAND     Y12, Y13, Y13
	VPMOVMSKB Y13, BX

	// Look each pair of bytes up in utf8Faults.
	VPSRLW  $4, Y1, Y13
	VPAND   Y8, Y13, Y13
	VPSHUFB Y13, Y9, Y13
	VPAND   Y8, Y1, Y14
	VPSHUFB Y14, Y10, Y14
	VPAND   Y14, Y13, Y13
	VPSRLW  $4, Y0, Y14
	VPAND   Y8, Y14, Y14
	VPSHUFB Y14, Y11, Y14
	VPAND   Y14, Y13, Y13

	// Two continuations in a row are due exactly in third and fourth bytes.
	VPSUBUSB TEXT_VECTOR(textVectors_belowThreeBytes), Y2, Y2
	VPSUBUSB TEXT_VECTOR(textVectors_belowFourBytes), Y3, Y3
	VPOR     Y3, Y2, Y2
	VPAND    TEXT_VECTOR(textVectors_highBit), Y2, Y2
	VPXOR    Y2, Y13, Y13
	VPOR     Y13, Y7, Y7
	VMOVDQA  Y0, Y6
	MOVL     DX, R11
	XORL     BX, DX

validated:
	// Bytes that are not ASCII stay as they are, except for those separators.
	ANDNL AX, DX, AX
	JZ    next

escape:
	// Write one escape, and the rest of the block after it.
	TZCNTL  AX, CX
	MOVBLZX (SI)(CX*1), DX
	TESTB   DX, DX
	JS      separator
	MOVQ    Quoter_ascii(R8)(DX*8), DX
	MOVQ    DX, (DI)(CX*1)
	SHRQ    $56, DX
	LEAQ    -1(DI)(DX*1), DI

escaped:
	VMOVDQU 1(SI)(CX*1), Y1
	VMOVDQU Y1, 1(DI)(CX*1)
	BLSRL   AX, AX
	JNZ     escape

next:
	ADDQ $32, SI
	ADDQ $32, DI

more:
	CMPQ  SI, R9
	JLE   block
	TESTL R13, R13
	JNZ   done

	MOVQ R10, CX
	SUBQ SI, CX
	LEAQ tail-128(SP), BX
	CMPB ·hasMasks(SB), $0
	JE   unmasked

	// Whole vectors are stored, so the loads that follow need not wait.
	MOVQ     $-1, AX
	BZHIQ    CX, AX, AX
	KMOVQ    AX, K1
	KSHIFTRQ $32, K1, K2
	VMOVDQA  Y5, Y0
	VMOVDQA  Y5, Y1
	VMOVDQU8 (SI), K1, Y0
	VMOVDQU8 32(SI), K2, Y1
	VMOVDQU  Y0, (BX)
	VMOVDQU  Y1, 32(BX)
	JMP      padded

unmasked:
	CMPQ CX, $16
	JB   under16
	CMPQ CX, $32
	JB   under32
	COPY_ENDS(VMOVDQU, Y0, 32)

pad:
	VMOVDQU Y5, (BX)(CX*1)

padded:
	MOVQ BX, SI
	LEAQ (BX)(CX*1), R10
	MOVQ R10, R9
	INCL R13
	JMP  block

under32:
	COPY_ENDS(VMOVDQU, X0, 16)
	JMP pad

under16:
	CMPQ CX, $8
	JB   under8
	COPY_ENDS(MOVQ, AX, 8)
	JMP  pad

under8:
	CMPQ CX, $4
	JB   under4
	COPY_ENDS(MOVL, AX, 4)
	JMP  pad

under4:
	CMPQ CX, $1
	JB   pad
	MOVB (SI), AX
	MOVB AX, (BX)
	JE   pad
	COPY_ENDS(MOVW, AX, 2)
	JMP  pad

done:
	// The padding, from R10 to SI, does not count.
	SUBQ   out+8(FP), DI
	SUBQ   R10, SI
	SUBQ   SI, DI
	VPTEST Y7, Y7
	VZEROUPPER
	JNZ    giveUp // a conditional move would make the caller wait for the validation
	MOVQ   DI, ret+32(FP)
	RET

giveUp:
	MOVQ $-1, ret+32(FP)
	RET

separator:
	PUT_SEPARATOR(DX, CX)
	JMP escaped
