//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// These follow the kernels in edges_amd64.s, four lanes at a time.

// Instructions that the assembler lacks, by register number, in Go's operand order, all 4S.
#define MUL(m, n, d) WORD $(0x4ea09c00 | m<<16 | n<<5 | d)
#define MLA(m, n, d) WORD $(0x4ea09400 | m<<16 | n<<5 | d)
#define SMAX(m, n, d) WORD $(0x4ea06400 | m<<16 | n<<5 | d)
#define SMIN(m, n, d) WORD $(0x4ea06c00 | m<<16 | n<<5 | d)
#define CMGT(m, n, d) WORD $(0x4ea03400 | m<<16 | n<<5 | d)
#define FADD(m, n, d) WORD $(0x4e20d400 | m<<16 | n<<5 | d)
#define FMUL(m, n, d) WORD $(0x6e20dc00 | m<<16 | n<<5 | d)
#define FDIV(m, n, d) WORD $(0x6e20fc00 | m<<16 | n<<5 | d)
#define SSHR(shift, n, d) WORD $(0x4f000400 | (64-shift)<<16 | n<<5 | d)
#define ABS(n, d) WORD $(0x4ea0b800 | n<<5 | d)
#define SCVTF(n, d) WORD $(0x4e21d800 | n<<5 | d)
#define FCVTZS(n, d) WORD $(0x4ea1b800 | n<<5 | d)

#define SPLAT(value, v) \
	MOVW value, R4 \
	VDUP R4, v.S4

// NEGATE negates the lanes of v that are set in mask.
#define NEGATE(mask, v) \
	VEOR mask.B16, v.B16, v.B16 \
	VSUB mask.S4, v.S4, v.S4

// PICK sets the lanes of v that are set in mask from a, and the others from b.
#define PICK(mask, a, b, v) \
	VMOV mask.B16, v.B16 \
	VBSL b.B16, a.B16, v.B16

// V16 and V17 hold the origin, V18 the stride, V19 one, V20 the mask of a fraction, V21 a
// half and V22 minus one.
//
// func prepareSIMD(b *edgeBatch, points *Point, n int)
TEXT ·prepareSIMD(SB), NOSPLIT, $0-24
	MOVD b+0(FP), R0
	MOVD points+8(FP), R1
	MOVD n+16(FP), R2
	ADD  $8, R1, R3
	SPLAT((edgeBatch_origin+Point_X)(R0), V16)
	SPLAT((edgeBatch_origin+Point_Y)(R0), V17)
	SPLAT(edgeBatch_stride(R0), V18)
	SPLAT($1, V19)
	SPLAT($(const_subPixels-1), V20)
	SPLAT($0x3f000000, V21)
	SPLAT($-1, V22)
	MOVD edgeBatch_count(R0), R4
	ADD  R4<<2, R0

four:
	VLD2.P 32(R1), [V0.S4, V1.S4]
	VLD2.P 32(R3), [V2.S4, V3.S4]
	VSUB   V0.S4, V2.S4, V2.S4 // dx
	VSUB   V1.S4, V3.S4, V3.S4 // dy
	VSUB   V16.S4, V0.S4, V0.S4
	VSUB   V17.S4, V1.S4, V1.S4
	SMIN(19, 3, 4)
	SMAX(22, 4, 4)
	FMOVQ  F4, edgeBatch_sign(R0)

	// Start from the left end. A level edge becomes one step without length.
	SSHR(31, 2, 5)
	VAND V5.B16, V2.B16, V6.B16
	VADD V6.S4, V0.S4, V0.S4
	VAND V5.B16, V3.B16, V6.B16
	VADD V6.S4, V1.S4, V1.S4
	NEGATE(V5, V3)
	MUL(4, 2, 2)
	ABS(2, 2)

	SSHR(31, 3, 4) // the mirror
	ABS(3, 3)
	NEGATE(V4, V1)
	SSHR(const_subShift, 1, 5)
	VEOR  V4.B16, V5.B16, V5.B16
	SSHR(const_subShift, 0, 6)
	MLA(18, 5, 6)
	FMOVQ F6, edgeBatch_at(R0)
	VEOR  V4.B16, V18.B16, V5.B16
	VSUB  V4.S4, V5.S4, V5.S4 // the row step

	CMGT(3, 2, 4) // u is x
	PICK(V4, V19, V5, V6)
	FMOVQ F6, edgeBatch_uStep(R0)
	PICK(V4, V5, V19, V6)
	FMOVQ F6, edgeBatch_vStep(R0)
	PICK(V4, V0, V1, V5)
	PICK(V4, V1, V0, V6)
	VAND  V20.B16, V5.B16, V5.B16
	FMOVQ F5, edgeBatch_u(R0)
	VAND  V20.B16, V6.B16, V6.B16
	VSHL  $const_toFine, V6.S4, V6.S4
	SCVTF(6, 6)
	FADD(21, 6, 6)
	FMOVQ F6, edgeBatch_v(R0)

	SMAX(2, 3, 0) // du
	SMIN(2, 3, 1) // dv
	FMOVQ F0, edgeBatch_length(R0)
	SMAX(19, 0, 0)
	VADD  V0.S4, V5.S4, V5.S4
	VADD  V20.S4, V5.S4, V5.S4
	VUSHR $const_subShift, V5.S4, V5.S4
	FMOVQ F5, edgeBatch_first(R0)
	SCVTF(0, 0)
	VSHL  $const_toFine, V1.S4, V2.S4
	SCVTF(2, 2)
	FDIV(0, 2, 2)
	FMOVQ F2, edgeBatch_slope(R0)
	SMAX(19, 1, 1)
	SCVTF(1, 1)
	FDIV(1, 0, 0)
	FMOVQ F0, edgeBatch_run(R0)

	ADD  $16, R0
	SUBS $4, R2
	BGT  four
	RET

// FIELD gives each step the field of its edge. V13 says which bytes those are.
#define FIELD(field, v) \
	FMOVQ field(R0), F15 \
	VTBL  V13.B16, [V15.B16], v.B16

// PIECES is the function piece of V0 and V1, times the sign in V12, for steps 0 and 1 in low
// and the others in high. A negative height takes one from the area.
#define PIECES(low, high) \
	MUL(0, 1, 1)                                                    \
	VUSHR $(2*const_fineShift+1-const_cellShift), V1.S4, V1.S4      \
	VSHL  $(const_cellShift-const_fineShift), V0.S4, V0.S4          \
	MUL(12, 0, 0)                                                   \
	SSHR(31, 0, 15)                                                 \
	MLA(12, 1, 15)                                                  \
	VZIP1 V15.S4, V0.S4, low.S4                                     \
	VZIP2 V15.S4, V0.S4, high.S4

// ADD_PIECE adds a piece to a cell, and leaves the cell's index in a register.
#define ADD_PIECE(index, piece, r) \
	VMOV index, r         \
	VMOV piece, R4        \
	MOVD (R1)(r<<3), R5   \
	ADD  R4, R5           \
	MOVD R5, (R1)(r<<3)

#define MARK(r) \
	LSR  $3, r \
	MOVB R11, (R3)(r)

// R0 points into the batch at the edge of the first lane, and R8 at the lanes' ends, which
// stop at R9. V16 holds the positions, V17 zero and V18 one.
//
// func walkSIMD(b *edgeBatch, sums *cell, marks *byte, dense bool)
TEXT ·walkSIMD(SB), NOSPLIT, $0-25
	MOVD  b+0(FP), R0
	MOVD  sums+8(FP), R1
	MOVD  marks+16(FP), R3
	MOVBU dense+24(FP), R12
	MOVD  edgeBatch_ends(R0), R8
	MOVD  edgeBatch_count(R0), R2

	// Lay the steps end to end.
	ADD  $edgeBatch_first, R0, R5
	MOVD ZR, R9
	MOVD $1, R11
	SUB  $1, R8, R6

position:
	MOVWU  (R5), R4
	MOVW.P R9, 4(R5)
	ADD    R4, R9
	MOVB   R11, (R6)(R9)
	SUBS   $1, R2
	BGT    position

	ADD   R8, R9
	MOVW  $0x04040404, R10
	MOVD  $0xff, R11
	VMOVQ $0x0000000100000000, $0x0000000300000002, V16
	SPLAT($0, V17)
	SPLAT($1, V18)
	SPLAT($4, V19)
	SPLAT($const_subPixels, V20)
	SPLAT($(const_finePixels-1), V21)
	SPLAT($const_finePixels, V22)
	SPLAT($0x03020100, V23)

steps:
	// Times 0x04040404, each byte is the offset of the edge after those that have ended so
	// far. Shifting by a byte leaves out a lane's own end.
	MOVWU  (R8), R2
	MOVW.P ZR, 4(R8)
	MULW   R10, R2
	LSLW   $8, R2, R4
	VDUP   R4, V13.S4
	VZIP1  V13.B16, V13.B16, V13.B16
	VZIP1  V13.B16, V13.B16, V13.B16
	VADD   V23.B16, V13.B16, V13.B16

	FIELD(edgeBatch_first, V0)
	VSUB V0.S4, V16.S4, V0.S4 // the number of the step within its edge
	VADD V19.S4, V16.S4, V16.S4
	FIELD(edgeBatch_uStep, V1)
	FIELD(edgeBatch_at, V10)
	MLA(0, 1, 10)

	VSHL $const_subShift, V0.S4, V0.S4
	FIELD(edgeBatch_u, V1)
	VSUB V1.S4, V0.S4, V0.S4 // from the edge's start to the cell's
	SMAX(17, 0, 1)           // done
	VADD V20.S4, V0.S4, V2.S4
	FIELD(edgeBatch_length, V3)
	SMIN(3, 2, 2)            // end

	FIELD(edgeBatch_slope, V5)
	FIELD(edgeBatch_v, V6)
	SCVTF(1, 3)
	SCVTF(2, 4)
	FMUL(5, 3, 3)
	FMUL(5, 4, 4)
	FADD(6, 3, 3)
	FADD(6, 4, 4)
	FCVTZS(3, 3) // from
	FCVTZS(4, 4) // to

	VSUB V0.S4, V1.S4, V1.S4
	VSUB V0.S4, V2.S4, V2.S4
	VSHL $const_toFine, V1.S4, V1.S4 // where u starts in the cell
	VSHL $const_toFine, V2.S4, V2.S4 // and ends
	VSUB V1.S4, V2.S4, V14.S4

	FIELD(edgeBatch_vStep, V9)
	VUSHR $const_fineShift, V3.S4, V5.S4
	MLA(9, 5, 10) // the first cells

	VSUB   V3.S4, V4.S4, V4.S4
	VAND   V21.B16, V3.B16, V3.B16 // where v starts in the cell
	VADD   V3.S4, V4.S4, V4.S4
	SMIN(22, 4, 5)                 // and ends
	VSUB   V5.S4, V4.S4, V4.S4     // the spill along v
	VCMTST V4.S4, V4.S4, V6.S4
	VAND   V9.B16, V6.B16, V6.B16
	VADD   V6.S4, V10.S4, V11.S4   // the second cells
	FIELD(edgeBatch_run, V7)
	SCVTF(4, 6)
	FMUL(7, 6, 6)
	FCVTZS(6, 6)
	SMIN(14, 6, 6)                 // the spill along u
	VSUB   V6.S4, V2.S4, V7.S4     // where u leaves the first cell

	VCMEQ V18.S4, V9.S4, V9.S4 // v is x
	FIELD(edgeBatch_sign, V12)
	VSUB  V6.S4, V14.S4, V14.S4
	VSUB  V3.S4, V5.S4, V0.S4
	VBIT  V9.B16, V14.B16, V0.B16
	VADD  V7.S4, V1.S4, V1.S4
	VADD  V5.S4, V3.S4, V3.S4
	VBIT  V9.B16, V3.B16, V1.B16
	PIECES(V24, V25)
	PICK(V9, V6, V4, V0)
	VADD  V7.S4, V2.S4, V1.S4
	VBIT  V9.B16, V4.B16, V1.B16
	PIECES(V26, V27)

	ADD  R2>>24, R0
	ADD_PIECE(V10.S[0], V24.D[0], R6)
	ADD_PIECE(V11.S[0], V26.D[0], R7)
	ADD_PIECE(V10.S[1], V24.D[1], R13)
	ADD_PIECE(V11.S[1], V26.D[1], R14)
	ADD_PIECE(V10.S[2], V25.D[0], R15)
	ADD_PIECE(V11.S[2], V27.D[0], R19)
	ADD_PIECE(V10.S[3], V25.D[1], R20)
	ADD_PIECE(V11.S[3], V27.D[1], R21)
	CBNZ R12, next
	MARK(R6)
	MARK(R7)
	MARK(R13)
	MARK(R14)
	MARK(R15)
	MARK(R19)
	MARK(R20)
	MARK(R21)

next:
	CMP R9, R8
	BLO steps
	RET

// Instructions for pairs of float64.
#define FMUL2(m, n, d) WORD $(0x6e60dc00 | m<<16 | n<<5 | d)
#define FACGT2(m, n, d) WORD $(0x6ee0ec00 | m<<16 | n<<5 | d) // |n| > |m|
#define FCVTNS2(n, d) WORD $(0x4e61a800 | n<<5 | d) // to the nearest, or the even

// func roundNEON(dst []Point, src []path.Point) (low, high Point)
TEXT ·roundNEON(SB), NOSPLIT, $0-64
	MOVD dst_base+0(FP), R0
	MOVD src_base+24(FP), R1
	MOVD src_len+32(FP), R2
	MOVD $0x4070000000000000, R4 // 256
	VDUP R4, V16.D2
	MOVD $0xc1d0000000000000, R4 // -farthest
	VDUP R4, V17.D2
	SPLAT($const_farthest, V2)
	SPLAT($-const_farthest, V3)
	B    next

point:
	VLD1.P 16(R1), [V0.D2]
	FMUL2(16, 0, 0)
	FACGT2(0, 17, 1)
	VBSL   V17.B16, V0.B16, V1.B16
	FCVTNS2(1, 1)
	VUZP1  V1.S4, V1.S4, V1.S4
	VST1.P [V1.S2], 8(R0)
	SMIN(1, 2, 2)
	SMAX(1, 3, 3)

next:
	SUBS $1, R2
	BGE  point
	VMOV V2.S[0], R4
	MOVW R4, low_X+48(FP)
	VMOV V2.S[1], R4
	MOVW R4, low_Y+52(FP)
	VMOV V3.S[0], R4
	MOVW R4, high_X+56(FP)
	VMOV V3.S[1], R4
	MOVW R4, high_Y+60(FP)
	RET
