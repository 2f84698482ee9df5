//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// COVER turns eight bytes of alpha into what they are under eight weights. X14 holds
// One in each lane, and X15 holds 0xff.
#define COVER(weights, x) \
	VPMOVZXBW x, x            \
	VPMULHRSW weights, X14, X2 \
	VPSUBW    x, X15, X3      \
	VPMULHRSW X2, X3, X3      \
	VPADDW    X3, x, x        \
	VPACKUSWB x, x, x

// func coverAlphaAVX2(alpha *uint8, coverage *uint16, rows *Rows)
//
// The end of a row is a piece that overlaps the one before it. It is worked out first
// and stored last, so no byte is covered twice. A row has at least four bytes.
TEXT ·coverAlphaAVX2(SB), NOSPLIT, $0-24
	MOVQ     alpha+0(FP), DI
	MOVQ     coverage+8(FP), SI
	MOVQ     rows+16(FP), AX
	MOVQ     Rows_Width(AX), CX
	MOVQ     Rows_Count(AX), DX
	MOVQ     Rows_AlphaStride(AX), R8
	MOVQ     Rows_CoverageStride(AX), R9
	VPCMPEQW X14, X14, X14
	VPSRLW   $8, X14, X15
	VPSRLW   $1, X14, X14
	SUBQ     $8, CX
	JLT      narrow

row:
	VMOVQ (DI)(CX*1), X1
	COVER((SI)(CX*2), X1)
	XORL  BX, BX
	JMP   next

block:
	VMOVQ (DI)(BX*1), X0
	COVER((SI)(BX*2), X0)
	VMOVQ X0, (DI)(BX*1)
	ADDQ  $8, BX

next:
	CMPQ  BX, CX
	JLT   block
	VMOVQ X1, (DI)(CX*1)
	ADDQ  R8, DI
	LEAQ  (SI)(R9*2), SI
	DECQ  DX
	JNE   row
	RET

narrow:
	VMOVD   (DI), X0
	VPINSRD $1, 4(DI)(CX*1), X0, X0
	VMOVQ   (SI), X1
	VPINSRQ $1, 8(SI)(CX*2), X1, X1
	COVER(X1, X0)
	VMOVD   X0, (DI)
	VPEXTRD $1, X0, 4(DI)(CX*1)
	ADDQ    R8, DI
	LEAQ    (SI)(R9*2), SI
	DECQ    DX
	JNE     narrow
	RET
