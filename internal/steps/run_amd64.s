//go:build !purego && !race

#include "textflag.h"

// func Run(c *Context)
TEXT ·Run(SB), NOSPLIT, $0-8
	CMPB ·useAVX512(SB), $0
	JE   avx2
	JMP  ·runAVX512(SB)

avx2:
	JMP ·runAVX2(SB)
