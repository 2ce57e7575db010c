//go:build !purego && !race

#include "textflag.h"

// func runSteps(e *Emitter, m *machine, s *plan.Step, base unsafe.Pointer, n int) (next *plan.Step, nextBase unsafe.Pointer, nextN int)
TEXT ·runSteps(SB), NOSPLIT, $0-64
	CMPB ·hasAVX512Steps(SB), $0
	JE   avx2
	JMP  ·runStepsAVX512(SB)

avx2:
	JMP ·runStepsAVX2(SB)

// func hasLZCNT() bool
TEXT ·hasLZCNT(SB), NOSPLIT, $0-1
	MOVL   $1, AX
	LZCNTL AX, AX
	CMPL   AX, $31
	SETEQ  ret+0(FP)
	RET
