//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Instructions that the assembler lacks, by register number, in Go's operand order.
#define SQRDMULH(m, n, d) WORD $(0x6e60b400 | m<<16 | n<<5 | d) // 8H
#define SSHL(m, n, d) WORD $(0x4ea04400 | m<<16 | n<<5 | d) // 4S
#define ABS(n, d) WORD $(0x4ea0b800 | n<<5 | d) // 4S

// V0 is the running sum in every lane, V16 and V17 are zero, V18 is Full, and V19
// and V20 are the wrap and its negative. R1 points to the cells, and R2 counts them.
#define START \
	MOVD  sums_base+24(FP), R1      \
	MOVD  sums_len+32(FP), R2       \
	MOVW  sum+48(FP), R3            \
	VDUP  R3, V0.S4                 \
	VEOR  V16.B16, V16.B16, V16.B16 \
	VEOR  V17.B16, V17.B16, V17.B16 \
	MOVD  $const_Full, R3           \
	VDUP  R3, V18.S4                \
	MOVD  wrap+56(FP), R3           \
	VDUP  R3, V19.S4                \
	NEG   R3, R3                    \
	VDUP  R3, V20.S4

// RESOLVE clears four cells and leaves their coverage in V1.
#define RESOLVE \
	VLD2   (R1), [V1.S4, V2.S4]          \
	VST1.P [V16.S4, V17.S4], 32(R1)      \
	VEXT   $12, V1.B16, V16.B16, V3.B16  \
	VADD   V3.S4, V1.S4, V1.S4           \
	VEXT   $8, V1.B16, V16.B16, V3.B16   \
	VADD   V3.S4, V1.S4, V1.S4           \
	VADD   V0.S4, V1.S4, V1.S4           \
	VDUP   V1.S[3], V0.S4                \
	VSUB   V2.S4, V1.S4, V1.S4           \
	SSHL(19, 1, 1)                       \
	SSHL(20, 1, 1)                       \
	ABS(1, 1)                            \
	VUSHR  $1, V1.S4, V1.S4              \
	VUMIN  V18.S4, V1.S4, V1.S4

// func resolveSumsNEON(coverage []uint16, sums []cell, sum int32, wrap uint) int32
TEXT ·resolveSumsNEON(SB), NOSPLIT, $0-68
	MOVD coverage_base+0(FP), R0
	START
	B    next

four:
	RESOLVE
	VUZP1  V1.H8, V1.H8, V1.H8
	VST1.P [V1.H4], 8(R0)

next:
	SUBS $4, R2
	BGE  four
	VMOV V0.S[0], R3
	MOVW R3, ret+64(FP)
	RET

// func paintSumsNEON(pixels []uint32, sums []cell, sum int32, wrap uint, opaque, alpha uint32) int32
TEXT ·paintSumsNEON(SB), NOSPLIT, $0-76
	MOVD  pixels_base+0(FP), R0
	START
	MOVD  $0xff, R3
	VDUP  R3, V21.H8
	MOVWU opaque+64(FP), R3
	VDUP  R3, V22.S4
	VUSHR $8, V22.H8, V23.H8
	VAND  V21.B16, V22.B16, V22.B16
	MOVWU alpha+68(FP), R3
	VDUP  R3, V24.H8
	B     next

four:
	RESOLVE
	VTRN1  V1.H8, V1.H8, V1.H8
	SQRDMULH(24, 1, 1)
	VLD1   (R0), [V2.S4]
	VAND   V21.B16, V2.B16, V3.B16
	VUSHR  $8, V2.H8, V4.H8
	VSUB   V3.H8, V22.H8, V3.H8
	VSUB   V4.H8, V23.H8, V4.H8
	SQRDMULH(1, 3, 3)
	SQRDMULH(1, 4, 4)
	VADD   V3.H8, V2.H8, V2.H8
	VSHL   $8, V4.H8, V4.H8
	VADD   V4.H8, V2.H8, V2.H8
	VST1.P [V2.S4], 16(R0)

next:
	SUBS $4, R2
	BGE  four
	VMOV V0.S[0], R3
	MOVW R3, ret+72(FP)
	RET
