//go:build !purego

#include "textflag.h"

// These follow the kernels for amd64, 16 bytes at a time.

// Instructions that the assembler lacks, by register number, in Go's operand order.
#define UQSUB(m, n, d) WORD $(0x6e202c00 | m<<16 | n<<5 | d) // 16B
#define MLA(m, n, d) WORD $(0x4ea09400 | m<<16 | n<<5 | d) // the rest are 4S
#define FDIV(m, n, d) WORD $(0x6e20fc00 | m<<16 | n<<5 | d)
#define SCVTF(n, d) WORD $(0x4e21d800 | n<<5 | d)
#define FCVTZS(n, d) WORD $(0x4ea1b800 | n<<5 | d)

// EVERY leaves in R4 the bits that all four pixels of v have.
#define EVERY(v) \
	VMOV v.D[0], R4 \
	VMOV v.D[1], R5 \
	AND  R5, R4     \
	AND  R4>>32, R4

// BITS turns the four bytes of R4, each full or zero, into four bits, eight times over.
#define BITS \
	MOVW $0x08040201, R5 \
	ANDW R5, R4          \
	MOVW $0x01010101, R5 \
	MULW R5, R4          \
	LSRW $24, R4         \
	MOVW $0x11111111, R5 \
	MULW R5, R4

// func surveySIMD(row *byte, size int) (fullBytes, equalBytes uint32)
TEXT ·surveySIMD(SB), NOSPLIT, $0-24
	MOVD  row+0(FP), R1
	MOVD  size+8(FP), R2
	VMOVI $0xff, V0.B16 // the bits set in every vector
	VMOVI $0xff, V1.B16 // bytes that always equal the next one up
	VMOVI $0xff, V4.B16

loop:
	VLD1.P 16(R1), [V2.B16]
	VUSHR  $8, V2.S4, V3.S4
	VCMEQ  V2.B16, V3.B16, V3.B16
	VAND   V2.B16, V0.B16, V0.B16
	VAND   V3.B16, V1.B16, V1.B16
	SUBS   $16, R2
	BGT    loop

	VCMEQ V4.B16, V0.B16, V0.B16
	EVERY(V0)
	BITS
	MOVW  R4, fullBytes+16(FP)
	EVERY(V1)
	BITS
	MOVW  R4, equalBytes+20(FP)
	RET

// func packRGBSIMD(dst, row *byte, size int)
TEXT ·packRGBSIMD(SB), NOSPLIT, $0-24
	MOVD dst+0(FP), R0
	MOVD row+8(FP), R1
	MOVD size+16(FP), R2

loop:
	VLD4.P 32(R1), [V0.B8, V1.B8, V2.B8, V3.B8]
	VST3.P [V0.B8, V1.B8, V2.B8], 24(R0)
	SUBS   $32, R2
	BGT    loop
	RET

// DIVIDE sets a channel of V1 to (255 c + a/2) / a, for c in the low byte of V5. V2 holds a,
// V3 half of it, and V4 the divisor.
#define DIVIDE(shift) \
	VAND  V16.B16, V5.B16, V5.B16 \
	VUMIN V2.S4, V5.S4, V5.S4     \
	VMOV  V3.B16, V6.B16          \
	MLA(16, 5, 6)                 \
	SCVTF(6, 6)                   \
	FDIV(4, 6, 6)                 \
	FCVTZS(6, 6)                  \
	VSHL  $shift, V6.S4, V6.S4    \
	VORR  V6.B16, V1.B16, V1.B16

// func straightenSIMD(dst, row *byte, size int)
TEXT ·straightenSIMD(SB), NOSPLIT, $0-24
	MOVD  dst+0(FP), R0
	MOVD  row+8(FP), R1
	MOVD  size+16(FP), R2
	MOVD  $0xff, R4
	VDUP  R4, V16.S4
	VUSHR $7, V16.S4, V17.S4 // ones

loop:
	VLD1.P 16(R1), [V0.S4]
	VMOV   V0.B16, V1.B16
	VUSHR  $24, V0.S4, V2.S4
	VADDV  V2.S4, V3
	VMOV   V3.S[0], R4
	CMPW   $(4*0xff), R4
	BEQ    store // all opaque
	VSHL   $24, V2.S4, V1.S4
	CBZW   R4, store // all transparent

	VUSHR $1, V2.S4, V3.S4
	VUMAX V17.S4, V2.S4, V4.S4
	SCVTF(4, 4)
	VMOV  V0.B16, V5.B16
	DIVIDE(0)
	VUSHR $8, V0.S4, V5.S4
	DIVIDE(8)
	VUSHR $16, V0.S4, V5.S4
	DIVIDE(16)

store:
	VST1.P [V1.S4], 16(R0)
	SUBS   $16, R2
	BGT    loop
	RET

// func paethSIMD(dst, here, left, above, corner *byte, size int)
TEXT ·paethSIMD(SB), NOSPLIT, $0-48
	MOVD  dst+0(FP), R0
	MOVD  here+8(FP), R1
	MOVD  left+16(FP), R3
	MOVD  above+24(FP), R4
	MOVD  corner+32(FP), R5
	MOVD  size+40(FP), R2
	VMOVI $0, V7.B16

loop:
	VLD1.P 16(R3), [V1.B16]
	VLD1.P 16(R4), [V3.B16]
	VLD1.P 16(R5), [V2.B16]
	VUMIN  V3.B16, V1.B16, V0.B16 // low
	VUMAX  V3.B16, V1.B16, V1.B16 // high
	UQSUB(0, 2, 3)                // corner - low
	UQSUB(2, 1, 4)                // high - corner
	UQSUB(4, 3, 5)
	UQSUB(5, 4, 5)
	VCMEQ  V7.B16, V5.B16, V5.B16 // 2 (high - corner) <= corner - low
	UQSUB(3, 4, 6)
	UQSUB(6, 3, 6)
	VCMEQ  V7.B16, V6.B16, V6.B16 // 2 (corner - low) <= high - corner
	VBIT   V5.B16, V0.B16, V2.B16
	VBIT   V6.B16, V1.B16, V2.B16
	VLD1.P 16(R1), [V0.B16]
	VSUB   V2.B16, V0.B16, V0.B16
	VST1.P [V0.B16], 16(R0)
	SUBS   $16, R2
	BGT    loop
	RET
