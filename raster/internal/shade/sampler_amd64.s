//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// An axis is held as the coordinates of four pixels, which step four at a time.

// ADVANCE adds a step, and takes the period away if the sum is not less than it.
#define ADVANCE(at, step, period, scratch) \
	VPADDQ   step, at, at             \
	VPCMPGTQ at, period, scratch      \
	VPANDN   period, scratch, scratch \
	VPSUBQ   scratch, at, at

// START loads an axis. Each round steps the later lanes once more.
#define START(axis, at, step, period, last, fraction) \
	VPBROADCASTQ axis_at(axis), at             \
	VPBROADCASTQ axis_step(axis), step         \
	VPBROADCASTQ axis_period(axis), period     \
	VPBROADCASTQ axis_last(axis), last         \
	VPBROADCASTQ axis_fraction(axis), fraction \
	VPBLENDD     $0x33, Y15, step, Y0          \
	ADVANCE(at, Y0, period, Y1)                \
	ADVANCE(step, step, period, Y1)            \
	VPBLENDD     $0x0f, Y15, step, Y0          \
	ADVANCE(at, Y0, period, Y1)                \
	ADVANCE(step, step, period, Y1)

// NEXT leaves four indices in index, and their weights in every lane of weight.
#define NEXT(at, step, period, last, fraction, index, weight) \
	VPCMPGTQ  Y15, at, weight             \
	VPAND     weight, at, index           \
	VPCMPGTQ  last, index, weight         \
	VBLENDVPD weight, last, index, index  \
	ADVANCE(at, step, period, weight)     \
	VPSRLQ    $17, index, weight          \
	VPAND     fraction, weight, weight    \
	VPSHUFB   lowLane<>(SB), weight, weight \
	VPSRLQ    $32, index, index

// LOAD fetches the pairs of pixels at the four offsets in R8 to R11.
#define LOAD(base, x, y) \
	VMOVQ        (base)(R8*4), x   \
	VPINSRQ      $1, (base)(R9*4), x, x \
	VPBROADCASTQ (base)(R10*4), Y4 \
	VPBLENDD     $0x30, Y4, y, y   \
	VPBROADCASTQ (base)(R11*4), Y4 \
	VPBLENDD     $0xc0, Y4, y, y

// MIX moves the channels of from towards those of to, which it overwrites.
#define MIX(from, to, weight) \
	VPSUBW    from, to, to   \
	VPMULHRSW weight, to, to \
	VPADDW    to, from, from

DATA lowLane<>+0(SB)/8, $0x0100010001000100
DATA lowLane<>+8(SB)/8, $0x0908090809080908
DATA lowLane<>+16(SB)/8, $0x0100010001000100
DATA lowLane<>+24(SB)/8, $0x0908090809080908
GLOBL lowLane<>(SB), RODATA|NOPTR, $32

DATA evenBytes<>+0(SB)/8, $0x00ff00ff00ff00ff
DATA evenBytes<>+8(SB)/8, $0x00ff00ff00ff00ff
DATA evenBytes<>+16(SB)/8, $0x00ff00ff00ff00ff
DATA evenBytes<>+24(SB)/8, $0x00ff00ff00ff00ff
GLOBL evenBytes<>(SB), RODATA|NOPTR, $32

// func sampleAVX2(dst, texture []uint32, stride int, across, down *axis)
TEXT ·sampleAVX2(SB), NOSPLIT, $128-72
	MOVQ    dst_base+0(FP), DI
	MOVQ    dst_len+8(FP), CX
	MOVQ    texture_base+24(FP), SI
	MOVQ    stride+48(FP), AX
	LEAQ    (SI)(AX*4), DX
	VMOVQ   AX, X0
	VPBROADCASTQ X0, Y0
	VMOVDQU Y0, 0(SP)
	VPXOR   Y15, Y15, Y15
	MOVQ    across+56(FP), AX
	START(AX, Y14, Y13, Y12, Y11, Y2)
	VMOVDQU Y2, 32(SP)
	MOVQ    down+64(FP), AX
	START(AX, Y10, Y9, Y8, Y7, Y2)
	VMOVDQU Y2, 64(SP)
	JMP     next

four:
	NEXT(Y14, Y13, Y12, Y11, 32(SP), Y0, Y5)
	NEXT(Y10, Y9, Y8, Y7, 64(SP), Y1, Y6)
	VPMULUDQ 0(SP), Y1, Y1
	VPADDQ   Y1, Y0, Y0
	VMOVDQU  Y0, 96(SP)
	MOVQ     96(SP), R8
	MOVQ     104(SP), R9
	MOVQ     112(SP), R10
	MOVQ     120(SP), R11
	LOAD(SI, X0, Y0)
	LOAD(DX, X1, Y1)
	VPSRLW   $8, Y0, Y2
	VPSRLW   $8, Y1, Y3
	VPAND    evenBytes<>(SB), Y0, Y0
	VPAND    evenBytes<>(SB), Y1, Y1
	MIX(Y0, Y1, Y6)
	MIX(Y2, Y3, Y6)

	// Gather the left pixels' even and odd bytes in Y1, and the right ones' in Y3.
	VPSLLQ       $32, Y2, Y1
	VPBLENDD     $0x55, Y0, Y1, Y1
	VPSRLQ       $32, Y0, Y3
	VPBLENDD     $0xaa, Y2, Y3, Y3
	MIX(Y1, Y3, Y5)
	VPSRLQ       $24, Y1, Y0
	VPOR         Y1, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VSHUFPS      $0x88, X1, X0, X0
	VMOVDQU      X0, (DI)
	ADDQ         $16, DI

next:
	SUBQ $4, CX
	JGE  four
	VZEROUPPER
	RET
