//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Go 1.26's assembler lacks these instructions. Their operands are the numbers of
// vector registers, in Go's order, and they work on 16 bytes.
#define AT_LEAST(m, n, d)    WORD $(0x4e203c00 | m<<16 | n<<5 | d) // CMGE: n >= m, signed
#define NEGATIVE(n, d)       WORD $(0x4e20a800 | n<<5 | d)         // CMLT: n < 0
#define SUB_TO_ZERO(m, n, d) WORD $(0x6e202c00 | m<<16 | n<<5 | d) // UQSUB: max(n-m, 0)
#define NARROW(n, d)         WORD $(0x0f0c8400 | n<<5 | d)         // SHRN by 4: a nibble of each byte

// UNPLAIN sets each byte of result, which is register number n, where the byte of
// v, which is register number m, needs an escape or is not ASCII. V16 to V19 hold
// the Quoter's PlainAbove, and each byte of V20 is 63.
#define UNPLAIN(v, m, result, n) \
	VAND V20.B16, v.B16, result.B16; \
	VTBL result.B16, [V16.B16, V17.B16, V18.B16, V19.B16], result.B16; \
	AT_LEAST(m, n, n)

// MARKS sets a nibble of r for each byte that is set in V1.
#define MARKS(r) \
	NARROW(1, 1); \
	FMOVD F1, r

// func putContent(q *Quoter, out unsafe.Pointer, s string) int
//
// This equals putContentWords. It first copies for as long as the text is plain
// ASCII. Two loads that overlap cover any length without reading past the end.
// From the first block that is not plain, a second loop validates and escapes.
//
//	R0 the Quoter        R1 where the block goes
//	R2 the block         R3 the bytes left, from the start of the block
TEXT ·putContent(SB), NOSPLIT, $0-40
	MOVD  q+0(FP), R0
	MOVD  out+8(FP), R1
	MOVD  s_base+16(FP), R2
	MOVD  s_len+24(FP), R3
	MOVD  R3, ret+32(FP)
	ADD   $Quoter_PlainAbove, R0, R4
	VLD1  (R4), [V16.B16, V17.B16, V18.B16, V19.B16]
	VMOVI $63, V20.B16
	CMP   $16, R3
	BLT   under16
	CMP   $32, R3
	BLE   lastPlain
	CMP   $const_maxKernelString, R3
	BLE   plain
	JMP   ·putContentInPieces(SB)

plain:
	FLDPQ (R2), (F0, F2)
	FSTPQ (F0, F2), (R1)
	UNPLAIN(V0, 0, V1, 1)
	UNPLAIN(V2, 2, V3, 3)
	VORR  V3.B16, V1.B16, V1.B16
	MARKS(R5)
	CBNZ  R5, unplain
	ADD   $32, R1
	ADD   $32, R2
	SUB   $32, R3
	CMP   $32, R3
	BGT   plain

lastPlain:
	// From 1 to 32 bytes are left, and the string has at least 16. Both loads step
	// back as far as they must to stay inside it.
	ADD   R3, R2, R6
	ADD   R3, R1, R7
	SUBS  $16, R3, R4
	CSEL  LT, R4, ZR, R4
	ADD   R4, R2, R8
	ADD   R4, R1, R9
	FMOVQ (R8), F0
	FMOVQ -16(R6), F2
	FMOVQ F0, (R9)
	FMOVQ F2, -16(R7)
	UNPLAIN(V0, 0, V1, 1)
	UNPLAIN(V2, 2, V3, 3)
	VORR  V3.B16, V1.B16, V1.B16
	MARKS(R5)
	CBNZ  R5, unplain
	RET

under16:
	TBZ   $3, R3, under8
	SUB   $8, R3, R4
	MOVD  (R2), R6
	MOVD  (R2)(R4), R7
	MOVD  R6, (R1)
	MOVD  R7, (R1)(R4)
	FMOVD R6, F0
	VMOV  R7, V0.D[1]

checkShort:
	UNPLAIN(V0, 0, V1, 1)
	MARKS(R5)
	CBNZ R5, unplainShort

empty:
	RET

under8:
	TBZ   $2, R3, under4
	SUB   $4, R3, R4
	MOVWU (R2), R6
	MOVWU (R2)(R4), R7
	MOVW  R6, (R1)
	MOVW  R7, (R1)(R4)
	ORR   R7<<32, R6
	VDUP  R6, V0.D2
	B     checkShort

under4:
	// The first, middle and last bytes are all that there are.
	CBZ   R3, empty
	SUB   $1, R3, R4
	LSR   $1, R3, R5
	MOVBU (R2), R6
	MOVBU (R2)(R5), R7
	MOVBU (R2)(R4), R8
	ORR   R7<<8, R6
	ORR   R8<<16, R6
	ORR   R8<<24, R6
	MOVW  R6, (R1)
	VDUP  R6, V0.S4
	B     checkShort

unplainShort:
	// The copy in the output has room after it, so 16 bytes can be loaded from
	// there. They end up in V2, with the text at the end.
	MOVD  $·ascending(SB), R9
	FMOVQ (R1), F0
	ADD   R3, R9, R4
	FMOVQ (R4), F2
	VMOVI $15, V1.B16
	VAND  V1.B16, V2.B16, V2.B16
	VTBL  V2.B16, [V0.B16], V2.B16
	B     prepare

unplain:
	MOVD  $·ascending(SB), R9
	ADD   R3, R2, R4
	FMOVQ -16(R4), F2

	// The second loop takes 16 bytes at a time. The last block has at most 15, and
	// is padded with spaces, which expose a character that is cut short.
	//
	//	R5  a nibble for each byte of the block that is not plain
	//	R6  the same for the bytes of the previous block that are not ASCII
	//	R9  ascending         R10 the Quoter's escapes
	//	R11 whether line separators are escaped
	//	R12 zero until the constants for UTF-8 are loaded into V22 to V31
	//	V0  the block         V2  the last 16 bytes of the string
	//	V21 the previous block, or any ASCII if that block was ASCII
prepare:
	ADD  $Quoter_ascii, R0, R10
	MOVD ZR, R6
	MOVD ZR, R12
	SUBS $16, R3
	BLT  last

block:
	FMOVQ (R2), F0

loaded:
	FMOVQ F0, (R1)
	UNPLAIN(V0, 0, V1, 1)
	MARKS(R5)
	ORR   R5, R6, R7
	CBNZ  R7, inspect

next:
	// R3 now counts the bytes after the block, and is negative in the last one.
	TBNZ $63, R3, done
	ADD  $16, R1
	ADD  $16, R2
	SUBS $16, R3
	BGE  block

last:
	SUB   R3, R9, R4
	FMOVQ (R4), F1
	VMOVI $0x20, V0.B16
	VTBX  V1.B16, [V2.B16], V0.B16
	B     loaded

done:
	MOVD out+8(FP), R4
	SUB  R4, R1
	ADD  R3, R1
	ADD  $16, R1
	MOVD R1, ret+32(FP)
	RET

inspect:
	NEGATIVE(0, 1)
	MARKS(R7)
	ORR  R7, R6
	CBZ  R6, escapes
	MOVD R7, R6
	EOR  R7, R5
	CBZ  R12, loadConstants

validate:
	// V3, V4 and V5 hold the bytes one, two and three places back.
	VEXT $15, V0.B16, V21.B16, V3.B16
	VEXT $14, V0.B16, V21.B16, V4.B16
	VEXT $13, V0.B16, V21.B16, V5.B16
	VMOV V0.B16, V21.B16

	// Look each pair of bytes up in utf8Faults.
	VUSHR $4, V3.B16, V6.B16
	VTBL  V6.B16, [V22.B16], V6.B16
	VAND  V25.B16, V3.B16, V7.B16
	VTBL  V7.B16, [V23.B16], V7.B16
	VAND  V7.B16, V6.B16, V6.B16
	VUSHR $4, V0.B16, V7.B16
	VTBL  V7.B16, [V24.B16], V7.B16
	VAND  V7.B16, V6.B16, V6.B16

	// Two continuations in a row are due exactly in third and fourth bytes.
	SUB_TO_ZERO(26, 4, 7)
	SUB_TO_ZERO(27, 5, 5)
	VORR  V5.B16, V7.B16, V7.B16
	VAND  V28.B16, V7.B16, V7.B16
	VCMEQ V7.B16, V6.B16, V1.B16
	MARKS(R7)
	CMN   $1, R7
	BNE   giveUp

	// A line separator is escaped when its last byte is reached.
	CBZ   R11, validated
	VCMEQ V29.B16, V4.B16, V4.B16
	VCMEQ V28.B16, V3.B16, V3.B16
	VORR  V31.B16, V0.B16, V1.B16
	VCMEQ V30.B16, V1.B16, V1.B16
	VAND  V4.B16, V3.B16, V3.B16
	VAND  V3.B16, V1.B16, V1.B16
	MARKS(R7)
	ORR   R7, R5

validated:
	CBZ R5, next

escapes:
	AND $0x1111111111111111, R5

escape:
	// Write one escape, and the rest of the block after it.
	RBIT  R5, R4
	CLZ   R4, R4
	LSR   $2, R4
	MOVBU (R2)(R4), R7
	TBNZ  $7, R7, separator
	MOVD  (R10)(R7<<3), R7
	MOVD  R7, (R1)(R4)
	ADD   R7>>56, R1

escaped:
	ADD   R4, R9, R7
	FMOVQ 1(R7), F1
	VTBL  V1.B16, [V0.B16], V1.B16
	ADD   R4, R1, R7
	FMOVQ F1, (R7)
	SUB   $1, R1
	SUB   $1, R5, R7
	AND   R7, R5
	CBNZ  R5, escape
	B     next

separator:
	// Its first two bytes are in the output already, so the escape starts two
	// bytes back.
	MOVD $const_escapedSeparator, R8
	BFI  $40, R7, $1, R8
	SUB  $2, R4, R7
	MOVD R8, (R1)(R7)
	ADD  $4, R1
	B    escaped

loadConstants:
	// Text that is all ASCII never pays for these.
	MOVBU (Quoter_escapes+Escapes_ASCII)(R0), R11
	CBNZ  R11, giveUp
	MOVD  $·text(SB), R12
	MOVBU (Quoter_escapes+Escapes_LineSeparators)(R0), R11
	VMOVI $0, V21.B16
	FMOVQ textVectors_firstHigh(R12), F22
	FMOVQ textVectors_firstLow(R12), F23
	FMOVQ textVectors_secondHigh(R12), F24
	FMOVQ textVectors_lowNibble(R12), F25
	FMOVQ textVectors_belowThreeBytes(R12), F26
	FMOVQ textVectors_belowFourBytes(R12), F27
	FMOVQ textVectors_highBit(R12), F28
	FMOVQ textVectors_separatorFirst(R12), F29
	FMOVQ textVectors_separatorLast(R12), F30
	FMOVQ textVectors_one(R12), F31
	B     validate

giveUp:
	MOVD $-1, R1
	MOVD R1, ret+32(FP)
	RET
