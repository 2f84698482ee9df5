//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// FIX rounds the coordinates in v into X0. One out of range becomes -farthest.
#define FIX(v, scratch, scale, far, nearest, abs, convert) \
	VMULPD    scale, v, v                  \
	VANDPD    abs, v, scratch              \
	VCMPPD    $0x11, far, scratch, scratch \
	VBLENDVPD scratch, v, nearest, v       \
	convert   v, X0

#define SPLAT(bits, x, y) \
	MOVQ         $bits, AX \
	VMOVQ        AX, x     \
	VPBROADCASTQ x, y

// func roundAVX2(dst []Point, src []path.Point) (low, high Point)
TEXT ·roundAVX2(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), CX
	SPLAT(0x4070000000000000, X6, Y6) // 256
	SPLAT(0x41d0000000000000, X7, Y7) // farthest
	SPLAT(0xc1d0000000000000, X8, Y8) // -farthest
	SPLAT(0x7fffffffffffffff, X9, Y9)
	VCVTPD2DQY Y7, X4
	VCVTPD2DQY Y8, X5
	JMP  next

pair:
	VMOVUPD (SI), Y0
	FIX(Y0, Y1, Y6, Y7, Y8, Y9, VCVTPD2DQY)
	VMOVDQU X0, (DI)
	VPMINSD X0, X4, X4
	VPMAXSD X0, X5, X5
	ADDQ    $32, SI
	ADDQ    $16, DI

next:
	SUBQ    $2, CX
	JGE     pair
	VPSHUFD $0x4e, X4, X0
	VPMINSD X0, X4, X4
	VPSHUFD $0x4e, X5, X0
	VPMAXSD X0, X5, X5
	TESTQ   $1, CX
	JEQ     done
	VMOVUPD (SI), X0
	FIX(X0, X1, X6, X7, X8, X9, VCVTPD2DQX)
	VMOVQ   X0, (DI)
	VPMINSD X0, X4, X4
	VPMAXSD X0, X5, X5

done:
	VMOVQ X4, AX
	MOVL  AX, low_X+48(FP)
	SHRQ  $32, AX
	MOVL  AX, low_Y+52(FP)
	VMOVQ X5, AX
	MOVL  AX, high_X+56(FP)
	SHRQ  $32, AX
	MOVL  AX, high_Y+60(FP)
	VZEROUPPER
	RET
