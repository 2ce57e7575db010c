// These macros are shared by the string kernels for amd64.

#define TEXT_VECTOR(field) ·text+field(SB)

// UNPLAIN sets a bit of mask for each byte of v that needs an escape or is not
// ASCII. One signed comparison with the space finds both the control characters
// and the bytes that are not ASCII. It needs AVX2.
#define UNPLAIN(v, table, space, t1, t2, mask) \
	VPSHUFB   v, table, t1; \
	VPCMPEQB  v, t1, t1; \
	VPCMPGTB  v, space, t2; \
	VPOR      t2, t1, t1; \
	VPCMPEQB  TEXT_VECTOR(textVectors_backslash), v, t2; \
	VPOR      t2, t1, t1; \
	VPMOVMSKB t1, mask

// PUT_SEPARATOR escapes the line separator whose last byte, held in last, goes to
// DI+at. Its first two bytes are in the output already, so the escape starts two
// bytes back, and all that follows it moves on by three. The constants spell
// \u202, and turn the bytes A8 and A9 into the digits 8 and 9.
#define PUT_SEPARATOR(last, at) \
	SUBL $(0xa8-0x38), last; \
	MOVL $0x3032755c, -2(DI)(at*1); \
	MOVB $0x32, 2(DI)(at*1); \
	MOVB last, 3(DI)(at*1); \
	ADDQ $3, DI
