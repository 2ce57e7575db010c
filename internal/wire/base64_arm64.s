//go:build !purego

#include "textflag.h"

// ENCODE turns groups of three bytes at R1 into characters at R0, and advances
// both. The load deals the bytes of each group out to three registers, and the
// store gathers its characters from four. V16 to V19 hold the alphabet, and each
// byte of V20 is 63.
#define ENCODE(lanes, read, written) \
	VLD3.P read(R1), [V0.lanes, V1.lanes, V2.lanes]; \
	VUSHR  $2, V0.lanes, V3.lanes; \
	VUSHR  $4, V1.lanes, V4.lanes; \
	VUSHR  $6, V2.lanes, V5.lanes; \
	VSLI   $4, V0.lanes, V4.lanes; \
	VSLI   $2, V1.lanes, V5.lanes; \
	VAND   V20.lanes, V4.lanes, V4.lanes; \
	VAND   V20.lanes, V5.lanes, V5.lanes; \
	VAND   V20.lanes, V2.lanes, V6.lanes; \
	VTBL   V3.lanes, [V16.B16, V17.B16, V18.B16, V19.B16], V3.lanes; \
	VTBL   V4.lanes, [V16.B16, V17.B16, V18.B16, V19.B16], V4.lanes; \
	VTBL   V5.lanes, [V16.B16, V17.B16, V18.B16, V19.B16], V5.lanes; \
	VTBL   V6.lanes, [V16.B16, V17.B16, V18.B16, V19.B16], V6.lanes; \
	VST4.P [V3.lanes, V4.lanes, V5.lanes, V6.lanes], written(R0)

// func encodeBase64NEON(out unsafe.Pointer, data string) int
//
// This encodes every whole group of three bytes, of which there must be at least
// eight. A round takes 16 groups, or else eight. The last round steps back over
// groups that are done, so that it ends where the groups do.
TEXT ·encodeBase64NEON(SB), NOSPLIT, $0-32
	MOVD  out+0(FP), R0
	MOVD  data_base+8(FP), R1
	MOVD  data_len+16(FP), R2
	MOVD  $·base64Alphabet(SB), R3
	VLD1  (R3), [V16.B16, V17.B16, V18.B16, V19.B16]
	VMOVI $63, V20.B16
	MOVD  $0xaaaaaaaaaaaaaaab, R3 // 2^65/3, rounded up
	UMULH R3, R2, R2
	LSR   $1, R2 // the groups that are left
	ADD   R2<<1, R2, R3
	MOVD  R3, ret+24(FP)
	CMP   $16, R2
	BLT   rest

sixteen:
	ENCODE(B16, 48, 64)
	SUB $16, R2
	CMP $16, R2
	BGE sixteen

rest:
	CBZ  R2, done
	SUBS $8, R2
	BGE  eight
	ADD  R2<<2, R0
	ADD  R2<<1, R2
	ADD  R2, R1
	MOVD ZR, R2

eight:
	ENCODE(B8, 24, 32)
	B rest

done:
	RET
