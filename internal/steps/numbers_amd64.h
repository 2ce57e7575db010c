// These macros find the digits of numbers for Run. They may overwrite AX, BX, CX, DX,
// SI, R14 and R15.

// For a plugin or a shared library, the assembler reaches each global through R15, and drops
// any suffix of that instruction, such as BCST. So neither may be relied on at such an access.
#define DIGITS(field) ·digits+field(SB)

// COUNT_DIGITS replaces n, which has at most 32 bits, by the count of its digits, and leaves
// the address of the tables in R15. All later output needs that count, so it is found from n
// itself, without waiting for the digits.
#define COUNT_DIGITS(n) \
	LEAQ   ·digits(SB), R15; \
	LZCNTL n, DX; \
	ADDQ   digitTables_counts(R15)(DX*8), n; \
	SHRQ   $32, n

// SPLIT_DIGITS divides AX by 100,000,000, and puts the remainder in rest.
#define SPLIT_DIGITS(rest) \
	MOVQ   AX, rest; \
	MOVQ   $0xabcc77118461cefd, DX; \
	MULXQ  AX, DX, AX; \
	SHRQ   $26, AX; \
	IMUL3Q $100000000, AX, DX; \
	SUBQ   DX, rest

// SHORTEST_DIGITS is the start of wire.decimalOf64 and wire.decimalOf32, for the bits in AX without
// their sign. It leaves what wire.shortest returns in AX and BX, the negated power of ten in CX,
// and zero in R14. It jumps to giveUp where it cannot be sure of the digits.
#define SHORTEST_DIGITS(fractionBits, topExponent, giveUp) \
	MOVQ    AX, BX; \
	SHRQ    $fractionBits, BX; \
	LEAL    -1(BX), DX; \
	CMPL    DX, $(topExponent-1); \
	JAE     giveUp; \
	SUBQ    $((topExponent>>1)+fractionBits), BX; /* the power of two */ \
	IMUL3Q  $78913, BX, CX; \
	SARQ    $18, CX; \
	NOTQ    CX;                     /* the power of ten that scales the float */ \
	IMUL3Q  $108853, CX, DX; \
	SARQ    $15, DX; \
	LEAL    5(BX)(DX*1), BX; \
	ANDL    $7, BX;                 /* the shift */ \
	LEAQ    (CX)(CX*1), DX; \
	MOVQ    DIGITS(digitTables_powers), R15; \
	LEAQ    (R15)(DX*8), R15; \
	SHLQ    $(64-fractionBits), AX; \
	MOVQ    AX, R14;                /* zero for a power of two */ \
	SHRQ    $(64-fractionBits), AX; \
	BTSQ    $fractionBits, AX; \
	SHLXQ   BX, AX, DX; \
	MULXQ   (R15), SI, AX; \
	MULXQ   8(R15), DX, DX; \
	ADDQ    DX, SI; \
	ADCQ    $0, AX; \
	MOVQ    AX, DX; \
	SHLQ    $60, DX; \
	SHRQ    $4, SI; \
	ORQ     DX, SI;                 /* the fraction */ \
	SHRQ    $4, AX;                 /* the whole part */ \
	NEGL    BX; \
	ADDL    $5, BX; \
	SHRXQ   BX, (R15), R15;         /* half an ulp */ \
	TESTQ   R14, R14; \
	JNZ     5(PC); \
	MOVQ    R15, DX; \
	SHRQ    $1, DX; \
	CMPQ    SI, DX; \
	JAE     giveUp; \
	LEAQ    256(SI), DX;            /* the three tests of wire.tooClose */ \
	LEAQ    (DX)(R15*1), BX; \
	SUBQ    R15, DX; \
	CMPQ    DX, $512; \
	JB      giveUp; \
	CMPQ    BX, $512; \
	JB      giveUp; \
	MOVL    $10, DX; \
	MULXQ   SI, DX, BX; \
	MOVQ    $0x8000000000000000, R14; \
	ADDQ    R14, DX;                /* a half or more rounds the last digit up */ \
	ADCQ    $0, BX; \
	ADDQ    $256, DX; \
	CMPQ    DX, $512; \
	JB      giveUp; \
	XORL    R14, R14; \
	ADDQ    R15, SI; \
	ADCQ    $0, AX; \
	ADDQ    R15, R15; \
	CMPQ    SI, R15; \
	CMOVQCS R14, BX                 /* an integer lies within half an ulp */

// These two macros follow SHORTEST_DIGITS. They leave the first sixteen digits in AX, the last one
// in BX, and the position of the decimal point in CX.

// A float32 has from seven to nine digits.
#define PAD_FLOAT32_DIGITS \
	LEAQ    (AX)(AX*4), AX; \
	LEAQ    (BX)(AX*2), AX; \
	XORL    BX, BX; \
	IMUL3Q  $10, AX, DX; \
	CMPQ    AX, $100000000; \
	CMOVQCS DX, AX; \
	ADCQ    $0, CX; \
	IMUL3Q  $10, AX, DX; \
	CMPQ    AX, $100000000; \
	CMOVQCS DX, AX; \
	ADCQ    $-8, CX; \
	NEGQ    CX; \
	IMUL3Q  $10000000, AX, AX

#define PAD_FLOAT64_DIGITS \
	LEAQ    (AX)(AX*4), DX; \
	LEAQ    (BX)(DX*2), DX; \
	MOVQ    $1000000000000000, SI; \
	CMPQ    AX, SI; \
	CMOVQCS DX, AX;                 /* there were only fifteen digits */ \
	CMOVQCS R14, BX; \
	ADCQ    $-16, CX; \
	NEGQ    CX
