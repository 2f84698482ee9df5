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

#define PLANE(field, index) \
	MOVWLZX field(AX), index \
	SHLL    $5, index

// Each cell is written as both the next span and the next edge, and kept as one at most, so
// that no branch depends on its mask. R12 and R13 point to the next, and R14 and R15 to the
// last written, which end where this cell starts.
//
// func sweepAVX2(c *Cells, marks []uint64, evenOdd bool)
TEXT ·sweepAVX2(SB), 0, $1024-33
	MOVQ         c+0(FP), AX
	LEAQ         ·halfPlanes(SB), SI
	MOVQ         Cells_first(AX), DI
	MOVQ         Cells_events(AX), R8
	MOVQ         (Cells_cover+Cover_spans)(AX), R12
	MOVQ         (Cells_cover+Cover_edges)(AX), R13
	MOVQ         R12, R14
	MOVQ         R13, R15
	MOVBQZX      evenOdd+32(FP), AX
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
	MOVQ         $-1, R9

words:
	MOVQ marks_base+8(FP), AX
	MOVQ marks_len+16(FP), BX

word:
	INCQ  R9
	CMPQ  R9, BX
	JGE   done
	MOVQ  (AX)(R9*8), R10
	TESTQ R10, R10
	JEQ   word
	MOVQ  $0, (AX)(R9*8)

cell:
	TZCNTQ R10, R11
	MOVQ   R9, AX
	SHLQ   $6, AX
	ADDQ   AX, R11
	MOVL   (DI)(R11*4), AX
	MOVL   $0, (DI)(R11*4)

event:
	SHLQ         $4, AX
	ADDQ         R8, AX
	PLANE(event_from, BX)
	PLANE(event_to, CX)
	VMOVDQU      (SI)(BX*1), Y7
	VPXOR        (SI)(CX*1), Y7, Y6
	PLANE(event_top, BX)
	PLANE(event_bottom, CX)
	VMOVDQU      (SI)(BX*1), Y8
	VPANDN       (SI)(CX*1), Y8, Y8
	VPAND        Y8, Y6, Y6 // changed
	VPBROADCASTD event_sign(AX), Y8
	VPXOR        Y8, Y7, Y7 // down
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
	MOVL  event_next(AX), AX
	TESTL AX, AX
	JNE   event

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
	JMP     words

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
