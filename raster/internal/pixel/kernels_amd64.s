//go:build !purego

#include "textflag.h"

// Channels are worked on in 16-bit lanes: the even bytes of eight pixels in one
// register and the odd bytes in another, which needs no shuffles. VPMULHRSW is the
// rounded product with a weight. Y15 holds 0x00ff in each lane.

#define SPLAT(value, x, y) \
	MOVL         $value, AX \
	VMOVD        AX, x      \
	VPBROADCASTD x, y

#define SPLIT(pixels, even, odd) \
	VPAND  Y15, pixels, even \
	VPSRLW $8, pixels, odd

// MIX moves the pixels in Y0 towards (even, odd) by weights.
#define MIX(even, odd, weights) \
	SPLIT(Y0, Y1, Y2)         \
	VPSUBW    Y1, even, Y1    \
	VPSUBW    Y2, odd, Y2     \
	VPMULHRSW weights, Y1, Y1 \
	VPMULHRSW weights, Y2, Y2 \
	VPADDW    Y1, Y0, Y0      \
	VPSLLW    $8, Y2, Y2      \
	VPADDW    Y2, Y0, Y0

// TWICE copies the low lane of each pixel to its high lane.
#define TWICE(y) \
	VPSLLD $16, y, Y1 \
	VPOR   Y1, y, y

// SCALE multiplies by a/255, rounding to the nearest.
#define SCALE(a, y) \
	VPMULLW  a, y, y   \
	VPADDW   Y14, y, y \
	VPMULHUW Y13, y, y

// func fillAVX2(dst []uint32, p uint32)
TEXT ·fillAVX2(SB), NOSPLIT, $0-28
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVL         p+24(FP), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	JMP          next

block:
	VMOVDQU Y0, (DI)
	ADDQ    $32, DI

next:
	SUBQ $8, CX
	JGE  block
	VZEROUPPER
	RET

// func tintAVX2(dst []uint32, to, weight uint32)
TEXT ·tintAVX2(SB), NOSPLIT, $0-32
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	SPLAT(0x00ff00ff, X15, Y15)
	MOVL         to+24(FP), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	SPLIT(Y0, Y3, Y4)
	MOVL         weight+28(FP), AX
	VMOVD        AX, X5
	VPBROADCASTW X5, Y5
	JMP          next

block:
	VMOVDQU (DI), Y0
	MIX(Y3, Y4, Y5)
	VMOVDQU Y0, (DI)
	ADDQ    $32, DI

next:
	SUBQ $8, CX
	JGE  block
	VZEROUPPER
	RET

// func lerpAVX2(dst, src []uint32, mask []uint16)
TEXT ·lerpAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	MOVQ mask_base+48(FP), DX
	SPLAT(0x00ff00ff, X15, Y15)
	JMP  next

block:
	VPMOVZXWD (DX), Y5
	TWICE(Y5)
	VMOVDQU   (SI), Y0
	SPLIT(Y0, Y3, Y4)
	VMOVDQU   (DI), Y0
	MIX(Y3, Y4, Y5)
	VMOVDQU   Y0, (DI)
	ADDQ      $32, DI
	ADDQ      $32, SI
	ADDQ      $16, DX

next:
	SUBQ $8, CX
	JGE  block
	VZEROUPPER
	RET

// func overAVX2(dst, src []uint32, mask []uint16)
TEXT ·overAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	MOVQ mask_base+48(FP), DX
	SPLAT(0x00ff00ff, X15, Y15)
	SPLAT(0x00800080, X14, Y14)
	SPLAT(0x01010101, X13, Y13)
	JMP  next

block:
	VPMOVZXWD (DX), Y5
	TWICE(Y5)
	VMOVDQU   (SI), Y0
	SPLIT(Y0, Y3, Y4)
	VPMULHRSW Y5, Y3, Y3
	VPMULHRSW Y5, Y4, Y4
	VPXOR     Y15, Y4, Y5
	VPSRLD    $16, Y5, Y5 // 255 - alpha
	TWICE(Y5)
	VMOVDQU   (DI), Y0
	SPLIT(Y0, Y1, Y2)
	SCALE(Y5, Y1)
	SCALE(Y5, Y2)
	VPADDW    Y3, Y1, Y1
	VPADDW    Y4, Y2, Y2
	VPSLLW    $8, Y2, Y2
	VPOR      Y2, Y1, Y0
	VMOVDQU   Y0, (DI)
	ADDQ      $32, DI
	ADDQ      $32, SI
	ADDQ      $16, DX

next:
	SUBQ $8, CX
	JGE  block
	VZEROUPPER
	RET
