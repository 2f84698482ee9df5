//go:build !purego

#include "textflag.h"

// NEXT moves the index AX to the next block of eight, or back to CX, where the last
// one starts, and goes to loop. After the last block it falls through.
#define NEXT(loop) \
	MOVQ    AX, R13; \
	ADDQ    $8, AX; \
	CMPQ    AX, CX; \
	CMOVQGT CX, AX; \
	CMPQ    R13, CX; \
	JLT     loop

#define CONSTANT(bits, x, y) \
	MOVL         $bits, AX; \
	VMOVD        AX, x; \
	VPBROADCASTD x, y

// TAP adds the weight Y4 times eight values to sum.
#define TAP(offset, sum) \
	VMULPS offset(R10), Y4, Y5; \
	VADDPS Y5, sum, sum

// func convolveAVX2(dst, src []float32, step int, weights []float32)
TEXT ·convolveAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	MOVQ step+48(FP), DX
	MOVQ weights_base+56(FP), R8
	MOVQ weights_len+64(FP), R9
	XORQ AX, AX
	SUBQ $8, CX
	JMP  more

// Four sums at a time hide the latency of the additions.
four:
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	LEAQ   (SI)(AX*4), R10
	XORQ   BX, BX

fourTaps:
	VBROADCASTSS (R8)(BX*4), Y4
	TAP(0, Y0)
	TAP(32, Y1)
	TAP(64, Y2)
	TAP(96, Y3)
	LEAQ         (R10)(DX*4), R10
	INCQ         BX
	CMPQ         BX, R9
	JLT          fourTaps
	VMOVUPS      Y0, (DI)(AX*4)
	VMOVUPS      Y1, 32(DI)(AX*4)
	VMOVUPS      Y2, 64(DI)(AX*4)
	VMOVUPS      Y3, 96(DI)(AX*4)
	ADDQ         $32, AX

more:
	LEAQ    24(AX), BX
	CMPQ    BX, CX
	JLE     four
	CMPQ    AX, CX
	CMOVQGT CX, AX

one:
	VXORPS Y0, Y0, Y0
	LEAQ   (SI)(AX*4), R10
	XORQ   BX, BX

oneTap:
	VBROADCASTSS (R8)(BX*4), Y4
	TAP(0, Y0)
	LEAQ         (R10)(DX*4), R10
	INCQ         BX
	CMPQ         BX, R9
	JLT          oneTap
	VMOVUPS      Y0, (DI)(AX*4)
	NEXT(one)
	VZEROUPPER
	RET

// func widenAVX2(dst []float32, pixels []byte, bit int)
TEXT ·widenAVX2(SB), NOSPLIT, $0-56
	MOVQ  dst_base+0(FP), DI
	MOVQ  dst_len+8(FP), CX
	MOVQ  pixels_base+24(FP), SI
	MOVQ  bit+48(FP), AX
	VMOVQ AX, X1
	CONSTANT(0xff, X2, Y2)
	CONSTANT(0x3b808081, X3, Y3) // 1/255
	XORQ  AX, AX
	SUBQ  $8, CX

block:
	VMOVDQU   (SI)(AX*4), Y0
	VPSRLD    X1, Y0, Y0
	VPAND     Y2, Y0, Y0
	VCVTDQ2PS Y0, Y0
	VMULPS    Y3, Y0, Y0
	VMOVUPS   Y0, (DI)(AX*4)
	NEXT(block)
	VZEROUPPER
	RET

// CHANNEL limits eight values of a plane to [0, Y1], rounds them, and adds them to
// the pixels in Y0. Of NaN and zero, VMAXPS takes zero.
#define CHANNEL(plane, scale, bit) \
	VMOVUPS    (plane)(AX*4), Y2; \
	VMAXPS     Y8, Y2, Y2; \
	VMINPS     Y1, Y2, Y2; \
	VMULPS     scale, Y2, Y2; \
	VADDPS     Y10, Y2, Y2; \
	VCVTTPS2DQ Y2, Y2; \
	VPSLLD     $bit, Y2, Y2; \
	VPOR       Y2, Y0, Y0

// func narrowAVX2(dst []uint32, planes *[4][]float32, scales *[4]float32)
TEXT ·narrowAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         planes+24(FP), SI
	MOVQ         (SI), R8
	MOVQ         24(SI), R9
	MOVQ         48(SI), R10
	MOVQ         72(SI), R11
	MOVQ         scales+32(FP), SI
	VBROADCASTSS (SI), Y4
	VBROADCASTSS 4(SI), Y5
	VBROADCASTSS 8(SI), Y6
	VBROADCASTSS 12(SI), Y7
	VXORPS       Y8, Y8, Y8
	CONSTANT(0x3f800000, X9, Y9)   // 1
	CONSTANT(0x3f000000, X10, Y10) // 1/2
	XORQ         AX, AX
	SUBQ         $8, CX

block:
	VMOVUPS (R11)(AX*4), Y1
	VMAXPS  Y8, Y1, Y1
	VMINPS  Y9, Y1, Y1
	VPXOR   Y0, Y0, Y0
	CHANNEL(R8, Y4, 0)
	CHANNEL(R9, Y5, 8)
	CHANNEL(R10, Y6, 16)
	CHANNEL(R11, Y7, 24)
	VMOVDQU Y0, (DI)(AX*4)
	NEXT(block)
	VZEROUPPER
	RET

// func recodeAVX2(dst, src, alphas []float32, t *table, steps float32)
TEXT ·recodeAVX2(SB), NOSPLIT, $0-84
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	MOVQ         alphas_base+48(FP), DX
	MOVQ         t+72(FP), R8
	VBROADCASTSS steps+80(FP), Y10
	VXORPS       Y8, Y8, Y8
	CONSTANT(0x3f800000, X9, Y9) // 1
	VPCMPEQD     Y11, Y11, Y11   // the latest indices, whose entries Y4 and Y5 hold
	XORQ         AX, AX
	SUBQ         $8, CX

block:
	VMOVUPS    (SI)(AX*4), Y0
	VMOVUPS    (DX)(AX*4), Y1
	VDIVPS     Y1, Y0, Y0
	VMAXPS     Y8, Y0, Y0
	VMINPS     Y9, Y0, Y0
	VMULPS     Y10, Y0, Y0
	VCVTTPS2DQ Y0, Y2
	VPXOR      Y2, Y11, Y3
	VPTEST     Y3, Y3
	JEQ        gathered
	VMOVDQA    Y2, Y11
	VPCMPEQD   Y3, Y3, Y3
	VGATHERDPS Y3, (R8)(Y2*4), Y4
	VPCMPEQD   Y3, Y3, Y3
	VGATHERDPS Y3, 4(R8)(Y2*4), Y5
	VSUBPS     Y4, Y5, Y5

gathered:
	VCVTDQ2PS Y2, Y2
	VSUBPS    Y2, Y0, Y0
	VMULPS    Y5, Y0, Y0
	VADDPS    Y4, Y0, Y0
	VMULPS    Y1, Y0, Y0
	VMOVUPS   Y0, (DI)(AX*4)
	NEXT(block)
	VZEROUPPER
	RET
