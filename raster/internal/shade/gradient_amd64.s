//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Products and sums are separate instructions, in the order of the Go twins.

DATA counts<>+0(SB)/8, $0.0
DATA counts<>+8(SB)/8, $1.0
DATA counts<>+16(SB)/8, $2.0
DATA counts<>+24(SB)/8, $3.0
DATA counts<>+32(SB)/8, $4.0
GLOBL counts<>(SB), RODATA|NOPTR, $40

// START puts the x of four pixels in Y15, their step in Y14, and u in Y13 and Y12.
#define START(l) \
	VBROADCASTSD line_x(l), Y15         \
	VADDPD       counts<>(SB), Y15, Y15 \
	VBROADCASTSD counts<>+32(SB), Y14   \
	VBROADCASTSD line_uPerX(l), Y13     \
	VBROADCASTSD line_u(l), Y12

// func linearAVX2(t []float64, l *line)
TEXT ·linearAVX2(SB), NOSPLIT, $0-32
	MOVQ t_base+0(FP), DI
	MOVQ t_len+8(FP), CX
	MOVQ l+24(FP), AX
	START(AX)
	JMP  next

four:
	VMULPD  Y13, Y15, Y0
	VADDPD  Y12, Y0, Y0
	VMOVUPD Y0, (DI)
	VADDPD  Y14, Y15, Y15
	ADDQ    $32, DI

next:
	SUBQ $4, CX
	JGE  four
	VZEROUPPER
	RET

// func radialAVX2(t []float64, l *line, c *cone)
TEXT ·radialAVX2(SB), NOSPLIT, $0-40
	MOVQ         t_base+0(FP), DI
	MOVQ         t_len+8(FP), CX
	MOVQ         l+24(FP), AX
	MOVQ         c+32(FP), BX
	START(AX)
	VBROADCASTSD line_vPerX(AX), Y11
	VBROADCASTSD line_v(AX), Y10
	VBROADCASTSD cone_shift(BX), Y9
	VBROADCASTSD cone_r0Growth(BX), Y8
	VBROADCASTSD cone_r0Squared(BX), Y7
	VBROADCASTSD cone_a(BX), Y6
	VBROADCASTSD cone_perA(BX), Y5
	VBROADCASTSD cone_root(BX), Y4
	VPCMPEQQ     Y3, Y3, Y3
	VPSRLQ       $1, Y3, Y3
	JMP          next

four:
	VMULPD  Y13, Y15, Y0
	VADDPD  Y12, Y0, Y0  // u
	VMULPD  Y11, Y15, Y1
	VADDPD  Y10, Y1, Y1  // v
	VMULPD  Y9, Y0, Y2
	VADDPD  Y8, Y2, Y2   // b
	VMULPD  Y0, Y0, Y0
	VMULPD  Y1, Y1, Y1
	VADDPD  Y1, Y0, Y0
	VSUBPD  Y7, Y0, Y0   // c
	VMULPD  Y6, Y0, Y0
	VMULPD  Y2, Y2, Y1
	VSUBPD  Y0, Y1, Y0   // the discriminant
	VANDPD  Y3, Y0, Y0
	VSQRTPD Y0, Y0
	VMULPD  Y4, Y0, Y0
	VADDPD  Y2, Y0, Y0
	VMULPD  Y5, Y0, Y0
	VMOVUPD Y0, (DI)
	VADDPD  Y14, Y15, Y15
	ADDQ    $32, DI

next:
	SUBQ $4, CX
	JGE  four
	VZEROUPPER
	RET

// FETCH stores the colours for the two indices in AX. It is faster than a gather.
#define FETCH(offset) \
	MOVL AX, BX           \
	SHRQ $32, AX          \
	MOVL (DX)(BX*4), BX   \
	MOVL (DX)(AX*4), AX   \
	MOVL BX, offset(DI)   \
	MOVL AX, (offset+4)(DI)

// func lookUpAVX2(dst []uint32, t []float64, colors []uint32, f *fold)
TEXT ·lookUpAVX2(SB), NOSPLIT, $0-80
	MOVQ         dst_base+0(FP), DI
	MOVQ         t_base+24(FP), SI
	MOVQ         t_len+32(FP), CX
	MOVQ         colors_base+48(FP), DX
	MOVQ         f+72(FP), AX
	VBROADCASTSD fold_perPeriod(AX), Y15
	VBROADCASTSD fold_bias(AX), Y14
	VBROADCASTSD fold_period(AX), Y13
	VBROADCASTSD fold_mask(AX), Y12
	VBROADCASTSD fold_entries(AX), Y11
	VBROADCASTSD fold_last(AX), Y10
	VBROADCASTSD counts<>+8(SB), Y9
	VXORPD       Y8, Y8, Y8
	JMP          next

four:
	VMOVUPD     (SI), Y0
	VMULPD      Y15, Y0, Y1
	VADDPD      Y14, Y1, Y1
	VROUNDPD    $9, Y1, Y1 // down
	VMULPD      Y13, Y1, Y1
	VSUBPD      Y1, Y0, Y0
	VANDPD      Y12, Y0, Y0
	VMULPD      Y11, Y0, Y0
	VADDPD      Y9, Y0, Y0
	VMAXPD      Y8, Y0, Y0 // NaN becomes zero
	VMINPD      Y10, Y0, Y0
	VCVTTPD2DQY Y0, X0
	VMOVQ       X0, AX
	FETCH(0)
	VPEXTRQ     $1, X0, AX
	FETCH(8)
	ADDQ        $32, SI
	ADDQ        $16, DI

next:
	SUBQ $4, CX
	JGE  four
	VZEROUPPER
	RET
