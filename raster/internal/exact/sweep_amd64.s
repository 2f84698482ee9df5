//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A mask is one vector. Y0 is negative, Y1 to Y3 are the lowest digits, and Y4 is where any
// of the rest is set. Those are on the stack, where 0(SP) counts their bytes. Y5 is the union
// of all the digits. Y15 is all ones, and Y14 is too unless the rule is even-odd.
//
// DIGIT adds the carry in Y6 to a digit, where Y7 says which numbers shrink.
#define DIGIT(digit) \
	VPXOR digit, Y7, Y8    \
	VPXOR Y6, digit, digit \
	VPAND Y8, Y6, Y6

// Each cell is written as both the next span and the next edge, and kept as one at most, so
// that no branch depends on its mask. R12 and R13 point to the next, and R14 and R15 to the
// last written, which end where this cell starts.
//
// func sweepAVX2(c *Cells, cells int, corner, skip, perStride uint32, evenOdd bool)
TEXT ·sweepAVX2(SB), 0, $1024-29
	MOVQ         c+0(FP), DI
	MOVQ         Cells_changes(DI), SI
	MOVQ         (Cells_cover+Cover_spans)(DI), R12
	MOVQ         (Cells_cover+Cover_edges)(DI), R13
	MOVL         perStride+24(FP), R8
	MOVQ         R12, R14
	MOVQ         R13, R15
	MOVBQZX      evenOdd+28(FP), AX
	DECQ         AX
	VMOVQ        AX, X14
	VPBROADCASTQ X14, Y14
	VPCMPEQD     Y15, Y15, Y15
	VPXOR        Y1, Y1, Y1
	VPXOR        Y2, Y2, Y2
	VPXOR        Y3, Y3, Y3
	VPXOR        Y4, Y4, Y4
	VPXOR        Y5, Y5, Y5
	MOVQ         $0, 0(SP)
	VPXOR        Y13, Y13, Y13
	MOVQ         $-64, R9

word:
	ADDQ      $64, R9
	CMPQ      R9, cells+8(FP)
	JGE       done
	VMOVDQU   Cells_marks(DI)(R9*1), Y6
	VMOVDQU   (Cells_marks+32)(DI)(R9*1), Y7
	VPMOVMSKB Y6, R10
	VPMOVMSKB Y7, AX
	SHLQ      $32, AX
	ORQ       AX, R10
	JEQ       word
	VMOVDQU   Y13, Cells_marks(DI)(R9*1)
	VMOVDQU   Y13, (Cells_marks+32)(DI)(R9*1)

cell:
	TZCNTQ R10, R11
	ADDQ   R9, R11
	MOVL   Cells_first(DI)(R11*4), AX
	MOVL   $0, Cells_first(DI)(R11*4)

change:
	IMUL3L       $change__size, AX, DX
	ADDQ         SI, DX
	VMOVDQU      change_changed(DX), Y6
	VMOVDQU      Y13, change_changed(DX)
	VMOVDQU      change_down(DX), Y7
	VPXOR        Y7, Y0, Y0
	VPAND        Y5, Y0, Y8
	VPXOR        Y7, Y8, Y0
	VMOVDQA      Y8, Y7     // shrinks
	DIGIT(Y1)
	VPAND        Y14, Y6, Y6
	DIGIT(Y2)
	DIGIT(Y3)
	VPTEST       Y6, Y6
	JNE          carry

carried:
	VPOR  Y1, Y2, Y5
	VPOR  Y3, Y4, Y8
	VPOR  Y8, Y5, Y5
	MOVL  change_next(DX), AX
	MOVL  $0, change_next(DX)
	TESTL AX, AX
	JNE   change

	MOVQ    R11, AX
	IMULQ   R8, AX
	SHRQ    $31, AX
	IMULL   skip+20(FP), AX
	ADDL    corner+16(FP), R11
	ADDL    AX, R11
	MOVL    R11, span_to(R14)
	MOVL    R11, (edge_span+span_to)(R15)
	MOVL    R11, span_from(R12)
	MOVL    R11, (edge_span+span_from)(R13)
	VMOVDQU Y5, edge_mask(R13)
	MOVQ    R12, R14
	MOVQ    R13, R15
	LEAQ    span__size(R12), AX
	LEAQ    edge__size(R13), BX
	VPTEST  Y15, Y5
	CMOVQCS AX, R12 // full
	CMOVQHI BX, R13 // neither full nor empty
	BLSRQ   R10, R10
	JNE     cell
	JMP     word

carry:
	VPXOR Y4, Y4, Y4
	XORL  BX, BX

digit:
	VPXOR   Y9, Y9, Y9
	CMPQ    BX, 0(SP)
	JLT     load
	ADDQ    $32, 0(SP)
	JMP     add

load:
	VMOVDQU 32(SP)(BX*1), Y9

add:
	DIGIT(Y9)
	VMOVDQU Y9, 32(SP)(BX*1)
	VPOR    Y9, Y4, Y4
	ADDQ    $32, BX
	CMPQ    BX, 0(SP)
	JLT     digit
	VPTEST  Y6, Y6
	JNE     digit
	JMP     carried

done:
	MOVQ c+0(FP), CX
	SUBQ (Cells_cover+Cover_spans)(CX), R12
	SHRQ $3, R12
	MOVQ R12, (Cells_cover+Cover_spans+8)(CX)
	MOVQ R13, AX
	SUBQ (Cells_cover+Cover_edges)(CX), AX
	XORL DX, DX
	MOVL $edge__size, BX
	DIVQ BX
	MOVQ AX, (Cells_cover+Cover_edges+8)(CX)
	VZEROUPPER
	RET
