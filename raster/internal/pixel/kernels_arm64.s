//go:build !purego

#include "textflag.h"

// As on amd64, the even and the odd bytes of the pixels are worked on in 16-bit
// lanes. V16 holds 0x00ff in each.

// Instructions that the assembler lacks, by register number, in Go's operand order.
#define SQRDMULH(m, n, d) WORD $(0x6e60b400 | m<<16 | n<<5 | d) // the rounded product with a weight
#define MUL(m, n, d) WORD $(0x4e609c00 | m<<16 | n<<5 | d)

#define START \
	MOVD dst_base+0(FP), R0 \
	MOVD dst_len+8(FP), R2  \
	MOVD $0xff, R4          \
	VDUP R4, V16.H8

#define SPLIT(even, odd) \
	VAND  V16.B16, V0.B16, even.B16 \
	VUSHR $8, V0.H8, odd.H8

// SOURCE loads four pixels into V3 and V4, and their weights into V5.
#define SOURCE \
	VLD1.P 8(R3), [V5.H4]      \
	VZIP1  V5.H8, V5.H8, V5.H8 \
	VLD1.P 16(R1), [V0.S4]     \
	SPLIT(V3, V4)

// MIX moves four pixels of dst towards V3 and V4 by V5.
#define MIX \
	VLD1   (R0), [V0.S4]       \
	SPLIT(V1, V2)              \
	VSUB   V1.H8, V3.H8, V1.H8 \
	VSUB   V2.H8, V4.H8, V2.H8 \
	SQRDMULH(5, 1, 1)          \
	SQRDMULH(5, 2, 2)          \
	VADD   V1.H8, V0.H8, V0.H8 \
	VSHL   $8, V2.H8, V2.H8    \
	VADD   V2.H8, V0.H8, V0.H8 \
	VST1.P [V0.S4], 16(R0)

// DIVIDE divides by 255, rounding to the nearest. V17 holds 128.
#define DIVIDE(v) \
	VADD  V17.H8, v.H8, v.H8 \
	VUSHR $8, v.H8, V6.H8    \
	VADD  V6.H8, v.H8, v.H8  \
	VUSHR $8, v.H8, v.H8

// func tintNEON(dst []uint32, to, weight uint32)
TEXT ·tintNEON(SB), NOSPLIT, $0-32
	START
	MOVWU to+24(FP), R4
	VDUP  R4, V0.S4
	SPLIT(V3, V4)
	MOVWU weight+28(FP), R4
	VDUP  R4, V5.H8
	B     next

four:
	MIX

next:
	SUBS $4, R2
	BGE  four
	RET

// func lerpNEON(dst, src []uint32, mask []uint16)
TEXT ·lerpNEON(SB), NOSPLIT, $0-72
	START
	MOVD src_base+24(FP), R1
	MOVD mask_base+48(FP), R3
	B    next

four:
	SOURCE
	MIX

next:
	SUBS $4, R2
	BGE  four
	RET

// func overNEON(dst, src []uint32, mask []uint16)
TEXT ·overNEON(SB), NOSPLIT, $0-72
	START
	MOVD src_base+24(FP), R1
	MOVD mask_base+48(FP), R3
	MOVD $128, R4
	VDUP R4, V17.H8
	B    next

four:
	SOURCE
	SQRDMULH(5, 3, 3)
	SQRDMULH(5, 4, 4)
	VEOR   V16.B16, V4.B16, V5.B16
	VTRN2  V5.H8, V5.H8, V5.H8     // 255 - alpha
	VLD1   (R0), [V0.S4]
	SPLIT(V1, V2)
	MUL(5, 1, 1)
	MUL(5, 2, 2)
	DIVIDE(V1)
	DIVIDE(V2)
	VADD   V3.H8, V1.H8, V1.H8
	VADD   V4.H8, V2.H8, V2.H8
	VSLI   $8, V2.H8, V1.H8
	VST1.P [V1.S4], 16(R0)

next:
	SUBS $4, R2
	BGE  four
	RET
