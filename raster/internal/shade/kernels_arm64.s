//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Instructions that the assembler lacks, by register number, in Go's operand order.
// All but the last work on two float64s. Products and sums stay separate, in the
// order of the Go twins.
#define FADD(m, n, d) WORD $(0x4e60d400 | m<<16 | n<<5 | d)
#define FSUB(m, n, d) WORD $(0x4ee0d400 | m<<16 | n<<5 | d)
#define FMUL(m, n, d) WORD $(0x6e60dc00 | m<<16 | n<<5 | d)
#define FMAXNM(m, n, d) WORD $(0x4e60c400 | m<<16 | n<<5 | d)
#define FMIN(m, n, d) WORD $(0x4ee0f400 | m<<16 | n<<5 | d)
#define FABS(n, d) WORD $(0x4ee0f800 | n<<5 | d)
#define FSQRT(n, d) WORD $(0x6ee1f800 | n<<5 | d)
#define FRINTM(n, d) WORD $(0x4e619800 | n<<5 | d)
#define FCVTZS(n, d) WORD $(0x4ee1b800 | n<<5 | d)
#define SQRDMULH(m, n, d) WORD $(0x6e60b400 | m<<16 | n<<5 | d)

#define ONE $0x3ff0000000000000
#define TWO $0x4000000000000000

#define SPLAT(value, v) \
	MOVD value, R9 \
	VDUP R9, v.D2

// START puts the x of two pixels in V16, their step in V17, and u in V18 and V19.
#define START \
	MOVD t_base+0(FP), R0         \
	MOVD t_len+8(FP), R2          \
	MOVD l+24(FP), R3             \
	SPLAT(ONE, V0)                \
	VMOV ZR, V0.D[0]              \
	SPLAT(line_x(R3), V16)        \
	FADD(0, 16, 16)               \
	SPLAT(TWO, V17)               \
	SPLAT(line_uPerX(R3), V18)    \
	SPLAT(line_u(R3), V19)

// func linear(t []float64, l *line)
TEXT ·linear(SB), NOSPLIT, $0-32
	START
	B next

two:
	FMUL(18, 16, 0)
	FADD(19, 0, 0)
	VST1.P [V0.D2], 16(R0)
	FADD(17, 16, 16)

next:
	SUBS $2, R2
	BGE  two
	RET

// func radial(t []float64, l *line, c *cone)
TEXT ·radial(SB), NOSPLIT, $0-40
	START
	MOVD c+32(FP), R4
	SPLAT(line_vPerX(R3), V20)
	SPLAT(line_v(R3), V21)
	SPLAT(cone_shift(R4), V22)
	SPLAT(cone_r0Growth(R4), V23)
	SPLAT(cone_r0Squared(R4), V24)
	SPLAT(cone_a(R4), V25)
	SPLAT(cone_perA(R4), V26)
	SPLAT(cone_root(R4), V27)
	B    next

two:
	FMUL(18, 16, 0)
	FADD(19, 0, 0) // u
	FMUL(20, 16, 1)
	FADD(21, 1, 1) // v
	FMUL(22, 0, 2)
	FADD(23, 2, 2) // b
	FMUL(0, 0, 0)
	FMUL(1, 1, 1)
	FADD(1, 0, 0)
	FSUB(24, 0, 0) // c
	FMUL(25, 0, 0)
	FMUL(2, 2, 1)
	FSUB(0, 1, 0)  // the discriminant
	FABS(0, 0)
	FSQRT(0, 0)
	FMUL(27, 0, 0)
	FADD(2, 0, 0)
	FMUL(26, 0, 0)
	VST1.P [V0.D2], 16(R0)
	FADD(17, 16, 16)

next:
	SUBS $2, R2
	BGE  two
	RET

// func lookUpNEON(dst []uint32, t []float64, colors []uint32, f *fold)
TEXT ·lookUpNEON(SB), NOSPLIT, $0-80
	MOVD dst_base+0(FP), R0
	MOVD t_base+24(FP), R1
	MOVD t_len+32(FP), R2
	MOVD colors_base+48(FP), R3
	MOVD f+72(FP), R4
	SPLAT(fold_perPeriod(R4), V16)
	SPLAT(fold_bias(R4), V17)
	SPLAT(fold_period(R4), V18)
	SPLAT(fold_mask(R4), V19)
	SPLAT(fold_entries(R4), V20)
	SPLAT(fold_last(R4), V21)
	SPLAT(ONE, V22)
	SPLAT($0, V23)
	B    next

two:
	VLD1.P 16(R1), [V0.D2]
	FMUL(16, 0, 1)
	FADD(17, 1, 1)
	FRINTM(1, 1)
	FMUL(18, 1, 1)
	FSUB(1, 0, 0)
	VAND   V19.B16, V0.B16, V0.B16
	FMUL(20, 0, 0)
	FADD(22, 0, 0)
	FMAXNM(23, 0, 0) // NaN becomes zero
	FMIN(21, 0, 0)
	FCVTZS(0, 0)
	VMOV   V0.D[0], R5
	VMOV   V0.D[1], R6
	MOVWU  (R3)(R5<<2), R5
	MOVWU  (R3)(R6<<2), R6
	STPW.P (R5, R6), 8(R0)

next:
	SUBS $2, R2
	BGE  two
	RET

#define AXIS(at, step, period, last, fraction) \
	LDP  axis_at(R9), (at, step)       \
	LDP  axis_period(R9), (period, last) \
	MOVD axis_fraction(R9), fraction

// NEXT is axis.next, with the weight in every lane of a vector.
#define NEXT(at, step, period, last, fraction, index, weight) \
	CMP  last, at                \
	CSEL GT, last, at, index     \
	BIC  index->63, index, index \
	ADD  step, at                \
	SUBS period, at, R9          \
	CSEL GE, R9, at, at          \
	AND  index>>17, fraction, R9 \
	VDUP R9, weight.H8           \
	LSR  $32, index

// func sample(dst, texture []uint32, stride int, across, down *axis)
TEXT ·sample(SB), NOSPLIT, $0-72
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R2
	MOVD texture_base+24(FP), R1
	MOVD stride+48(FP), R3
	ADD  R3<<2, R1, R15
	MOVD across+56(FP), R9
	AXIS(R4, R5, R6, R7, R8)
	MOVD down+64(FP), R9
	AXIS(R10, R11, R12, R13, R14)
	B    next

one:
	NEXT(R4, R5, R6, R7, R8, R19, V4)
	NEXT(R10, R11, R12, R13, R14, R20, V5)
	MADD    R3, R19, R20, R19
	LSL     $2, R19
	FMOVD   (R1)(R19), F0
	FMOVD   (R15)(R19), F1
	VUXTL   V0.B8, V0.H8
	VUXTL   V1.B8, V1.H8
	VSUB    V0.H8, V1.H8, V1.H8
	SQRDMULH(5, 1, 1)
	VADD    V1.H8, V0.H8, V0.H8
	VDUP    V0.D[1], V1.D2
	VSUB    V0.H8, V1.H8, V1.H8
	SQRDMULH(4, 1, 1)
	VADD    V1.H8, V0.H8, V0.H8
	VUZP1   V0.B16, V0.B16, V0.B16
	FMOVS.P F0, 4(R0)

next:
	SUBS $1, R2
	BGE  one
	RET
