// These macros write numbers at OUT for runSteps, and advance it. They may overwrite AX, BX,
// CX, DX, SI, R14, R15 and the vector registers from 16 to 19.

// For a plugin or a shared library, the assembler reaches each global through R15, and drops
// any suffix of that instruction, such as BCST. So neither may be relied on at such an access.
#define DIGITS(field) ·digits+field(SB)

// SPREAD_DIGITS puts the eight digits of a number below 100,000,000 in the lanes of Z18.
#define SPREAD_DIGITS(n) \
	VPBROADCASTQ n, Z16; \
	VMOVDQU64    DIGITS(digitTables_scales), Z17; \
	VPMADD52LUQ  Z17, Z16, Z17; \
	VPBROADCASTQ DIGITS(digitTables_zero), Z18; \
	VPBROADCASTQ DIGITS(digitTables_ten), Z16; \
	VPMADD52HUQ  Z16, Z17, Z18

// PUT_FIRST_DIGITS writes a number from 1 to 99,999,999. The count of its digits does not
// wait for the digits, since all that follows needs it.
#define PUT_FIRST_DIGITS(n) \
	SPREAD_DIGITS(n); \
	LEAQ    ·digits(SB), R15; \
	LZCNTL  n, DX; \
	ADDQ    digitTables_counts(R15)(DX*8), n; \
	SHRQ    $32, n; \
	VMOVQ   digitTables_lanes(R15)(n*8), X17; \
	VPERMB  Z18, Z17, Z18; \
	VMOVQ   X18, (OUT); \
	ADDQ    n, OUT

// PUT_EIGHT_DIGITS writes a number below 100,000,000 with its leading zeros.
#define PUT_EIGHT_DIGITS(n) \
	SPREAD_DIGITS(n); \
	VPMOVQB Z18, X18; \
	VMOVQ   X18, (OUT); \
	ADDQ    $8, OUT

// SPLIT_DIGITS divides AX by 100,000,000, and puts the remainder in rest.
#define SPLIT_DIGITS(rest) \
	MOVQ   AX, rest; \
	MOVQ   $0xabcc77118461cefd, DX; \
	MULXQ  AX, DX, AX; \
	SHRQ   $26, AX; \
	IMUL3Q $100000000, AX, DX; \
	SUBQ   DX, rest

// SHORTEST_DIGITS is wire.decimalOf64 for the bits in AX, without their sign. It leaves the
// first sixteen digits in AX, the last one in BX, and the position of the decimal point in
// CX. It jumps to giveUp wherever that function returns no digits.
#define SHORTEST_DIGITS(giveUp) \
	MOVQ    AX, BX; \
	SHRQ    $52, BX; \
	LEAL    -1(BX), DX; \
	CMPL    DX, $0x7fe; \
	JAE     giveUp; \
	SUBQ    $1075, BX;              /* the power of two */ \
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
	SHLQ    $12, AX; \
	MOVQ    AX, R14;                /* zero for a power of two */ \
	SHRQ    $12, AX; \
	BTSQ    $52, AX; \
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
	CMOVQCS R14, BX;                /* an integer lies within half an ulp */ \
	LEAQ    (AX)(AX*4), DX; \
	LEAQ    (BX)(DX*2), DX; \
	MOVQ    $1000000000000000, SI; \
	CMPQ    AX, SI; \
	CMOVQCS DX, AX;                 /* there were only fifteen digits */ \
	CMOVQCS R14, BX; \
	ADCQ    $-16, CX; \
	NEGQ    CX

// SPELL_DIGITS turns the digits that SHORTEST_DIGITS left into seventeen characters in Y18,
// and puts their count, less the trailing zeros, in AX.
#define SPELL_DIGITS \
	SPLIT_DIGITS(SI); \
	SPREAD_DIGITS(AX); \
	VMOVDQA64    Z18, Z19; \
	SPREAD_DIGITS(SI); \
	VMOVDQU8     DIGITS(digitTables_bothLanes), Z17; \
	VPERMT2B     Z19, Z17, Z18; \
	ADDL         $'0', BX; \
	MOVL         $0x10000, AX; \
	KMOVD        AX, K1; \
	VPBROADCASTB BX, K1, Y18; \
	VPBROADCASTB DIGITS(digitTables_zero), Y17; \
	VPCMPB       $6, Y17, Y18, K1;  /* greater */ \
	KMOVD        K1, DX; \
	LZCNTL       DX, DX; \
	MOVL         $32, AX; \
	SUBL         DX, AX
