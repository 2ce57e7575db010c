//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define BASE64_VECTOR(field) ·radix64+field(SB)

// func encodeBase64AVX2(out unsafe.Pointer, data string) int
//
// Each round reads 28 bytes and encodes the first 24, twelve in each half of
// the vector. It returns how many bytes it encoded.
TEXT ·encodeBase64AVX2(SB), NOSPLIT, $0-32
	MOVQ    out+0(FP), DI
	MOVQ    data_base+8(FP), SI
	MOVQ    data_len+16(FP), CX
	XORL    AX, AX
	SUBQ    $28, CX
	JL      done
	VMOVDQU BASE64_VECTOR(base64Vectors_spread), Y4
	VMOVDQU BASE64_VECTOR(base64Vectors_evenMask), Y5
	VMOVDQU BASE64_VECTOR(base64Vectors_evenShifts), Y6
	VMOVDQU BASE64_VECTOR(base64Vectors_oddMask), Y7
	VMOVDQU BASE64_VECTOR(base64Vectors_oddShifts), Y8
	VMOVDQU BASE64_VECTOR(base64Vectors_lastUpper), Y9
	VMOVDQU BASE64_VECTOR(base64Vectors_lastLower), Y10
	VMOVDQU BASE64_VECTOR(base64Vectors_offsets), Y11

round:
	VMOVDQU     (SI)(AX*1), X0
	VINSERTI128 $1, 12(SI)(AX*1), Y0, Y0
	VPSHUFB     Y4, Y0, Y0
	VPAND       Y5, Y0, Y1
	VPMULHUW    Y6, Y1, Y1
	VPAND       Y7, Y0, Y0
	VPMULLW     Y8, Y0, Y0
	VPOR        Y1, Y0, Y0

	// The range is 0 for capitals, 1 for small letters, and 2 to 13 for the rest.
	VPSUBUSB Y10, Y0, Y1
	VPCMPGTB Y9, Y0, Y2
	VPSUBB   Y2, Y1, Y1
	VPSHUFB  Y1, Y11, Y1
	VPADDB   Y1, Y0, Y0
	VMOVDQU  Y0, (DI)
	ADDQ     $32, DI
	ADDQ     $24, AX
	CMPQ     AX, CX
	JLE      round
	VZEROUPPER

done:
	MOVQ AX, ret+24(FP)
	RET

// ENCODE_48 turns the first 48 bytes of Z16 into 64 characters.
#define ENCODE_48 \
	VPERMB         Z16, Z17, Z16; \
	VPMULTISHIFTQB Z16, Z18, Z16; \
	VPERMB         Z19, Z16, Z16

// func encodeBase64AVX512(out unsafe.Pointer, data string) int
//
// This encodes every whole group of three bytes, 16 groups in a round. Each group
// gets a lane of four bytes, each of which picks its six bits from the lane and
// then looks up its character. The method is that of Muła and Lemire, "Base64
// encoding and decoding at almost the speed of a memory copy".
TEXT ·encodeBase64AVX512(SB), NOSPLIT, $0-32
	MOVQ         out+0(FP), DI
	MOVQ         data_base+8(FP), SI
	MOVQ         data_len+16(FP), CX
	VMOVDQU8     ·base64Spread(SB), Z17
	MOVQ         $0x3036242a1016040a, AX // where each six bits start, in two lanes
	VPBROADCASTQ AX, Z18
	VMOVDQU8     ·base64Alphabet(SB), Z19
	CMPQ         CX, $64
	JB           tail

round:
	VMOVDQU8 (SI), Z16
	ENCODE_48
	VMOVDQU8 Z16, (DI)
	ADDQ     $48, SI
	ADDQ     $64, DI
	SUBQ     $48, CX
	CMPQ     CX, $64
	JAE      round

tail:
	// Fewer than 64 bytes are left, so masks limit the loads and the stores. Up to
	// 63, multiplying by 43/128 divides by three.
	IMUL3L     $43, CX, BX
	SHRL       $7, BX
	MOVL       $16, AX
	CMPL       BX, AX
	CMOVLHI    AX, BX
	LEAL       (BX)(BX*2), DX
	SHLL       $2, BX
	MOVQ       $-1, AX
	BZHIQ      DX, AX, R8
	BZHIQ      BX, AX, R9
	KMOVQ      R8, K1
	KMOVQ      R9, K2
	VMOVDQU8.Z (SI), K1, Z16
	ENCODE_48
	VMOVDQU8   Z16, K2, (DI)
	ADDQ       DX, SI
	ADDQ       BX, DI
	SUBQ       DX, CX
	CMPQ       CX, $3
	JAE        tail
	SUBQ       data_base+8(FP), SI
	MOVQ       SI, ret+24(FP)
	RET
