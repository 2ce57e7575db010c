//go:build !purego

#include "textflag.h"

#define BROADCAST(value, spread, x, y) \
	MOVL   value, AX; \
	VMOVD  AX, x; \
	spread x, y

// func spreadDigitsAVX2(words *[64]uint64, n int)
//
// The three rounds of eightDigits, on four words at a time.
TEXT ·spreadDigitsAVX2(SB), NOSPLIT, $0-16
	MOVQ words+0(FP), SI
	MOVQ n+8(FP), CX
	BROADCAST($109951163, VPBROADCASTD, X4, Y4) // 2^40/10000
	BROADCAST($10000, VPBROADCASTD, X5, Y5)
	BROADCAST($5243, VPBROADCASTW, X6, Y6)      // 2^19/100
	BROADCAST($100, VPBROADCASTW, X7, Y7)
	BROADCAST($6554, VPBROADCASTW, X8, Y8)      // 2^16/10
	BROADCAST($10, VPBROADCASTW, X9, Y9)

four:
	VMOVDQU  (SI), Y0
	VPMULUDQ Y4, Y0, Y1
	VPSRLQ   $40, Y1, Y1
	VPMULUDQ Y5, Y1, Y2
	VPSUBQ   Y2, Y0, Y0
	VPSLLQ   $32, Y0, Y0
	VPOR     Y1, Y0, Y0

	VPMULHUW Y6, Y0, Y1
	VPSRLW   $3, Y1, Y1
	VPMULLW  Y7, Y1, Y2
	VPSUBW   Y2, Y0, Y0
	VPSLLD   $16, Y0, Y0
	VPOR     Y1, Y0, Y0

	VPMULHUW Y8, Y0, Y1
	VPMULLW  Y9, Y1, Y2
	VPSUBW   Y2, Y0, Y0
	VPSLLW   $8, Y0, Y0
	VPOR     Y1, Y0, Y0

	VMOVDQU Y0, (SI)
	ADDQ    $32, SI
	SUBQ    $4, CX
	JG      four
	VZEROUPPER
	RET
